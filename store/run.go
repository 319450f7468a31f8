package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
)

// RunState says where a run is in its life.
type RunState string

// A run is queued, then running, and ends in one of the other three states.
const (
	Queued    RunState = "queued"
	Running   RunState = "running"
	Done      RunState = "done"
	Failed    RunState = "failed"
	Cancelled RunState = "cancelled"
)

// Run is one background solve of a scenario.
type Run struct {
	ID         int64
	ScenarioID int64
	State      RunState
	// PlanID is set once the run is done.
	PlanID *int64
	Stage  string
	// Progress is the share of the work that is finished, from 0 to 1.
	Progress float64
	// BestCost is that of the best plan so far, or zero before the first.
	BestCost float64
	// Failure says why a failed run failed.
	Failure    string
	CreatedAt  time.Time
	StartedAt  *time.Time
	FinishedAt *time.Time
	Elapsed    time.Duration
	// Silent says that the run's worker has stopped reporting.
	Silent bool
	// Overloaded says that the best plan so far is not within the capacities.
	Overloaded bool
	// Stopping says that the best plan so far has been asked for.
	Stopping bool
	// Trail holds the cost of the best plan over time.
	Trail []Sample
}

// Sample is the best cost that a run had after some time.
type Sample struct {
	Seconds float64 `json:"seconds"`
	Cost    float64 `json:"cost"`
}

// Active says whether the run has yet to end.
func (r Run) Active() bool { return r.State == Queued || r.State == Running }

const runColumns = `r.id, r.scenario_id, r.state, (SELECT id FROM plans WHERE run_id = r.id),
	r.stage, r.progress, r.best_cost, r.failure, r.created_at, r.started_at, r.finished_at,
	coalesce(coalesce(r.finished_at, now()) - r.started_at, '0'),
	r.state = 'running' AND r.reported_at < now() - interval '5 seconds', r.overloaded, r.stopping, r.trail`

var scanRun = pgx.RowToStructByPos[Run]

// maxWaiting bounds the runs that are queued or running, in all workspaces together.
// Schedules do not count against it: each has at most one run waiting.
const maxWaiting = 500

// order says how a run gets to a worker.
type order struct {
	Courier
	// startPlanID, if set, is the plan to start from, whatever the scenario has by then.
	startPlanID *int64
	schedule    *Schedule
}

// checkRoom gives a [BusyError] unless that many more runs may wait.
func checkRoom(ctx context.Context, db querier, runs int) error {
	waiting, err := queryOne(ctx, db, "runs", pgx.RowTo[int], `SELECT count(*) FROM runs WHERE state IN ('queued', 'running') AND NOT scheduled`)
	if err == nil && waiting+runs > maxWaiting {
		return &BusyError{fmt.Sprintf("%d runs are waiting, and the queue takes %d; let some finish, or cancel them", waiting, maxWaiting)}
	}
	return err
}

// CreateRun records a run with the inputs that its scenario has now. A scenario that
// cannot be planned gives the planner's error and no run.
func (s *Store) CreateRun(ctx context.Context, scenarioID int64, courier Courier) (run Run, err error) {
	err = s.inScenario(ctx, scenarioID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		if sc.StudyID != nil {
			return errPartOfStudy
		}
		if err := checkRoom(ctx, tx, 1); err != nil {
			return err
		}
		if run, err = s.createRun(ctx, tx, workspace, sc, order{Courier: courier}); err != nil {
			return err
		}
		return audit(ctx, tx, workspace.ID, "Started run %d of “%s”.", run.ID, sc.Name)
	})
	return run, err
}

func (s *Store) createRun(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario, order order) (run Run, err error) {
	problem, err := s.resolve(ctx, tx, workspace, sc.Settings)
	if err != nil {
		return run, err
	}
	distances, err := prepareRun(ctx, tx, workspace, sc.Settings, problem)
	if err != nil {
		return run, err
	}
	inputsID, err := saveInputs(ctx, tx, workspace.ID, problem)
	if err != nil {
		return run, err
	}
	var scheduleID *int64
	if order.schedule != nil {
		if err := order.schedule.checkNeeded(ctx, tx, sc, inputsID, distances); err != nil {
			return run, err
		}
		scheduleID = &order.schedule.ID
	}
	run, err = queryOne(ctx, tx, "run", scanRun, `
		INSERT INTO runs AS r (scenario_id, inputs_id, settings, units, table_id, table_rows, author, revision, start_plan_id, schedule_id, scheduled)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $10::bigint IS NOT NULL) RETURNING `+runColumns,
		sc.ID, inputsID, sc.Settings, workspace.Units, distances.TableID, distances.Rows, access.From(ctx).Name, workspace.Revision, order.startPlanID, scheduleID)
	if err != nil {
		return run, err
	}
	return run, dispatch(ctx, tx, order.Courier, &run.ID)
}

// Run finds one run.
func (s *Store) Run(ctx context.Context, id int64) (Run, error) {
	return queryOne(ctx, s.pool, "run", scanRun, `SELECT `+runColumns+` FROM runs r WHERE id = $1`, id)
}

// Runs lists a scenario's runs, the newest first.
func (s *Store) Runs(ctx context.Context, scenarioID int64, page Page) ([]Run, error) {
	return queryAll(ctx, s.pool, scanRun,
		`SELECT `+runColumns+` FROM runs r WHERE scenario_id = $1 ORDER BY r.id DESC LIMIT $2 OFFSET $3`,
		scenarioID, page.Limit, page.Offset)
}

// CancelRun ends a run with no plan. Its worker, in whatever process, notices
// at its next report. A run that is done or failed gives a [ConflictError].
func (s *Store) CancelRun(ctx context.Context, id int64) (Run, error) {
	run, err := s.endRun(ctx, id, "Cancelled", `state = 'cancelled', checkpoint = NULL, finished_at = now() WHERE id = $1 AND state IN ('queued', 'running')`)
	if err == nil && run.State != Cancelled {
		err = &ConflictError{fmt.Sprintf("run %d has already ended as %s", id, run.State)}
	}
	return run, err
}

// StopRun has a run end now, and save its best plan so far. One that has none yet, or
// has ended, gives a [ConflictError].
func (s *Store) StopRun(ctx context.Context, id int64) (Run, error) {
	run, err := s.endRun(ctx, id, "Stopped", `stopping = true WHERE id = $1 AND (state = 'running' OR state = 'queued' AND checkpoint IS NOT NULL)`)
	if err == nil && !run.Stopping {
		err = &ConflictError{fmt.Sprintf("run %d is %s, so there is nothing to stop", id, run.State)}
	}
	return run, err
}

// endRun gives the run as it then is, whether or not the update has matched it.
func (s *Store) endRun(ctx context.Context, id int64, deed, update string) (Run, error) {
	err := pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		scenarioID, err := queryOne(ctx, tx, "run", pgx.RowTo[int64], `UPDATE runs SET `+update+` RETURNING scenario_id`, id)
		if err != nil {
			return unlessGone(err)
		}
		sc, err := findScenario(ctx, tx, scenarioID)
		if err != nil {
			return err
		}
		return audit(ctx, tx, sc.WorkspaceID, "%s run %d of “%s”.", deed, id, sc.Name)
	})
	if err != nil {
		return Run{}, err
	}
	return s.Run(ctx, id)
}

// CurrentRun gives the run of a scenario that is solving or next in line, or else its
// latest. It is the zero Run if there has been none.
func (s *Store) CurrentRun(ctx context.Context, scenarioID int64) (Run, error) {
	run, err := queryOne(ctx, s.pool, "run", scanRun, `SELECT `+runColumns+` FROM runs r WHERE id = coalesce(
		(SELECT min(id) FROM runs WHERE scenario_id = $1 AND state IN ('queued', 'running')), (SELECT max(id) FROM runs WHERE scenario_id = $1))`, scenarioID)
	return run, unlessGone(err)
}
