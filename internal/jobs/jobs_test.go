package jobs_test

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type fixture struct {
	t        *testing.T
	db       *store.Store
	scenario store.Scenario
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	ctx := t.Context()
	db := must(store.Open(ctx, testdb.New(t)))
	t.Cleanup(db.Close)
	draft := store.NewWorkspace()
	draft.Name = "Line"
	sc := must(db.ImportBenchmark(ctx, must(db.CreateWorkspace(ctx, draft)).ID, "Line", &planner.Problem{
		Clients:   []planner.Client{{ID: "c", At: planner.Point{X: 3}, Demand: planner.Unit}},
		Sites:     []planner.Site{{ID: "s", Capacity: planner.Unit, FixedCost: 10}},
		Vehicle:   planner.Vehicle{Capacity: planner.Unit},
		Costs:     planner.Costs{PerDistance: 1, Rounds: 1},
		Distances: planner.Distances{Metric: planner.Euclidean},
	}))
	sc.Settings.Method = planner.LocalDoubleTree
	return &fixture{t, db, must(db.ChangeScenario(ctx, sc.ID, func(saved *store.Scenario) error {
		*saved = sc
		return nil
	}))}
}

func (f *fixture) start(workers int, solve jobs.SolveFunc) *jobs.Queue {
	queue := must(jobs.New(f.db, jobs.Config{Workers: workers, Solve: solve, Log: slog.New(slog.DiscardHandler)}))
	if err := queue.Start(f.t.Context()); err != nil {
		f.t.Fatal(err)
	}
	f.t.Cleanup(func() {
		if err := queue.Stop(context.WithoutCancel(f.t.Context())); err != nil {
			f.t.Error(err)
		}
	})
	return queue
}

func (f *fixture) plan(queue *jobs.Queue) store.Run {
	return must(queue.Plan(f.t.Context(), f.scenario.ID))
}

func (f *fixture) await(run store.Run, reached func(store.Run) bool) store.Run {
	f.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if run = must(f.db.Run(f.t.Context(), run.ID)); reached(run) {
			return run
		}
	}
	f.t.Fatalf("the run is stuck: %+v", run)
	return run
}

func ended(run store.Run) bool    { return !run.Active() }
func reported(run store.Run) bool { return run.Stage == "Thinking" }

// untilInterrupted behaves as a long search does: when interrupted, it still
// returns its best plan.
func untilInterrupted(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
	if _, limited := ctx.Deadline(); limited {
		return nil, errors.New("the queue set a timeout of its own")
	}
	options.Progress(planner.Progress{Stage: "Thinking", Done: 0.5, Cost: 42})
	<-ctx.Done()
	return planner.Solve(context.WithoutCancel(ctx), problem, options)
}

func TestARunQueuedByOneProcessIsSolvedByAnother(t *testing.T) {
	f := newFixture(t)
	run := f.plan(f.start(0, nil))
	f.start(1, nil)
	if run = f.await(run, ended); run.State != store.Done {
		t.Fatalf("run = %+v", run)
	}
	if plan := must(f.db.Plan(t.Context(), *run.PlanID)); plan.TotalCost != 16 {
		t.Errorf("cost = %v, want 10 for the site and 6 for the trip", plan.TotalCost)
	}
}

func TestCancelStopsTheSolverAndFreesTheWorker(t *testing.T) {
	f := newFixture(t)
	queue := f.start(1, untilInterrupted)
	first := f.await(f.plan(queue), reported)
	if first.Progress != 0.5 || first.BestCost != 42 {
		t.Errorf("progress = %+v", first)
	}
	second := f.plan(queue)
	must(f.db.CancelRun(t.Context(), first.ID))
	f.await(second, reported)
	if first = f.await(first, ended); first.State != store.Cancelled || first.PlanID != nil {
		t.Errorf("cancelled run = %+v", first)
	}
}

func TestStoppingHandsARunBackForTheNextWorker(t *testing.T) {
	f := newFixture(t)
	queue := f.start(1, untilInterrupted)
	run := f.await(f.plan(queue), reported)
	if err := queue.Stop(t.Context()); err != nil {
		t.Fatal(err)
	}
	if run = must(f.db.Run(t.Context(), run.ID)); run.State != store.Queued {
		t.Fatalf("after the stop, run = %+v", run)
	}
	f.start(1, nil)
	if run = f.await(run, ended); run.State != store.Done {
		t.Errorf("after the restart, run = %+v", run)
	}
}

func TestAStopWaitsForAResumedRunToTakeUpItsCheckpoint(t *testing.T) {
	f := newFixture(t)
	queue := f.start(1, func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		plan := must(planner.Solve(ctx, problem, options))
		options.Progress(planner.Progress{Stage: "Thinking", Cost: 42, Feasible: true, Tours: func() []planner.Tour { return plan.Tours }})
		<-ctx.Done()
		return plan, nil
	})
	run := f.await(f.plan(queue), reported)
	if err := queue.Stop(t.Context()); err != nil {
		t.Fatal(err)
	}
	must(f.db.StopRun(t.Context(), run.ID))
	f.start(1, func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		time.Sleep(time.Second) // Several heartbeats pass, as while distances load.
		return planner.Solve(ctx, problem, options)
	})
	if run = f.await(run, ended); run.State != store.Done {
		t.Errorf("run = %+v", run)
	}
}

func TestAFaultySolverFailsOnlyItsOwnRun(t *testing.T) {
	f := newFixture(t)
	var calls atomic.Int32
	queue := f.start(1, func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		plan, err := planner.Solve(ctx, problem, options)
		switch calls.Add(1) {
		case 1:
			panic("index out of range")
		case 2:
			return nil, errors.New("no plan found in time")
		case 3:
			plan.Cost.Total--
		}
		return plan, err
	})
	for _, want := range []string{"internal error", "no plan found in time", "failed its check"} {
		if run := f.await(f.plan(queue), ended); run.State != store.Failed || run.PlanID != nil || !strings.Contains(run.Failure, want) {
			t.Errorf("run = %+v, want a failure that says %q", run, want)
		}
	}
	if run := f.await(f.plan(queue), ended); run.State != store.Done {
		t.Errorf("the run after the failures = %+v", run)
	}
}
