package tiny

import (
	"math"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// Three demands of 2 lie together, 10 from a cheap site and 1 from a dear one.
// Vehicles of 3 need three tours, or two if a demand is split.
func TestOptimaOfACaseWorkedByHand(t *testing.T) {
	for name, c := range map[string]struct {
		change       func(*instance.Instance)
		whole, split float64
	}{
		"as it is":        {func(*instance.Instance) {}, 5 + 3*21, 5 + 2*21},
		"one stop a tour": {func(in *instance.Instance) { in.Rules.MaxStops = 1 }, 5 + 3*21, 5 + 3*21},
		"short tours":     {func(in *instance.Instance) { in.Rules.MaxLength = 19 }, 100 + 3*3, 100 + 2*3},
		"a pin":           {func(in *instance.Instance) { in.Pin[0] = 1 }, 100 + 3*3, 100 + 2*3},
		"small vehicles":  {func(in *instance.Instance) { in.Vehicle = 1 }, 100 + 6*3, 100 + 6*3},
		"small sites":     {func(in *instance.Instance) { in.Capacity = []int64{3, 3} }, math.Inf(1), 105 + 21 + 3},
	} {
		in := &instance.Instance{
			Space:  space.Plane([][2]float64{{0, 0}, {0, 0}, {0, 0}, {10, 0}, {0, 1}}),
			Demand: []int64{2, 2, 2}, Pin: []int{instance.AnySite, instance.AnySite, instance.AnySite},
			Capacity: []int64{6, 6}, Opening: []float64{5, 100}, Vehicle: 3, TourCost: 1, Rate: 1,
		}
		c.change(in)
		if whole, split := Optimum(in), SplitOptimum(in); whole != c.whole || split != c.split {
			t.Errorf("%s: the optima are %v and %v, want %v and %v", name, whole, split, c.whole, c.split)
		}
	}
}
