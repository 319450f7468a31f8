// Package search improves sites and tours together, within hard capacities,
// until its time or its steps are spent.
package search

import (
	"context"
	"math/rand/v2"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// Options steer a search.
type Options struct {
	// Steps is the effort on each thread. If it is zero, the search runs until the
	// deadline of its context, which must have one.
	Steps   int64
	Threads int
	Seed    uint64
	// Report hears of each better plan, and of progress in between.
	Report func(stage string, done float64, best instance.Score)
}

// Search holds the best plan found so far.
type search struct {
	*network
	options Options
	budget  budget
	random  *rand.Rand
	stage   string

	best      []instance.Tour
	bestScore instance.Score
}

// Run mends the starting tours, which may be stale or overload sites, and
// improves them. It calls started once it has a first plan. Whenever ctx ends it
// returns the best plan so far: the least overloaded, and of those the cheapest.
func Run(ctx context.Context, in *instance.Instance, start []instance.Tour, options Options, started func()) []instance.Tour {
	s := &search{network: newNetwork(in), options: options, budget: newBudget(ctx, options.Steps), random: rand.New(rand.NewPCG(options.Seed, 1))}
	s.stage = "Fitting the sites"
	s.offer(s.mend(ctx, start))
	started()
	if ctx.Err() != nil {
		return s.best
	}

	s.stage = "Choosing sites"
	var tours []instance.Tour
	if len(s.visits) <= wholeVisits && in.Sites() <= wholeSites {
		tours = s.race(ctx)
	} else {
		tours = s.relocate(ctx)
	}

	s.stage = "Improving tours"
	if len(s.visits) < splitVisits {
		s.restarts(ctx, tours)
	} else {
		s.sweeps(ctx, tours)
	}
	return s.best
}

// offer keeps the tours if they are the best so far, and reports progress.
func (s *search) offer(tours []instance.Tour) {
	if score := s.Score(tours); s.best == nil || score.Beats(s.bestScore) {
		s.best, s.bestScore = tours, score
	}
	s.options.Report(s.stage, s.budget.done(), s.bestScore)
}
