package search

import (
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/tsp"
)

// polish reorders the long tours by Lin–Kernighan. Annealing moves a few stops at
// a time, and cannot undo a wrong turn that spans hundreds.
func (s *search) polish(ctx context.Context, tours []instance.Tour) []instance.Tour {
	var long []*instance.Tour
	tours = slices.Clone(tours)
	for i, tour := range tours {
		if len(tour.Stops) >= longTour && !s.polished[s.Length(tour)] {
			long = append(long, &tours[i])
		}
	}
	if long == nil {
		return tours
	}
	s.divide(len(long), polishShare*s.left(), func(i int, own *crew) {
		// Off the clock nothing would cut it short.
		if steps := polishSteps * float64(len(long[i].Stops)); own.onClock() || steps <= own.left() {
			ctx, cancel := own.within(ctx)
			defer cancel()
			own.spent = steps
			if shorter := tsp.Improve(ctx, s.Instance, *long[i]); s.Allows(shorter) {
				*long[i] = shorter
			}
		}
	})
	for _, tour := range long {
		s.polished[s.Length(*tour)] = true
	}
	s.offer(tours)
	return tours
}
