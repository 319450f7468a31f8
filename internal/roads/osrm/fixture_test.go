package osrm_test

import (
	"context"
	"fmt"
	"sync"
	"testing"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/roads/osrm/osrmtest"
	"github.com/depotplan/depotplan/planner"
)

type memoryCache struct {
	adding sync.Mutex
	blocks []roads.Block
}

func (c *memoryCache) Read(_ context.Context, use func(roads.Block) bool) error {
	for _, block := range c.blocks {
		use(block)
	}
	return nil
}

func (c *memoryCache) Add(_ context.Context, block roads.Block) error {
	c.adding.Lock()
	defer c.adding.Unlock()
	c.blocks = append(c.blocks, block)
	return nil
}

type fixture struct {
	t       *testing.T
	server  *osrmtest.Server
	client  *osrm.Client
	cache   memoryCache
	problem *planner.Problem
}

// newFixture has one site, and clients on a grid that crosses the prime meridian.
func newFixture(t *testing.T, places int) *fixture {
	t.Parallel()
	f := &fixture{t: t, server: osrmtest.Start(t)}
	f.connect(f.server.URL + "/")
	f.problem = &planner.Problem{Sites: []planner.Site{{ID: "S", Name: "Depot", At: planner.Point{X: 0.000001, Y: 51}, Capacity: planner.Unit}}}
	for i := range places - 1 {
		at := planner.Point{X: float64(i%20-10) / 100, Y: float64(5200+i/20) / 100}
		f.problem.Clients = append(f.problem.Clients, planner.Client{ID: fmt.Sprint("C", i), At: at, Demand: planner.Unit})
	}
	return f
}

func (f *fixture) connect(address string) {
	var err error
	if f.client, err = osrm.New(address); err != nil {
		f.t.Fatal(err)
	}
}

func unwatched(float64) {}

func (f *fixture) measure() (*osrm.Measured, error) {
	return f.client.Measure(f.t.Context(), f.problem, &f.cache, unwatched)
}

func (f *fixture) distances() planner.Distances {
	f.t.Helper()
	measured, err := f.measure()
	if err != nil {
		f.t.Fatal(err)
	}
	return measured.Table.Fill(f.problem, measured.Rows).Distances
}

// checkEveryPair measures, and compares each leg with the stand-in's map.
func (f *fixture) checkEveryPair() {
	f.t.Helper()
	got, places := f.distances(), roads.Places(f.problem.Sites, f.problem.Clients)
	for pair, km := range got.Matrix {
		from, to := places[pair/len(places)], places[pair%len(places)]
		want := osrmtest.Metres(from.At, to.At) / 1000
		if slack := got.Durations[pair] - want/osrmtest.Speed; km != want || slack*slack > 1e-12 {
			f.t.Fatalf("from %s to %s is %v km in %v h, want %v km", from, to, km, got.Durations[pair], want)
		}
	}
}
