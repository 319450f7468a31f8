// Package jobs solves runs in the background, on a River queue that every
// server and worker of one database shares.
//
// The runs table is the truth about a run. A job carries only the run's id, and
// a job whose run has ended does nothing.
package jobs

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// studyQueue has workers of its own, so that no single run waits for a study.
const studyQueue = "studies"

// SolveFunc has the contract of [planner.Solve].
type SolveFunc func(context.Context, *planner.Problem, planner.Options) (*planner.Plan, error)

// Config sets up a [Queue].
type Config struct {
	// Workers is how many single runs this process solves at once, and how many cases
	// of studies. With zero it only queues them.
	Workers int
	// Threads is how many cores a single run takes, and the cases of studies share.
	// Zero means all of them.
	Threads int
	// Solve is [planner.Solve] when nil.
	Solve SolveFunc
	// OSRM is the server for scenarios on road distances, or nil for none.
	OSRM *osrm.Client
	// Log is [slog.Default] when nil.
	Log *slog.Logger
}

// Queue takes runs, and solves them while it is started.
type Queue struct {
	store   *store.Store
	river   *river.Client[pgx.Tx]
	osrm    *osrm.Client
	working bool
}

// New prepares a queue. It solves nothing before [Queue.Start].
func New(db *store.Store, config Config) (*Queue, error) {
	worker := &solveWorker{store: db, solve: config.Solve, osrm: config.OSRM, log: cmp.Or(config.Log, slog.Default())}
	threads := cmp.Or(config.Threads, cores)
	worker.threads = map[string]int{river.QueueDefault: threads, studyQueue: max(1, threads/max(1, config.Workers))}
	if worker.solve == nil {
		worker.solve = planner.Solve
	}
	settings := &river.Config{
		Workers: river.NewWorkers(),
		// A run has its own time limit, which may be hours.
		JobTimeout: -1,
		Logger:     slog.New(warningsOnly{worker.log.Handler()}),
	}
	river.AddWorker(settings.Workers, worker)
	if config.Workers > 0 {
		settings.Queues = map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: config.Workers}, studyQueue: {MaxWorkers: config.Workers}}
	}
	client, err := river.NewClient(riverpgxv5.New(db.Pool()), settings)
	if err != nil {
		return nil, fmt.Errorf("set up the job queue: %w", err)
	}
	return &Queue{store: db, river: client, osrm: config.OSRM, working: config.Workers > 0}, nil
}

// RoadServer gives the address of the OSRM server, or "" if there is none.
func (q *Queue) RoadServer() string {
	if q.osrm == nil {
		return ""
	}
	return q.osrm.String()
}

// Plan queues a run of a scenario as it stands now. A scenario that cannot be
// planned gives a [planner.InputError] or a [planner.ImpossibleError].
func (q *Queue) Plan(ctx context.Context, scenarioID int64, author string) (store.Run, error) {
	if err := q.checkRoads(ctx, scenarioID); err != nil {
		return store.Run{}, err
	}
	return q.store.CreateRun(ctx, scenarioID, q.order(ctx, river.QueueDefault, author))
}

// Study queues the cases of a study.
func (q *Queue) Study(ctx context.Context, scenarioID int64, kind study.Kind, author string) (store.Study, error) {
	if err := q.checkRoads(ctx, scenarioID); err != nil {
		return store.Study{}, err
	}
	return q.store.CreateStudy(ctx, scenarioID, kind, q.order(ctx, studyQueue, author))
}

func (q *Queue) checkRoads(ctx context.Context, scenarioID int64) error {
	sc, err := q.store.Scenario(ctx, scenarioID)
	if err == nil && sc.Settings.Metric == scenario.OSRM && q.osrm == nil {
		return noRoadServer("server")
	}
	return err
}

func (q *Queue) order(ctx context.Context, queue, author string) store.Order {
	return store.Order{Author: author, Enqueue: func(tx pgx.Tx, runID int64) error {
		_, err := q.river.InsertTx(ctx, tx, solveArgs{RunID: runID}, &river.InsertOpts{Queue: queue})
		return err
	}}
}

// Start sets the workers going. They outlive ctx and end with [Queue.Stop].
func (q *Queue) Start(ctx context.Context) error {
	if !q.working {
		return nil
	}
	return q.river.Start(context.WithoutCancel(ctx))
}

// Stop interrupts the runs in progress and hands them back to the queue, where
// the next worker to start takes them up.
func (q *Queue) Stop(ctx context.Context) error {
	if !q.working {
		return nil
	}
	return q.river.StopAndCancel(ctx)
}

// warningsOnly drops River's routine chatter.
type warningsOnly struct {
	slog.Handler
}

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
