package tsp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// improve orders a shuffled tour through all places of the space but the last,
// which is the site, and checks what must hold of any result.
func improve(t *testing.T, seed uint64, s *space.Space) (*instance.Instance, float64) {
	t.Helper()
	n := s.Size() - 1
	in := &instance.Instance{
		Space: s, Demand: slices.Repeat([]int64{1}, n), Pin: slices.Repeat([]int{instance.AnySite}, n),
		Capacity: []int64{int64(n)}, Opening: []float64{0}, Vehicle: int64(n), Rate: 1,
	}
	var tour instance.Tour
	for _, client := range rand.New(rand.NewPCG(seed, 2)).Perm(n) {
		tour.Stops = append(tour.Stops, instance.Stop{Client: client, Amount: int64(client + 1)})
	}
	better := Improve(t.Context(), in, tour)
	byClient := func(a, b instance.Stop) int { return a.Client - b.Client }
	if !slices.Equal(slices.SortedFunc(slices.Values(tour.Stops), byClient), slices.SortedFunc(slices.Values(better.Stops), byClient)) {
		t.Fatalf("seed %d: the stops %v became %v", seed, tour.Stops, better.Stops)
	}
	if in.Length(better) > in.Length(tour) {
		t.Fatalf("seed %d: the length rose from %v to %v", seed, in.Length(tour), in.Length(better))
	}
	return in, in.Length(better)
}

func TestShortToursAreOptimal(t *testing.T) {
	for seed := range uint64(300) {
		in, length := improve(t, seed, tiny.Space(rand.New(rand.NewPCG(seed, 0)), 2+int(seed%7), true))
		// At this price, the best plan is one tour.
		in.TourCost = 1e6
		if want := tiny.Optimum(in) - in.TourCost; !tiny.Equal(length, want) {
			t.Fatalf("seed %d: the tour is %v long, want %v", seed, length, want)
		}
	}
}

func TestLongToursKeepTheirStopsAndNeverGrow(t *testing.T) {
	for seed := range uint64(100) {
		improve(t, seed, tiny.Space(rand.New(rand.NewPCG(seed, 0)), exactStops+2+int(seed%50), true))
	}
}

// The best tour of an even grid has only edges of length one.
func TestLinKernighanComesNearTheOptimumOfAGrid(t *testing.T) {
	const side = 12
	var points [][2]float64
	for i := range side * side {
		points = append(points, [2]float64{float64(i / side), float64(i % side)})
	}
	for seed := range uint64(5) {
		if _, length := improve(t, seed, space.Plane(points)); length > 1.01*side*side {
			t.Errorf("seed %d: the tour is %v long, and the best %d", seed, length, side*side)
		}
	}
}

// Descents from different orders end in different tours; the kicks bring them together.
func TestLinKernighanHardlyDependsOnItsStart(t *testing.T) {
	random, points := rand.New(rand.NewPCG(1, 1)), make([][2]float64, 150)
	for i := range points {
		points[i] = [2]float64{random.Float64(), random.Float64()}
	}
	lengths := make([]float64, 8)
	for seed := range lengths {
		_, lengths[seed] = improve(t, uint64(seed), space.Plane(points))
	}
	if slices.Max(lengths) > 1.01*slices.Min(lengths) {
		t.Errorf("the lengths are %.3f", lengths)
	}
}
