package search_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/search"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// tinyWithRules has each rule half of the time. A limit is set so that one site at
// least serves every client.
func tinyWithRules(seed uint64) *instance.Instance {
	in := tiny.Instance(seed, tiny.Shape{Clients: 6, Sites: 4, Demand: 6, Vehicle: 16, Matrices: true})
	random := rand.New(rand.NewPCG(seed, 9))
	in.Vehicle = max(in.Vehicle, 6)
	for site := range in.Capacity {
		in.Capacity[site] += 6
		if seed%2 == 0 {
			in.Handling = append(in.Handling, 5*random.Float64())
		}
	}
	loosen := func(limit *instance.Limit) {
		for client := range in.Clients() {
			for !slices.ContainsFunc(space.Range(0, in.Sites()), func(site int) bool { return in.Serves(client, site) }) {
				limit.Most *= 1.3
			}
		}
	}
	if random.IntN(2) == 0 {
		in.Limits = []instance.Limit{{Space: in.Space, PerStop: 2, Most: 1}}
		loosen(&in.Limits[0])
	}
	if random.IntN(2) == 0 {
		in.Reach = &instance.Limit{Space: in.Space, Most: 1}
		loosen(in.Reach)
	}
	if random.IntN(2) == 0 {
		in.Quota = &instance.Quota{Least: random.IntN(min(in.Sites(), in.Clients()) + 1), Exempt: make([]bool, in.Sites())}
		var held int64
		for _, capacity := range slices.Backward(slices.Sorted(slices.Values(in.Capacity))) {
			if held < in.TotalDemand() || in.Quota.Most < in.Quota.Least {
				held, in.Quota.Most = held+capacity, in.Quota.Most+1
			}
		}
	}
	return in
}

func TestTinyInstancesWithRulesReachTheOptimum(t *testing.T) {
	var impossible, dearer int
	for seed := range uint64(400) {
		in := tinyWithRules(seed)
		optimum := tiny.Optimum(in)
		got := in.Score(run(t.Context(), t, in, nil, search.Options{Steps: 10_000, Threads: 2, Seed: seed}))
		if sound := got.Breach == 0 && got.Overload == 0; math.IsInf(optimum, 1) == sound || sound && !tiny.Equal(got.Cost, optimum) {
			t.Errorf("seed %d: got %+v, want %v", seed, got, optimum)
		}
		free := in.Plain()
		if free.Handling = in.Handling; math.IsInf(optimum, 1) {
			impossible++
		} else if !tiny.Equal(optimum, tiny.Optimum(free)) {
			dearer++
		}
	}
	if impossible == 0 || dearer < 50 {
		t.Errorf("the rules made %d instances impossible and %d dearer, which tests too little", impossible, dearer)
	}
}

func sitesUsed(in *instance.Instance, tours []instance.Tour) int {
	return len(slices.DeleteFunc(in.Loads(tours), func(load int64) bool { return load == 0 }))
}

func TestAQuotaIsMetFromAboveAndFromBelow(t *testing.T) {
	for _, clients := range []int{150, 1200} {
		in := scattered(clients, 40, 100, clients == 150)
		for site := range in.Capacity {
			in.Capacity[site] = in.TotalDemand() / 2
		}
		free := run(t.Context(), t, in, nil, brief)
		for _, start := range [][]instance.Tour{nil, free} {
			for _, want := range []int{3, sitesUsed(in, free) + 6} {
				in.Quota = &instance.Quota{Least: want, Most: want, Exempt: make([]bool, in.Sites())}
				if got := run(t.Context(), t, in, start, brief); sitesUsed(in, got) != want || in.Score(got).Overload > 0 {
					t.Errorf("%d clients: got %d sites and %+v, want %d sites", clients, sitesUsed(in, got), in.Score(got), want)
				}
			}
		}
	}
}

func TestLimitsInAnotherMeasureHoldAtEverySize(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		free := run(t.Context(), t, in, nil, search.Options{Steps: 1000, Threads: 2})
		other := in.Space.Select(rand.New(rand.NewPCG(1, 1)).Perm(in.Space.Size()))
		stops := float64(in.Clients() / len(free))
		in.Limits = []instance.Limit{{Space: other, PerStop: 100, Most: max(6000, 500*stops)}}
		if !slices.ContainsFunc(free, func(tour instance.Tour) bool { return !in.Allows(tour) }) {
			t.Fatal("the limit does not bind")
		}
		if got := in.Score(run(t.Context(), t, in, free, search.Options{Steps: 5000, Threads: 2})); got.Overload > 0 {
			t.Errorf("got %+v", got)
		}
	})
}

func TestAShortReachIsCoveredByFewSites(t *testing.T) {
	for _, clients := range []int{300, 1200} {
		in := scattered(clients, 120, 100, false)
		for site := range in.Capacity {
			in.Capacity[site] = in.TotalDemand()
		}
		// Discs of this radius on a grid of 4 by 4 cover the square with little to spare.
		in.Reach = &instance.Limit{Space: in.Space, Most: 210}
		in.Quota = &instance.Quota{Most: 16, Exempt: make([]bool, in.Sites())}
		if got := in.Score(run(t.Context(), t, in, nil, search.Options{Steps: 50_000, Threads: 2})); got.Breach > 0 {
			t.Errorf("%d clients: got %+v", clients, got)
		}
	}
}
