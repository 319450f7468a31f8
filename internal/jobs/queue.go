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
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// SolveFunc has the contract of [planner.Solve].
type SolveFunc func(context.Context, *planner.Problem, planner.Options) (*planner.Plan, error)

// Config sets up a [Queue].
type Config struct {
	// Workers is how many runs this process solves at once. With zero it only
	// queues them.
	Workers int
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
		settings.Queues = map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: config.Workers}}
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
func (q *Queue) Plan(ctx context.Context, scenarioID int64) (store.Run, error) {
	sc, err := q.store.Scenario(ctx, scenarioID)
	if err != nil {
		return store.Run{}, err
	}
	if sc.Settings.Metric == scenario.OSRM && q.osrm == nil {
		return store.Run{}, noRoadServer("server")
	}
	return q.store.CreateRun(ctx, scenarioID, func(tx pgx.Tx, runID int64) error {
		_, err := q.river.InsertTx(ctx, tx, solveArgs{RunID: runID}, nil)
		return err
	})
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
