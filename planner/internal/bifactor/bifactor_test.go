package bifactor

import (
	"context"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// checkLoads pins what every variant with rounding promises: all is delivered, a
// tour carries at most limit, and a site is overloaded by less than that.
func checkLoads(t *testing.T, seed uint64, in *instance.Instance, tours []instance.Tour, limit int64) {
	t.Helper()
	delivered := make([]int64, in.Clients())
	for _, tour := range tours {
		if tour.Load() > limit {
			t.Fatalf("seed %d: a tour carries %d, above %d", seed, tour.Load(), limit)
		}
		for _, stop := range tour.Stops {
			delivered[stop.Client] += stop.Amount
		}
	}
	if !slices.Equal(delivered, in.Demand) {
		t.Fatalf("seed %d: %v is delivered of %v", seed, delivered, in.Demand)
	}
	for site, load := range in.Loads(tours) {
		if load >= in.Capacity[site]+limit {
			t.Fatalf("seed %d: site %d serves %d with a capacity of %d and clusters of %d", seed, site, load, in.Capacity[site], limit)
		}
	}
}

// The theorem holds for any facility-location solution, so most seeds do without
// the start-up of HiGHS.
func TestTheoremLimitsLoadAndCost(t *testing.T) {
	defer func(arcs int) { exactArcs = arcs }(exactArcs)
	exactArcs = 0
	for seed := range uint64(600) {
		in, epsilon := sample(seed)
		result, err := Solve(t.Context(), in, Options{Epsilon: epsilon, Assignment: OnClients})
		if err != nil {
			t.Fatal(err)
		}
		checkLoads(t, seed, in, result.Tours, ClusterLimit(in.Vehicle, epsilon))
		if cost, most := in.Score(result.Tours).Cost, 4*result.TreeWeight+2/epsilon*result.FacilityCost; !tiny.AtMost(cost, most) {
			t.Fatalf("seed %d, epsilon %v: the cost %v is above the limit %v", seed, epsilon, cost, most)
		}
	}
}

func TestExactFacilityLocationGivesTheTheoremsFactor(t *testing.T) {
	tiny.NeedHiGHS(t)
	for seed, epsilon := range epsilons[:4] {
		in := tiny.Instance(uint64(seed), tiny.Shape{Clients: 4, Sites: 3, Demand: 4, Vehicle: 8})
		result, err := Solve(t.Context(), in, Options{Epsilon: epsilon, Assignment: OnClients})
		if err != nil {
			t.Fatal(err)
		}
		optimum := tiny.SplitOptimum(in)
		if !tiny.Equal(result.FacilityBound, result.FacilityCost) || !tiny.AtMost(result.FacilityBound, optimum) {
			t.Errorf("seed %d: facility location costs %v with a bound of %v; the optimum is %v", seed, result.FacilityCost, result.FacilityBound, optimum)
		}
		if cost := in.Score(result.Tours).Cost; !tiny.AtMost(cost, (4+2/epsilon)*optimum) {
			t.Errorf("seed %d, epsilon %v: the cost is %v and the optimum %v", seed, epsilon, cost, optimum)
		}
	}
}

func TestLocalSearchKeepsTheLoadLimitEvenWithNoTime(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(300) {
		in := tiny.Instance(seed, tiny.Shape{Clients: 60, Sites: 30, Demand: 20, Vehicle: 60, Matrices: true})
		epsilon := epsilons[seed%4]
		for _, ctx := range []context.Context{t.Context(), ended} {
			result, err := Solve(ctx, in, Options{Epsilon: epsilon, Assignment: OnClusters, OptimiseTours: true})
			if err != nil {
				t.Fatal(err)
			}
			checkLoads(t, seed, in, result.Tours, ClusterLimit(in.Vehicle, epsilon))
		}
	}
}
