package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// sweeps anneals the plan in one long cooling. Each sweep divides it into new
// regions, which run in parallel at the temperature that the cooling has reached.
func (s *search) sweeps(ctx context.Context, tours []instance.Tour) {
	threads, visits := s.options.Threads, float64(len(s.visits))
	count := (len(s.visits) + pieceVisits*threads - 1) / (pieceVisits * threads) * threads
	total := s.budget.left()
	temperature := func(left float64) float64 { return cold * math.Pow(hot/cold, max(0, left)/total) }
	for left := total; left >= 1 && ctx.Err() == nil; left = s.budget.left() {
		// The last sweep is short, since it has to end before the deadline.
		steps := min(sweepSteps*visits/float64(threads), total/8)
		if left < 2*steps {
			steps = max(left/2, min(left, steps/8))
		}
		from, to := temperature(left), temperature(left-steps)
		regions := s.regions(tours, count)
		current, best := make([][]instance.Tour, len(regions)), make([][]instance.Tour, len(regions))
		busy := float64(min(threads, len(regions)))
		s.inParallel(len(regions), steps*busy, func(i int, seed uint64) {
			r := regions[i]
			if current[i], best[i] = r.tours, r.tours; ctx.Err() != nil {
				return
			}
			p := s.newPiece(r.tours, r.sites, s.looseStops(r, seed))
			state := p.Start(p.start, seed)
			cooling := s.budget.cooling(from, to, steps*busy/float64(len(regions)))
			cooling.TrySites = true
			state.Anneal(ctx, cooling)
			state.Settle(ctx, to)
			current[i], best[i] = p.tours(state.Current()), p.tours(state.Best())
		})
		tours = slices.Concat(current...)
		s.offer(slices.Concat(best...))
	}
}

// looseStops says which stops of a region may move one by one: all of them,
// unless its tours are so long that only those round a random one fit a piece.
func (n *network) looseStops(r region, seed uint64) func(client int) bool {
	if r.stops <= 2*pieceVisits {
		return func(int) bool { return true }
	}
	random := rand.New(rand.NewPCG(seed, 2))
	tour := r.tours[random.IntN(len(r.tours))]
	loose := map[int]bool{}
	for _, near := range n.clients.Nearest(tour.Stops[random.IntN(len(tour.Stops))].Client, pieceVisits, nil) {
		loose[near.Item] = true
	}
	return func(client int) bool { return loose[client] }
}
