package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/anneal"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// radialWeights span the ways that driving can depend on the distance to the
// site: fully for short tours far out, and little for long ones.
var radialWeights = []float64{1, 0.6}

// entrant is a set of sites in the race, and the best tours found for it.
type entrant struct {
	open     []bool
	solution anneal.Solution
}

// race finds the best set of sites by successive halving: many sets get a short
// annealing each, and the better half goes on to one twice as long.
func (s *search) race(ctx context.Context) []instance.Tour {
	whole, visits, threads := s.wholePiece(), float64(len(s.visits)), s.options.Threads
	effort := raceShare * s.budget.left() * float64(threads)
	size := threads
	for size < raceMost && 2*float64(size)*raceSteps*visits*math.Log2(2*float64(size)) < effort {
		size *= 2
	}
	field := s.entrants(ctx, size)
	rounds := max(1, int(math.Ceil(math.Log2(float64(len(field))))))
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		steps := effort / float64(rounds) / float64(max(threads, len(field)))
		leader := s.best
		s.inParallel(len(field), steps*float64(len(field)), func(i int, seed uint64) {
			e := &field[i]
			if round == 0 {
				tours := leader
				if e.open != nil && ctx.Err() == nil {
					tours = s.serveFrom(ctx, leader, e.open)
				}
				e.solution.Tours = s.forWhole(tours)
			}
			state := whole.Start(e.solution.Tours, seed)
			state.Anneal(ctx, s.budget.cooling(raceHot, raceCold, steps))
			state.Settle(ctx, raceCold)
			e.solution = state.Best()
		})
		slices.SortStableFunc(field, func(a, b entrant) int {
			return cmp.Or(cmp.Compare(a.solution.Overload, b.solution.Overload), cmp.Compare(a.solution.Cost, b.solution.Cost))
		})
		s.offer(whole.tours(field[0].solution))
		field = field[:(len(field)+1)/2]
	}
	return s.best
}

// entrants lists the best plan as it is, and the best sets by each weight in turn.
func (s *search) entrants(ctx context.Context, size int) []entrant {
	start := s.radial.Locate(ctx, 100, 0).Open
	ranked := make([][]siteSet, len(radialWeights))
	steps := setsShare * s.budget.left()
	s.inParallel(len(ranked), steps, func(i int, seed uint64) {
		ranked[i] = s.rankSites(ctx, start, radialWeights[i], max(size, 16), int64(steps*600), seed)
	})
	field, seen := []entrant{{}}, map[string]bool{}
	for rank := range size {
		for _, sets := range ranked {
			if rank < len(sets) && len(field) < max(2, size) && !seen[key(sets[rank].open)] {
				seen[key(sets[rank].open)] = true
				field = append(field, entrant{open: sets[rank].open})
			}
		}
	}
	return field
}
