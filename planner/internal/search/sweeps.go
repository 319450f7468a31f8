package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/anneal"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// sweep anneals the plan in one long cooling of that many steps. Each sweep divides
// it into new regions, which run in parallel at the temperature then reached.
func (s *search) sweep(ctx context.Context, tours []instance.Tour, heat, total float64) []instance.Tour {
	visits, spare := float64(len(s.visits)), s.left()-total
	temperature := func(left float64) float64 { return cold * math.Pow(heat/cold, max(0, left)/total) }
	for left := total; left >= 1 && ctx.Err() == nil; left = s.left() - spare {
		// The last sweep is short, since it may have to end before the deadline.
		steps := min(sweepSteps*visits/float64(s.threads), total/8)
		if left < 2*steps {
			steps = max(left/2, min(left, steps/8))
		}
		from, to := temperature(left), temperature(left-steps)
		tours = s.eachRegion(ctx, tours, pieceVisits, steps, func(p *piece, own *crew) (current, best anneal.Solution) {
			state := p.Start(p.start, own.random.Uint64())
			cooling := own.cooling(from, to, own.left())
			cooling.TrySites = true
			own.spent += float64(state.Anneal(ctx, cooling))
			return state.Current(), state.Best()
		})
	}
	return tours
}

// breedRegions spends all but the spare steps on a herd for each region of the best
// plan, again and again.
func (s *search) breedRegions(ctx context.Context, spare float64) {
	for left := s.left() - spare; left >= 1 && ctx.Err() == nil; left = s.left() - spare {
		passes := max(1, math.Round(left*float64(s.threads)/regionSteps/float64(len(s.visits))))
		s.eachRegion(ctx, s.best, breedVisits, left/passes, func(p *piece, own *crew) (current, best anneal.Solution) {
			b := &breeder{crew: own, model: &p.Model, report: func(anneal.Solution) {}}
			b.keep(p.Start(p.start, 0).Best())
			for b.going(ctx) {
				b.breed(ctx, b.elite[:1], b.effort())
			}
			return b.elite[0], b.elite[0]
		})
		s.polish(ctx, s.best)
	}
}

// eachRegion divides the tours into regions of up to about size visits, and shares
// the steps among them. It offers the best solutions, and returns the current ones.
func (s *search) eachRegion(ctx context.Context, tours []instance.Tour, size int, steps float64, solve func(*piece, *crew) (current, best anneal.Solution)) []instance.Tour {
	regions := s.regions(tours, (len(s.visits)+size*s.threads-1)/(size*s.threads)*s.threads)
	currents, bests := make([][]instance.Tour, len(regions)), make([][]instance.Tour, len(regions))
	s.divide(len(regions), steps, func(i int, own *crew) {
		r := regions[i]
		if currents[i], bests[i] = r.tours, r.tours; ctx.Err() == nil {
			p := s.newPiece(r.tours, r.sites, r.quota, s.looseStops(r, own.random))
			current, best := solve(p, own)
			currents[i], bests[i] = p.tours(current), p.tours(best)
		}
	})
	s.offer(slices.Concat(bests...))
	return slices.Concat(currents...)
}

// looseStops says which stops of a region may move one by one: all of them,
// unless its tours are so long that only those round a random one fit a piece.
func (n *network) looseStops(r region, random *rand.Rand) func(client int) bool {
	if r.stops <= 2*pieceVisits {
		return func(int) bool { return true }
	}
	tour := r.tours[random.IntN(len(r.tours))]
	loose := map[int]bool{}
	for _, near := range n.clients.Nearest(tour.Stops[random.IntN(len(tour.Stops))].Client, pieceVisits, nil) {
		loose[near.Item] = true
	}
	return func(client int) bool { return loose[client] }
}
