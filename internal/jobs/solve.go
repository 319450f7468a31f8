package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

const (
	// saveTimeout bounds one try at the last write of an attempt, which must go ahead
	// even while the process is stopping.
	saveTimeout = time.Minute
	// savePatience is how long a finished plan waits for a database that is down.
	savePatience = 30 * time.Minute
)

type solveArgs struct {
	RunID int64 `json:"run_id"`
}

func (solveArgs) Kind() string { return "solve" }

type solveWorker struct {
	river.WorkerDefaults[solveArgs]
	*Queue
	// singles counts the single runs in this process.
	singles atomic.Int64
}

// Work gives River an error, and so a retry, only when the database fails. A
// solver that fails would fail again, so that ends the run instead.
func (w *solveWorker) Work(ctx context.Context, job *river.Job[solveArgs]) error {
	defer w.nudge()
	threads := w.Threads / w.Workers
	if job.Queue != studyQueue {
		threads = w.Threads / int(w.singles.Add(1))
		defer w.singles.Add(-1)
	}
	attempt, err := w.store.ClaimRun(ctx, job.Args.RunID)
	if err == nil {
		err = w.attempt(ctx, attempt, max(1, threads))
	}
	if errors.Is(err, store.ErrRunLost) {
		return nil
	}
	return err
}

func (w *solveWorker) attempt(ctx context.Context, attempt store.Attempt, threads int) error {
	log, started := w.Log.With("run", attempt.RunID), time.Now()
	log.Info("run started", "attempt", attempt.Number, "threads", threads, "resumed", attempt.Checkpoint != nil)
	held, lose := context.WithCancelCause(ctx)
	defer lose(nil)
	solving, stop := context.WithCancelCause(held)
	defer stop(nil)
	progress := &reporter{Queue: w.Queue, attempt: attempt, lose: lose, stop: stop}
	endReports := sync.OnceFunc(progress.start(ctx))
	defer endReports()

	plan, failure := w.solveAndVerify(solving, attempt, threads, progress.report)
	stopped := errors.Is(context.Cause(solving), errStopping)
	var paths [][]planner.Point
	if failure == nil && stopped {
		plan.Notes = append(plan.Notes, "The run was stopped before its time limit. This is the best plan that it had found.")
	}
	if failure == nil && attempt.Settings.Metric == scenario.OSRM {
		paths = w.trace(held, attempt, plan, progress.report)
	}
	// An interrupted solver returns its best plan so far, which is not the plan that
	// was asked for.
	switch interruption := context.Cause(held); {
	case errors.Is(interruption, store.ErrRunLost):
		return interruption
	case interruption != nil:
		endReports()
		log.Info("run handed back")
		return w.save(ctx, func(ctx context.Context) error { return w.store.ReleaseRun(ctx, attempt, progress.beat(true)) })
	case failure != nil && stopped:
		failure = errors.New("it was stopped before it had a plan within the rules")
		fallthrough
	case failure != nil:
		log.Warn("run failed", "error", failure)
		return w.save(ctx, func(ctx context.Context) error { return w.store.FailRun(ctx, attempt, failure.Error()) })
	}
	log.Info("run done", "cost", plan.Cost.Total, "seconds", time.Since(started).Seconds())
	return w.save(ctx, func(ctx context.Context) error { return w.store.FinishRun(ctx, attempt, plan, paths) })
}

// save tries again for as long as the database is away. If an answer was lost on its
// way, the next try finds the run ended, and so never adds a second version.
func (w *solveWorker) save(ctx context.Context, write func(context.Context) error) error {
	for started := time.Now(); ; {
		saving, cancel := context.WithTimeout(context.WithoutCancel(ctx), saveTimeout)
		err := write(saving)
		cancel()
		if !store.Unavailable(err) || time.Since(started) > savePatience || !sleep(ctx, time.Second) {
			return err
		}
	}
}

func (w *solveWorker) solveAndVerify(ctx context.Context, attempt store.Attempt, threads int, report func(planner.Progress)) (plan *planner.Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			w.Log.Error("solver panicked", "run", attempt.RunID, "panic", cause, "stack", string(debug.Stack()))
			plan, err = nil, errors.New("the planner stopped on an internal error; the server's log has the details")
		}
	}()
	var problem *planner.Problem
	var notes []string
	// Reading the distances needs the database, which may be restarting.
	for problem, notes, err = w.withDistances(ctx, attempt, report); store.Unavailable(err) && sleep(ctx, time.Second); {
		problem, notes, err = w.withDistances(ctx, attempt, report)
	}
	if err != nil {
		return nil, err
	}
	options := attempt.Settings.Options()
	options.Progress, options.Threads, options.Resume, options.Spent = report, threads, attempt.Checkpoint, attempt.Spent
	if start := attempt.Start; start != nil {
		problem.Previous, problem.Stability = start.Start(), attempt.Settings.Stability(start, attempt.Scheduled)
	}
	if plan, err = w.Solve(ctx, problem, options); err != nil {
		return nil, err
	}
	if err := planner.Verify(problem, plan); err != nil {
		return nil, fmt.Errorf("the plan failed its check and was not saved: %w", err)
	}
	plan.Notes = append(plan.Notes, notes...)
	return plan, nil
}
