package jobs

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/riverqueue/river"

	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// saveTimeout bounds the last write of an attempt, which must go ahead even
// while the process is stopping.
const saveTimeout = time.Minute

type solveArgs struct {
	RunID int64 `json:"run_id"`
}

func (solveArgs) Kind() string { return "solve" }

type solveWorker struct {
	river.WorkerDefaults[solveArgs]
	store *store.Store
	solve SolveFunc
	osrm  *osrm.Client
	log   *slog.Logger
	// threads is what a run gets, by the name of its queue.
	threads map[string]int
}

// Work gives River an error, and so a retry, only when the database fails. A
// solver that fails would fail again, so that ends the run instead.
func (w *solveWorker) Work(ctx context.Context, job *river.Job[solveArgs]) error {
	err := w.attempt(ctx, job.Args.RunID, w.threads[job.Queue])
	if errors.Is(err, store.ErrRunLost) {
		return nil
	}
	return err
}

func (w *solveWorker) attempt(ctx context.Context, runID int64, threads int) error {
	attempt, err := w.store.ClaimRun(ctx, runID)
	if err != nil {
		return err
	}
	solving, report, stopReporting := w.reportOn(ctx, attempt)
	plan, failure := w.solveAndVerify(solving, attempt, threads, report)
	var paths [][]planner.Point
	if failure == nil && attempt.Settings.Metric == scenario.OSRM {
		paths = w.trace(solving, attempt, plan, report)
	}
	// An interrupted solver returns its best plan so far, which is not the plan
	// that was asked for.
	interruption := context.Cause(solving)
	stopReporting()

	saving, cancel := context.WithTimeout(context.WithoutCancel(ctx), saveTimeout)
	defer cancel()
	switch {
	case errors.Is(interruption, store.ErrRunLost):
		return interruption
	case interruption != nil:
		if err := w.store.ReleaseRun(saving, attempt); err != nil {
			return err
		}
		// Snoozing, unlike an error, uses up none of the job's attempts.
		return river.JobSnooze(0)
	case failure != nil:
		w.log.Warn("run failed", "run", runID, "error", failure)
		return w.store.FailRun(saving, attempt, failure.Error())
	}
	return w.store.FinishRun(saving, attempt, plan, paths)
}

func (w *solveWorker) solveAndVerify(ctx context.Context, attempt store.Attempt, threads int, report func(planner.Progress)) (plan *planner.Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			w.log.Error("solver panicked", "run", attempt.RunID, "panic", cause, "stack", string(debug.Stack()))
			plan, err = nil, errors.New("the planner stopped on an internal error; the server's log has the details")
		}
	}()
	problem, notes, err := w.withDistances(ctx, attempt, report)
	if err != nil {
		return nil, err
	}
	options := attempt.Settings.Options()
	options.Progress, options.Threads = report, threads
	if problem.Previous, err = w.store.StartingTours(ctx, attempt); err != nil {
		return nil, fmt.Errorf("read the plan to start from: %w", err)
	}
	if plan, err = w.solve(ctx, problem, options); err != nil {
		return nil, err
	}
	if err := planner.Verify(problem, plan); err != nil {
		return nil, fmt.Errorf("the plan failed its check and was not saved: %w", err)
	}
	plan.Notes = append(plan.Notes, notes...)
	return plan, nil
}
