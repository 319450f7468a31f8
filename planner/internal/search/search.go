// Package search improves sites and tours together, within hard capacities,
// until its time or its steps are spent.
package search

import (
	"context"
	"math"

	"github.com/depotplan/depotplan/planner/internal/anneal"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// Options steer a search.
type Options struct {
	// Steps is the effort on each thread. If it is zero, the search runs until the
	// deadline of its context, which must have one.
	Steps   int64
	Threads int
	Seed    uint64
	// Report hears of each better plan, and of progress in between. The tours are never
	// changed afterwards.
	Report func(stage string, done float64, best []instance.Tour, score instance.Score)
}

// search holds the best plan found so far.
type search struct {
	*network
	*crew
	report    func(stage string, done float64, best []instance.Tour, score instance.Score)
	stage     string
	districts []*district
	// polished holds the lengths of the tours that have been polished.
	polished map[float64]bool
	// located is the set of sites that every ranking starts from, and bred names
	// those that have had a herd.
	located []bool
	bred    map[string]bool

	best      []instance.Tour
	bestScore instance.Score
}

// Run improves the previous tours, which may be stale or overload sites, or with
// none the paper's plan. Whenever ctx ends it returns the best plan so far,
// as [instance.Score] ranks them. Its tours keep every rule.
func Run(ctx context.Context, in *instance.Instance, previous []instance.Tour, options Options) []instance.Tour {
	s := &search{
		network: newNetwork(in), crew: newCrew(newBudget(ctx, options.Steps), options.Threads, options.Seed),
		report: options.Report, bred: map[string]bool{}, polished: map[float64]bool{},
	}
	s.stage = "Making a first plan"
	s.offer(s.firstPlan(ctx, previous))
	s.budget = s.part(enoughSteps(len(s.visits), in.Sites()))
	if s.bestScore.Breach > 0 {
		s.relocate(ctx)
	}
	s.polish(ctx, s.best)
	if len(previous) > 0 {
		s.repair(ctx, previous)
	}
	switch s.stage = "Choosing sites"; {
	case ctx.Err() != nil:
	case len(s.visits) <= wholeVisits && in.Sites() <= wholeSites:
		s.asWhole(ctx)
	default:
		s.inRegions(ctx)
	}
	return s.best
}

// asWhole races sets of sites, and breeds the winners for as long as that brings a
// better plan. Then it gives other sets a chance.
func (s *search) asWhole(ctx context.Context) {
	whole, effort := s.wholePiece(), s.effort()
	b := &breeder{crew: s.crew, model: &whole.Model, report: func(best anneal.Solution) { s.offer(whole.tours(best)) }}
	for b.going(ctx) {
		s.stage = "Choosing sites"
		before := s.bestScore
		parents := s.race(ctx, b, min(raceShare*effort, s.effort()/2))
		s.stage = "Improving tours"
		for b.going(ctx) {
			s.bred[s.setOf(parents[0])] = true
			outcome := b.breed(ctx, parents, herdShare*effort)
			s.bred[s.setOf(outcome)] = true
			b.admit(ctx, whole.Start(s.forWhole(s.polish(ctx, whole.tours(outcome))), 0).Best())
			if !s.bestScore.Beats(before) {
				break
			}
			before, parents = s.bestScore, b.elite[:1]
		}
	}
}

func (s *search) inRegions(ctx context.Context) {
	// The longer the tours, the less the distance to a site says of their cost, and
	// the less of their order annealing can restore once it has melted them.
	tours, heat := s.best, hot*float64(longTour*len(s.best))/float64(2*len(s.visits))
	if len(s.visits) < longTour*len(s.best) {
		tours = s.relocate(ctx)
	}
	s.stage = "Improving tours"
	s.polish(ctx, s.sweep(ctx, tours, max(2*cold, min(hot, heat)), sweepShare*s.left()))
	s.breedRegions(ctx, 0)
}

// repair heals the seams that mending has left, and keeps what was good in the plan.
// The stages after it start over in many ways, and need longer to get as far.
func (s *search) repair(ctx context.Context, previous []instance.Tour) {
	s.stage = "Improving the last plan"
	steps := min(repairShare*s.left(), repairSteps*float64(len(s.visits))/float64(s.threads))
	tours := s.best
	if patched := s.patch(previous); float64(s.Score(patched).Overload) <= patchOverload*float64(s.TotalDemand()) {
		tours = patched
	}
	s.offer(s.mend(ctx, s.sweep(ctx, tours, repairHeat, sweepShare*steps)))
	s.breedRegions(ctx, max(0, s.left()-(1-sweepShare)*steps))
}

// enoughSteps is an effort that a tiny problem has no use for more than.
func enoughSteps(visits, sites int) float64 {
	return 10 * math.Pow(float64(visits)+float64(sites)/4+2, 4)
}

// offer keeps the tours if they are the best so far, and reports progress.
func (s *search) offer(tours []instance.Tour) {
	if score := s.Score(tours); s.best == nil || score.Beats(s.bestScore) {
		s.best, s.bestScore = tours, score
	}
	s.report(s.stage, s.done(), s.best, s.bestScore)
}
