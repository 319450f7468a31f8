package store

import (
	"context"

	"github.com/maypok86/otter/v2"

	"github.com/depotplan/depotplan/internal/tiles"
	"github.com/depotplan/depotplan/planner"
)

// cachedPlaces bounds each cache by the clients and sites in it. One takes about
// 150 bytes, and more with columns of the user's own.
const cachedPlaces = 500_000

// caches keep what never changes and is slow to decode. Whoever gets a value from
// them must not write to it.
type caches struct {
	// problems are by the id of their inputs, and results by that of their plan.
	problems *otter.Cache[int64, *planner.Problem]
	results  *otter.Cache[int64, result]
	places   *otter.Cache[revision, Places]
	spreads  *otter.Cache[revision, tiles.Spread]
	drawings *otter.Cache[int64, *tiles.Drawing]
	// moved holds the ids of the clients that move between two plans.
	moved *otter.Cache[[2]int64, map[string]bool]
	// sentences sum up how one plan differs from another.
	sentences *otter.Cache[[2]int64, string]
}

type result struct {
	Plan  *planner.Plan
	Rows  []int32
	Paths [][]byte
}

// revision names the places of a workspace at one time.
type revision struct {
	workspaceID, number int64
}

func newCaches() caches {
	return caches{
		problems:  newCache[int64](func(p *planner.Problem) int { return len(p.Clients) + len(p.Sites) }),
		places:    newCache[revision](func(p Places) int { return len(p.Clients) + len(p.Sites) }),
		spreads:   newCache[revision](func(tiles.Spread) int { return 0 }),
		drawings:  newCache[int64](func(d *tiles.Drawing) int { return 2 * d.Stops }),
		moved:     newCache[[2]int64](func(ids map[string]bool) int { return len(ids) }),
		sentences: newCache[[2]int64](func(string) int { return 0 }),
		results: newCache[int64](func(r result) (size int) {
			for _, tour := range r.Plan.Tours {
				size += len(tour.Stops)
			}
			for _, path := range r.Paths {
				size += len(path) / 150
			}
			return size
		}),
	}
}

func newCache[Key comparable, Value any](size func(Value) int) *otter.Cache[Key, Value] {
	return otter.Must(&otter.Options[Key, Value]{
		MaximumWeight: cachedPlaces,
		Weigher:       func(_ Key, value Value) uint32 { return uint32(100 + size(value)) },
	})
}

// cached loads a value once, however many ask for it at the same time. So the first
// of them giving up must not end the load.
func cached[Key comparable, Value any](ctx context.Context, cache *otter.Cache[Key, Value], key Key, load func(context.Context) (Value, error)) (Value, error) {
	return cache.Get(ctx, key, otter.LoaderFunc[Key, Value](func(ctx context.Context, _ Key) (Value, error) {
		return load(context.WithoutCancel(ctx))
	}))
}
