// Package bench solves sets of benchmark instances and measures the plans:
// gaps to best-known costs and to lower bounds, overload, time and memory.
package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/family"
	"github.com/depotplan/depotplan/planner"
)

// Result is the outcome for one instance. With Err set, only Instance is valid.
type Result struct {
	Instance
	Err            error
	Clients, Sites int
	Plan           *planner.Plan
	// Elapsed covers reading and solving. FirstFeasible is the part of it before
	// the first plan within the capacities, or zero if there was none.
	Elapsed, FirstFeasible time.Duration
	// PeakMemory is in bytes, or zero where the system does not tell.
	PeakMemory int64
}

// Report receives each result as it comes, and the summaries at the end.
type Report interface {
	Add(Result) error
	Finish([]Summary) error
}

// Run solves the instances one after another, each in a process of its own. It
// carries on after an instance fails, and then returns an error that names it.
// When ctx ends, it sums up the instances that were finished.
func Run(ctx context.Context, instances []Instance, options planner.Options, reports ...Report) error {
	warmUp(ctx, options.Method)
	var results []Result
	var failures []error
	for _, instance := range instances {
		result := solveInChild(ctx, instance, options)
		if ctx.Err() != nil {
			failures = append(failures, fmt.Errorf("stopped after %d of %d instances: %w", len(results), len(instances), ctx.Err()))
			break
		}
		if result.Err == nil {
			result.Err = verify(result)
		}
		if result.Err != nil {
			failures = append(failures, fmt.Errorf("%s failed: %w", instance.label(), result.Err))
		}
		for _, report := range reports {
			if err := report.Add(result); err != nil {
				return err
			}
		}
		if result.Plan != nil {
			result.Plan.Tours = nil // Summaries need none, and a long run would pile them up.
		}
		results = append(results, result)
	}
	summaries := summarise(results)
	for _, report := range reports {
		failures = append(failures, report.Finish(summaries))
	}
	return errors.Join(failures...)
}

// verify checks a plan against a fresh reading of its file.
func verify(result Result) error {
	problem, err := benchfile.ReadFile(result.Path)
	if err != nil {
		return err
	}
	if err := planner.Verify(problem, result.Plan); err != nil {
		return fmt.Errorf("the plan is not valid: %w", err)
	}
	return nil
}

// warmUp has HiGHS compiled and cached, so that the first instance is not
// charged for it. Whatever fails here fails again there, and is reported then.
func warmUp(ctx context.Context, method planner.Method) {
	onHiGHS := []planner.Method{planner.Bifactor, planner.IntegerDoubleTree, planner.IntegerLinKernighan}
	if problem, err := family.Generate("50-0-sms", 1); err == nil && slices.Contains(onHiGHS, method) {
		_, _ = planner.Solve(ctx, problem, planner.Options{Method: method, TimeLimit: time.Minute})
	}
}
