package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// ErrOutOfMemory says that the model was too large for the solver.
var ErrOutOfMemory = errors.New("the HiGHS solver ran out of memory; use a smaller problem or another method")

// Solve minimises a model. Running out of time is not an error: the status
// says so, and the solution holds the best values and bound known by then, the
// start included. The same comes back beside the error when ctx ends or the
// solver dies. An unbounded model is an error.
func Solve(ctx context.Context, model Model, options Options) (Solution, error) {
	began := time.Now()
	best := Solution{Status: OutOfTime, Bound: math.Inf(-1)}
	if !Available() {
		return best, ErrUnavailable
	}
	p, err := flatten(model)
	if err != nil {
		return best, err
	}
	if options.Start != nil && len(options.Start) != len(p.Cost) {
		return best, fmt.Errorf("the start has %d values for %d columns", len(options.Start), len(p.Cost))
	}
	if len(p.Cost) == 0 {
		return solveEmpty(p), nil
	}
	if options.Start != nil && p.admits(options.Start) {
		best.Values, best.Objective = slices.Clone(options.Start), p.objective(options.Start)
	}
	job := request{Program: p, Start: best.Values, RelativeGap: options.RelativeGap, MemoryLimit: options.MemoryLimit}
	var timeUp <-chan time.Time
	if options.TimeLimit != 0 {
		job.Deadline = began.Add(options.TimeLimit)
		timeUp = time.After(time.Until(job.Deadline))
	}
	if ctx.Err() != nil || options.TimeLimit < 0 {
		return best, ctx.Err()
	}
	solver, err := startProcess(job)
	if err != nil {
		return best, err
	}
	err = follow(ctx, solver, timeUp, &best)
	return best, err
}

// follow folds the solver's reports into best until one side ends the solve.
func follow(ctx context.Context, solver *process, timeUp <-chan time.Time, best *Solution) error {
	caching := false
	for {
		select {
		case <-ctx.Done():
			if solver.stop(); caching && errors.Is(ctx.Err(), context.DeadlineExceeded) {
				fillCache()
			}
			return ctx.Err()
		case <-timeUp:
			if solver.stop(); caching {
				fillCache()
			}
			return nil
		case news, alive := <-solver.reports:
			if !alive {
				return solver.causeOfDeath()
			}
			caching = news.Kind == compiling
			switch news.Kind {
			case compiling, compiled:
			case improved:
				best.absorb(news.Solution)
			case finished:
				solver.stop()
				best.conclude(news.Solution)
				return nil
			case outOfMemory:
				solver.stop()
				return ErrOutOfMemory
			case failed:
				solver.stop()
				return fmt.Errorf("the HiGHS solver failed: %s", news.Failure)
			}
		}
	}
}

// absorb keeps the better values and the better bound of two solutions.
func (s *Solution) absorb(other Solution) {
	if other.Values != nil && (s.Values == nil || other.Objective <= s.Objective) {
		s.Values, s.Objective = other.Values, other.Objective
	}
	s.Bound = max(s.Bound, other.Bound)
	if s.Values != nil {
		s.Bound = min(s.Bound, s.Objective)
	}
}

// conclude takes in the solver's last word. A start that was checked here
// outweighs a verdict of infeasible, which can only be a matter of tolerances.
func (s *Solution) conclude(last Solution) {
	if last.Status == Infeasible {
		s.Bound = math.Inf(-1)
		if s.Values != nil {
			return
		}
	}
	s.absorb(last)
	s.Status = last.Status
}

func solveEmpty(p *program) Solution {
	if !p.admits(nil) {
		return Solution{Status: Infeasible, Bound: math.Inf(-1)}
	}
	return Solution{Status: Optimal, Values: []float64{}}
}
