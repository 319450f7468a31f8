package bound_test

import (
	"context"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/bound"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func TestNoBoundExceedsTheOptimumWithSplits(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	shapes := []tiny.Shape{
		{Clients: 4, Sites: 3, Demand: 4, Vehicle: 8, Matrices: true},
		{Clients: 3, Sites: 3, Demand: 8, Vehicle: 4, Matrices: true},
		{Clients: 7, Sites: 3, Demand: 1, Vehicle: 8, Matrices: true},
		// With this many sites, the distant ones are pruned.
		{Clients: 3, Sites: 40, Demand: 4, Vehicle: 6, Matrices: true},
	}
	for seed := range uint64(2000) {
		in := tiny.Instance(seed, shapes[seed%uint64(len(shapes))])
		optimum := tiny.SplitOptimum(in)
		for _, ctx := range []context.Context{t.Context(), ended} {
			if b := bound.Compute(ctx, in); !tiny.AtMost(max(b.Tree, b.Facility, b.Combined), optimum) {
				t.Fatalf("seed %d: the bounds are %+v and the optimum %v", seed, *b, optimum)
			}
		}
	}
}

func unitDemands(points [][2]float64, clients int) *instance.Instance {
	return &instance.Instance{
		Space: space.Plane(points), Rate: 1,
		Demand: slices.Repeat([]int64{1}, clients), Pin: slices.Repeat([]int{instance.AnySite}, clients),
	}
}

// All n clients lie at a site that holds n−1, so one vehicle must come from the other.
func TestThePapersBoundsAreOffByNMinusOneOnItsExample(t *testing.T) {
	for n := 2; n <= 7; n++ {
		in := unitDemands(append(make([][2]float64, n+1), [2]float64{1, 0}), n)
		in.Vehicle = int64(n - 1)
		in.Capacity, in.Opening = []int64{in.Vehicle, in.Vehicle}, []float64{0, 0}
		b, optimum := bound.Compute(t.Context(), in), tiny.SplitOptimum(in)
		if factor := optimum / b.Facility; optimum != 2 || b.Tree != 0 || !tiny.AtMost(float64(n-1), factor) || factor > 1.01*float64(n-1) {
			t.Errorf("%d clients: the bounds are %+v and the optimum %v", n, *b, optimum)
		}
	}
}

// The tree sees half the opening and no way back; facility location sees little driving.
func TestTheCombinedBoundCountsOpeningAndDriving(t *testing.T) {
	in := unitDemands([][2]float64{{10, 0}, {10, 10}, {0, 10}, {0, 0}}, 3)
	in.Vehicle, in.Capacity, in.Opening, in.TourCost = 100, []int64{3}, []float64{100}, 8
	if b := bound.Compute(t.Context(), in); b.Tree != 50+4+30 || b.Facility < 100 || b.Facility > 101 || b.Combined < 100+8+30 {
		t.Errorf("the bounds are %+v and the optimum %v", *b, tiny.SplitOptimum(in))
	}
}

func TestALargeMatrixHasNoBound(t *testing.T) {
	const places = 2000
	in := unitDemands(nil, places-1)
	in.Space, in.Vehicle, in.Capacity, in.Opening = space.Table(make([]float64, places*places), places), 1, []int64{places}, []float64{1}
	if b := bound.Compute(t.Context(), in); b != nil {
		t.Errorf("got %+v", *b)
	}
}
