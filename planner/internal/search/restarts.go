package search

import (
	"context"

	"github.com/depotplan/depotplan/planner/internal/anneal"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// restarts anneals the best plan again and again, on each thread.
func (s *search) restarts(ctx context.Context, _ []instance.Tour) {
	whole, threads := s.wholePiece(), s.options.Threads
	for left := s.budget.left(); left >= 1 && ctx.Err() == nil; left = s.budget.left() {
		steps := left / max(1, float64(int(left/(restartSteps*float64(len(s.visits))))))
		results := make([]anneal.Solution, threads)
		start := s.forWhole(s.best)
		s.inParallel(threads, steps*float64(threads), func(i int, seed uint64) {
			state := whole.Start(start, seed)
			cooling := s.budget.cooling(hot, cold, steps)
			cooling.TrySites = true
			state.Anneal(ctx, cooling)
			state.Settle(ctx, cold)
			results[i] = state.Best()
		})
		for _, r := range results {
			s.offer(whole.tours(r))
		}
	}
}
