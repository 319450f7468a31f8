package planner

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/depotplan/depotplan/planner/internal/bound"
	"github.com/depotplan/depotplan/planner/internal/clock"
)

// Solve plans the problem, and verifies the plan before returning it.
//
// It returns an [*InputError] or an [*ImpossibleError] for what [Problem.Check],
// [Problem.CheckMethod] and [Options.Check] find, and a [*NotFoundError] if the
// search ends on too many or too few sites. If ctx ends while it works, it returns
// the best plan so far. A plan that overloads sites is no error: see [Plan.Feasible].
func Solve(ctx context.Context, problem *Problem, options Options) (*Plan, error) {
	started := time.Now()
	if err := cmp.Or(options.Check(), problem.Check(), problem.CheckMethod(options.Method), ctx.Err()); err != nil {
		return nil, err
	}
	if kept := problem.withKeptSites(); kept != problem {
		if err := kept.Check(); err != nil {
			return nil, &ImpossibleError{"with the open sites kept as they are, " + err.Error()}
		}
		problem = kept
	}
	options.Method = cmp.Or(options.Method, Methods()[0])
	options.Epsilon = cmp.Or(options.Epsilon, 1)
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	s := &solving{translation: translate(problem), options: options, started: started}

	if limit := s.timeLimit(); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, started.Add(max(limit-s.spent(), limit/20)-s.finishingTime()))
		defer cancel()
	}
	solve := s.byPaper
	if options.Method == Search {
		solve = s.bySearch
	}
	plan, err := solve(ctx)
	if err != nil {
		return nil, err
	}
	if err := Verify(problem, plan); err != nil {
		return nil, fmt.Errorf("internal error: the plan failed its check: %w", err)
	}
	return plan, nil
}

// solving is one call of Solve.
type solving struct {
	*translation
	options Options
	started time.Time
}

// timeLimit is zero for a search that is to end on its iterations alone. The
// paper's methods count no iterations, so they always have a limit.
func (s *solving) timeLimit() time.Duration {
	switch {
	case s.options.TimeLimit > 0:
		return s.options.TimeLimit
	case s.options.Method != Search:
		return 15*time.Second + time.Duration(s.Clients())*time.Millisecond/4
	case s.options.Iterations > 0:
		return 0
	}
	return searchTime(s.Clients())
}

// spent is the time that a resumed search has had already.
func (s *solving) spent() time.Duration {
	if len(s.options.Resume) == 0 || s.options.Method != Search {
		return 0
	}
	return max(0, s.options.Spent)
}

// finishingTime is kept back for assembling and verifying the plan.
func (s *solving) finishingTime() time.Duration {
	return time.Millisecond + time.Duration(s.Clients())*4*time.Microsecond
}

func (s *solving) report(progress Progress) {
	if s.options.Progress != nil {
		if progress.Elapsed = time.Since(s.started) + s.spent(); s.spent() > 0 && s.timeLimit() > 0 {
			before := min(1, s.spent().Seconds()/s.timeLimit().Seconds())
			progress.Done = before + (1-before)*progress.Done
		}
		s.options.Progress(progress)
	}
}

// bounds computes the lower bounds in up to that share of the time left.
func (s *solving) bounds(ctx context.Context, share float64) *bound.Bounds {
	ctx, cancel := clock.Share(ctx, share)
	defer cancel()
	return bound.Compute(ctx, s.Instance)
}

func (s *solving) lowerBound(b *bound.Bounds) *LowerBound {
	if b == nil {
		return nil
	}
	return &LowerBound{
		Best: s.sunk + max(b.Tree, b.Facility, b.Combined),
		Tree: s.sunk + b.Tree, Facility: s.sunk + b.Facility, Combined: s.sunk + b.Combined,
	}
}
