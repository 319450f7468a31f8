// Package jobs solves runs in the background, on a River queue that every
// server and worker of one database shares. It also fires the schedules.
//
// The runs table is the truth about a run. A job carries only the run's id, and
// a job whose run has ended does nothing.
package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/depotplan/depotplan/internal/logs"
	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/internal/webhook"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Each queue has workers of its own, so that no single run waits for a study.
const (
	studyQueue   = "studies"
	webhookQueue = "webhooks"
)

// SolveFunc has the contract of [planner.Solve].
type SolveFunc func(context.Context, *planner.Problem, planner.Options) (*planner.Plan, error)

// Config sets up a [Queue].
type Config struct {
	// Workers is how many single runs this process solves at once, and how many cases
	// of studies. With zero it only queues them.
	Workers int
	// Threads is how many cores the solvers share. Zero means all of them.
	Threads int
	// Solve is [planner.Solve] when nil.
	Solve SolveFunc
	// OSRM is the server for scenarios on road distances, or nil for none.
	OSRM *osrm.Client
	// Webhooks is nil in a process that leaves them to the servers.
	Webhooks *webhook.Sender
	// Log is [slog.Default] when nil.
	Log *slog.Logger
}

// Queue takes runs, and solves them while it is started.
type Queue struct {
	Config
	store   *store.Store
	courier courier
	working bool
	// nudges asks for the upkeep before its next turn, and endUpkeep waits for its last.
	nudges    chan struct{}
	endUpkeep func()
}

// New prepares a queue. It solves nothing before [Queue.Start].
func New(db *store.Store, config Config) (*Queue, error) {
	config.Log, config.Threads = cmp.Or(config.Log, slog.Default()), cmp.Or(config.Threads, cores)
	if config.Solve == nil {
		config.Solve = planner.Solve
	}
	q := &Queue{Config: config, store: db, nudges: make(chan struct{}, 1), endUpkeep: func() {}}
	settings := &river.Config{
		Workers: river.NewWorkers(),
		Queues:  map[string]river.QueueConfig{},
		// A run has its own time limit, which may be hours, and its own rescue.
		JobTimeout: -1,
		Logger:     slog.New(warningsOnly{config.Log.Handler()}),
	}
	river.AddWorker(settings.Workers, &solveWorker{Queue: q})
	river.AddWorker(settings.Workers, &webhookWorker{Queue: q})
	if config.Workers > 0 {
		settings.Queues[river.QueueDefault] = river.QueueConfig{MaxWorkers: config.Workers}
		settings.Queues[studyQueue] = river.QueueConfig{MaxWorkers: config.Workers}
	}
	if config.Webhooks != nil {
		settings.Queues[webhookQueue] = river.QueueConfig{MaxWorkers: 4}
	}
	if q.working = len(settings.Queues) > 0; !q.working {
		settings.Queues = nil
	}
	client, err := river.NewClient(riverpgxv5.New(db.Pool()), settings)
	if err != nil {
		return nil, fmt.Errorf("set up the job queue: %w", err)
	}
	q.courier = courier{client}
	return q, nil
}

// RoadServer gives the address of the OSRM server, or "" if there is none.
func (q *Queue) RoadServer() string {
	if q.OSRM == nil {
		return ""
	}
	return q.OSRM.String()
}

// Plan queues a run of a scenario as it stands now. A scenario that cannot be
// planned gives a [planner.InputError] or a [planner.ImpossibleError].
func (q *Queue) Plan(ctx context.Context, scenarioID int64) (store.Run, error) {
	if err := q.checkRoads(ctx, scenarioID); err != nil {
		return store.Run{}, err
	}
	run, err := q.store.CreateRun(ctx, scenarioID, q.courier)
	if err == nil && logs.RequestID(ctx) != "" {
		q.Log.InfoContext(ctx, "run queued", "run", run.ID, "scenario", scenarioID)
	}
	return run, err
}

// Study queues the cases of a study.
func (q *Queue) Study(ctx context.Context, scenarioID int64, kind study.Kind) (store.Study, error) {
	if err := q.checkRoads(ctx, scenarioID); err != nil {
		return store.Study{}, err
	}
	return q.store.CreateStudy(ctx, scenarioID, kind, q.courier)
}

// Fire runs a schedule now.
func (q *Queue) Fire(ctx context.Context, scheduleID int64) (store.Firing, error) {
	return q.store.FireNow(ctx, scheduleID, q.courier)
}

func (q *Queue) checkRoads(ctx context.Context, scenarioID int64) error {
	sc, err := q.store.Scenario(ctx, scenarioID)
	if err == nil && sc.Settings.Metric == scenario.OSRM && q.OSRM == nil {
		return noRoadServer("server")
	}
	return err
}

// Start sets the workers and the schedules going. They outlive ctx and end with [Queue.Stop].
func (q *Queue) Start(ctx context.Context) error {
	if ctx = context.WithoutCancel(ctx); q.working {
		if err := q.courier.Start(ctx); err != nil {
			return err
		}
	}
	q.startUpkeep(ctx)
	return nil
}

// Stop interrupts the runs in progress and hands them back to the queue, where
// the next worker takes them up from their best plan so far.
func (q *Queue) Stop(ctx context.Context) error {
	if q.endUpkeep(); !q.working {
		return nil
	}
	return q.courier.StopAndCancel(ctx)
}

// courier is River as a [store.Courier].
type courier struct {
	*river.Client[pgx.Tx]
}

func (c courier) Solve(ctx context.Context, tx pgx.Tx, runID int64, ofStudy bool) (int64, error) {
	options := &river.InsertOpts{}
	if ofStudy {
		options.Queue = studyQueue
	}
	inserted, err := c.InsertTx(ctx, tx, solveArgs{RunID: runID}, options)
	if err != nil {
		return 0, err
	}
	return inserted.Job.ID, nil
}

func (c courier) Forget(ctx context.Context, tx pgx.Tx, jobID int64) error {
	if _, err := c.JobCancelTx(ctx, tx, jobID); !errors.Is(err, river.ErrNotFound) {
		return err
	}
	return nil
}

func (c courier) Announce(ctx context.Context, tx pgx.Tx, firingID int64) error {
	_, err := c.InsertTx(ctx, tx, webhookArgs{FiringID: firingID}, &river.InsertOpts{Queue: webhookQueue, MaxAttempts: webhookTries})
	return err
}

// warningsOnly drops River's routine chatter.
type warningsOnly struct {
	slog.Handler
}

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
