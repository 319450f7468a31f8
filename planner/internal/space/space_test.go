package space_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// sample gives a space, and some of its places in a random order with a price for each.
func sample(seed uint64) (s *space.Space, places []int, prices []float64, random *rand.Rand) {
	random = rand.New(rand.NewPCG(seed, 0))
	s = tiny.Space(random, 1+random.IntN(150), true)
	places = random.Perm(s.Size())[:1+random.IntN(s.Size())]
	for range places {
		prices = append(prices, float64(seed%3)*float64(random.IntN(20)-5))
	}
	return s, places, prices, random
}

func TestIndexAgreesWithAScan(t *testing.T) {
	for seed := range uint64(1000) {
		s, places, prices, random := sample(seed)
		index, from, count, rate := s.Index(places), random.IntN(s.Size()), random.IntN(12), float64(random.IntN(3))
		var spans, values, found []float64
		for item, place := range places {
			spans, values = append(spans, s.Span(from, place)), append(values, rate*s.Span(from, place)+prices[item])
		}
		for _, near := range index.Nearest(from, count, nil) {
			found = append(found, spans[near.Item])
		}
		if want := slices.Sorted(slices.Values(spans))[:min(count, len(spans))]; !slices.EqualFunc(found, want, tiny.Equal) {
			t.Fatalf("seed %d: the nearest lie at %v, want %v", seed, found, want)
		}
		priced, least := index.Priced(prices), slices.Min(values)
		if item, value := priced.Cheapest(from, rate, math.Inf(1)); !tiny.Equal(value, least) || !tiny.Equal(values[item], least) {
			t.Fatalf("seed %d: the cheapest is item %d at %v, want %v", seed, item, value, least)
		}
		if item, _ := priced.Cheapest(from, rate, least-1e-6); item != -1 {
			t.Fatalf("seed %d: item %d is not below the limit", seed, item)
		}
		if !slices.Equal(slices.Sorted(slices.Values(index.Order())), space.Range(0, len(places))) {
			t.Fatalf("seed %d: the order %v is no permutation", seed, index.Order())
		}
	}
}

func TestSpanningTreeWeighsWhatPrimsDoes(t *testing.T) {
	for seed := range uint64(1000) {
		s, places, prices, random := sample(seed)
		rate, toRoot := float64(random.IntN(3)), make([]float64, len(places))
		for item := range toRoot {
			toRoot[item] = float64(random.IntN(1+int(seed)) - 3)
		}
		weigh := func(a, b int) float64 {
			if b == space.Root {
				return toRoot[a]
			}
			return rate*s.Span(places[a], places[b]) + prices[a] + prices[b]
		}
		var got, want float64
		reach, outside := slices.Clone(toRoot), space.Range(0, len(places))
		for len(outside) > 0 {
			next := slices.MinFunc(outside, func(a, b int) int { return cmp.Compare(reach[a], reach[b]) })
			want, outside = want+reach[next], slices.DeleteFunc(outside, func(item int) bool { return item == next })
			for _, item := range outside {
				reach[item] = min(reach[item], weigh(item, next))
			}
		}
		edges := s.Index(places).SpanningTree(rate, prices, toRoot)
		rooted := map[int]bool{space.Root: true}
		for _, edge := range edges {
			if got += edge.Weight; !tiny.Equal(edge.Weight, weigh(edge.A, edge.B)) {
				t.Fatalf("seed %d: %+v weighs %v", seed, edge, weigh(edge.A, edge.B))
			}
		}
		for before := 0; before < len(rooted); {
			before = len(rooted)
			for _, edge := range edges {
				if rooted[edge.A] || rooted[edge.B] {
					rooted[edge.A], rooted[edge.B] = true, true
				}
			}
		}
		if len(edges) != len(places) || len(rooted) != len(places)+1 || !tiny.Equal(got, want) {
			t.Fatalf("seed %d: %d edges join %d nodes and weigh %v, want %d edges and %v", seed, len(edges), len(rooted), got, len(places), want)
		}
	}
}

func TestClosureTakesShortCutsInEitherDirection(t *testing.T) {
	closure := space.Table([]float64{7, 1, 9, 5, 7, 8, 9, 2, 7}, 3).Closure()
	for i, want := range []float64{0, 1, 3, 1, 0, 2, 3, 2, 0} {
		if got := closure.Distance(i/3, i%3); got != want {
			t.Errorf("from %d to %d is %v, want %v", i/3, i%3, got, want)
		}
	}
}

func TestKnownDistances(t *testing.T) {
	const degree = 111.19508023
	for name, c := range map[string]struct {
		space *space.Space
		want  float64
	}{
		"plane":                 {space.Plane([][2]float64{{0, 0}, {3, 4}}), 5},
		"rounded up":            {space.PlaneHundredths([][2]float64{{0, 0}, {1, 1}}), 142},
		"across the date line":  {space.Sphere([][2]float64{{179.5, 0}, {-179.5, 0}}, 1), degree},
		"pole to pole":          {space.Sphere([][2]float64{{0, 90}, {0, -90}}, 1.5), 1.5 * 180 * degree},
		"selected from a table": {space.Table([]float64{0, 1, 2, 0}, 2).Select([]int{1, 0}), 2},
	} {
		if got := c.space.Distance(0, 1); !tiny.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
