// Package tsp puts the stops of one tour in a short order: the best one for a
// few stops, and by chained Lin–Kernighan for more.
package tsp

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// exactStops is the most stops that are ordered by dynamic programming.
const exactStops = 10

// Improve reorders the stops. The result is never longer, in its direction of
// travel, than the tour given.
func Improve(ctx context.Context, in *instance.Instance, tour instance.Tour) instance.Tour {
	places := []int{in.Place(tour.Site)}
	for _, stop := range tour.Stops {
		places = append(places, stop.Client)
	}
	var order []int
	if local := in.Space.Select(places); len(tour.Stops) <= exactStops {
		order = exact(local)
	} else {
		order = linKernighan(ctx, local)
	}
	best := tour
	for range 2 {
		found := instance.Tour{Site: tour.Site, Stops: make([]instance.Stop, len(order))}
		for i, place := range order {
			found.Stops[i] = tour.Stops[place-1]
		}
		if in.Length(found) < in.Length(best) {
			best = found
		}
		slices.Reverse(order)
	}
	return best
}

// exact gives the shortest order of places 1, 2, … from and back to place 0.
func exact(s *space.Space) []int {
	n := s.Size() - 1
	var distance [exactStops + 1][exactStops + 1]float64
	for a := range n + 1 {
		for b := range n + 1 {
			distance[a][b] = s.Distance(a, b)
		}
	}
	// shortest[set*n+last] is the shortest way from place 0 through the set that ends at last.
	shortest := make([]float64, n<<n)
	before := func(set uint, to int) (last int, length float64) {
		length = math.Inf(1)
		if set == 0 {
			return -1, distance[0][to]
		}
		for rest := set; rest != 0; rest &= rest - 1 {
			stop := bits.TrailingZeros(rest)
			if way := shortest[int(set)*n+stop] + distance[stop+1][to]; way < length {
				last, length = stop, way
			}
		}
		return last, length
	}
	for set := uint(1); set < 1<<n; set++ {
		for rest := set; rest != 0; rest &= rest - 1 {
			last := bits.TrailingZeros(rest)
			_, shortest[int(set)*n+last] = before(set&^(1<<last), last+1)
		}
	}
	order := make([]int, n)
	for set, to, at := uint(1)<<n-1, 0, n-1; set != 0; at-- {
		last, _ := before(set, to)
		set, to, order[at] = set&^(1<<last), last+1, last+1
	}
	return order
}
