package search

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/anneal"
)

// race finds good sets of sites by successive halving. Each of many sets gets a
// short annealing. Then the entrants take tours from one another, which shows more
// truly what each set is worth, and the better half goes on. It returns the best
// few solutions, one for each set, the best first.
func (s *search) race(ctx context.Context, b *breeder, effort float64) []anneal.Solution {
	visits := float64(len(s.visits))
	size := min(mostEntrants, max(2, int(effort/entrantSteps/visits)))
	size = (size + s.threads - 1) / s.threads * s.threads
	sets, leader := s.entrants(ctx, size, rankingShare*effort/float64(s.threads)), s.best
	steps := min(heatSteps*visits, effort/float64(len(sets)))
	field := make([]*anneal.State, len(sets))
	s.inParallel(len(sets), func(i int, seed uint64) float64 {
		tours := leader
		if sets[i] != nil && s.left() > 0 && ctx.Err() == nil {
			tours = s.serveFrom(ctx, leader, sets[i])
		}
		field[i] = b.model.Start(s.forWhole(tours), seed)
		return float64(field[i].Anneal(ctx, s.cooling(raceHot, birthCold, steps)))
	})
	for {
		slices.SortStableFunc(field, func(a, b *anneal.State) int { return byScore(a.Best(), b.Best()) })
		// An entrant that has turned into another, or into a set already bred, is out.
		seen := maps.Clone(s.bred)
		distinct := slices.DeleteFunc(slices.Clone(field), func(entrant *anneal.State) bool {
			set := s.setOf(entrant.Best())
			known := seen[set]
			seen[set] = true
			return known
		})
		if b.report(field[0].Best()); len(distinct) == 0 {
			return bests(field[:1])
		}
		if len(field) <= finalists || !b.going(ctx) {
			return bests(distinct[:min(len(distinct), finalists)])
		}
		donors := append(bests(field[:len(field)/2]), b.elite...)
		field = distinct[:min(len(distinct), max(finalists, len(field)/2))]
		for range raceGenerations {
			s.random.Shuffle(len(donors), func(i, j int) { donors[i], donors[j] = donors[j], donors[i] })
			b.generation(ctx, field, donors)
		}
	}
}

// setOf names the sites that a solution of the whole piece opens.
func (s *search) setOf(solution anneal.Solution) string {
	open := make([]bool, s.Sites())
	for _, tour := range solution.Tours {
		open[tour.Site] = true
	}
	return key(open)
}

// entrants lists the sets with the best estimates that have not yet had a herd.
// The first race also has the best plan as it is, written as nil.
//
// Driving depends on the distance to the site fully for short tours far out, and
// little for long ones. So the sets are ranked under a high and a low weight.
func (s *search) entrants(ctx context.Context, size int, steps float64) (field [][]bool) {
	if s.located == nil {
		s.located, field = s.radial.Locate(ctx, 100, 0).Open, append(field, nil)
	}
	weights := []float64{highWeight, lowWeight}
	if field == nil {
		weights[0] *= math.Pow(1.5, 2*s.random.Float64()-1)
		weights[1] *= math.Pow(1.5, 2*s.random.Float64()-1)
	}
	ranked := make([][]siteSet, len(weights))
	s.inParallel(len(weights), func(i int, seed uint64) float64 {
		sets, work := s.rankSites(ctx, s.located, weights[i], max(size, 16)+len(s.bred), int64(steps*workPerStep), seed)
		ranked[i] = sets
		return float64(work) / workPerStep
	})
	seen := maps.Clone(s.bred)
	for rank := range max(len(ranked[0]), len(ranked[1])) {
		for _, sets := range ranked {
			if rank < len(sets) && len(field) < size && !seen[key(sets[rank].open)] {
				seen[key(sets[rank].open)] = true
				field = append(field, sets[rank].open)
			}
		}
	}
	if field == nil {
		return [][]bool{nil}
	}
	return field
}
