package store

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// ErrRunLost says that an attempt may write no more: its run has ended, was
// deleted, or was claimed again.
var ErrRunLost = errors.New("the run has ended or moved to another worker")

// Attempt is one worker's claim on a run. A job may be delivered twice, so
// every write checks that the claim is still the latest.
type Attempt struct {
	RunID       int64
	Number      int
	WorkspaceID int64
	Settings    scenario.Settings
	Units       scenario.Units
	// Problem lacks its matrix, which Distances refers to.
	Problem *planner.Problem
	Distances
	Scheduled bool
	// Checkpoint, Spent and Trail are what earlier attempts have left.
	Checkpoint []planner.Tour
	Spent      time.Duration
	Trail      []Sample
	// Start is the plan to start from, or nil.
	Start *planner.Plan `db:"-"`
}

const heldByAttempt = ` WHERE id = $1 AND attempt = $2 AND state = 'running'`

// ClaimRun marks a run as running and supersedes any earlier attempt.
//
// The plan to start from is chosen now, so that a run which has waited behind another
// builds on that one: the scenario's adopted plan, or else its latest, or else its parent's.
func (s *Store) ClaimRun(ctx context.Context, runID int64) (attempt Attempt, err error) {
	var startID *int64
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		attempt, err = queryOne(ctx, tx, "run", pgx.RowToStructByPos[Attempt], `
			UPDATE runs SET state = 'running', attempt = attempt + 1, started_at = now() - spent, reported_at = now()
			WHERE id = $1 AND state IN ('queued', 'running')
			RETURNING id, attempt, (SELECT workspace_id FROM inputs WHERE id = inputs_id), settings, units,
				(SELECT problem FROM inputs WHERE id = inputs_id), table_id, table_rows, scheduled, checkpoint, spent, trail`, runID)
		if err != nil {
			return err
		}
		return tx.QueryRow(ctx, `
			UPDATE runs r SET start_plan_id = CASE WHEN $2 THEN coalesce(start_plan_id, (
				SELECT p.id FROM scenarios own JOIN scenarios s ON s.id IN (own.id, own.parent_id) JOIN plans p ON p.scenario_id = s.id
				WHERE own.id = r.scenario_id ORDER BY s.id = own.id DESC, s.adopted_plan_id IS NOT DISTINCT FROM p.id DESC, p.version DESC LIMIT 1)) END
			WHERE id = $1 RETURNING start_plan_id`, runID, attempt.Settings.Replans()).Scan(&startID)
	})
	if errors.Is(err, ErrNotFound) {
		return attempt, ErrRunLost
	} else if err != nil || startID == nil {
		return attempt, err
	}
	start, err := s.result(ctx, *startID)
	attempt.Start = start.Plan
	return attempt, unlessGone(err)
}

// Beat is one report of a worker.
type Beat struct {
	planner.Progress
	Trail []Sample
	// Checkpoint, unless nil, holds the best tours so far.
	Checkpoint []planner.Tour
}

// What earlier attempts have found stays on show until this one has a plan.
const recordBeat = `stage = $3, reported_at = now(), trail = $7, checkpoint = coalesce($8, checkpoint),
	progress = CASE WHEN $5::float8 > 0 OR checkpoint IS NULL THEN $4 ELSE progress END, spent = greatest(spent, $9),
	best_cost = coalesce(nullif($5, 0), best_cost), overloaded = $5 > 0 AND NOT $6`

func (b Beat) arguments() []any {
	if b.Tours == nil {
		b.Elapsed = 0 // There is nothing to resume from.
	}
	return []any{b.Stage, b.Done, b.Cost, b.Feasible, b.Trail, b.Checkpoint, b.Elapsed}
}

// ReportProgress records how far an attempt has come, and that it is alive. It says
// whether the user has asked for the best plan so far.
func (s *Store) ReportProgress(ctx context.Context, attempt Attempt, beat Beat) (stopping bool, err error) {
	return s.updateRun(ctx, attempt, recordBeat, beat.arguments()...)
}

// KeepDistances stores the table that an attempt has measured, for its plan to
// refer to.
func (s *Store) KeepDistances(ctx context.Context, attempt Attempt, table *roads.Table, rows []int32) error {
	return s.inWorkspace(ctx, attempt.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		tableID, err := saveDistanceTable(ctx, tx, workspace.ID, table)
		if err != nil {
			return err
		}
		tag, err := tx.Exec(ctx, `UPDATE runs SET table_id = $3, table_rows = $4`+heldByAttempt, attempt.RunID, attempt.Number, tableID, rows)
		if err != nil {
			return err
		} else if tag.RowsAffected() == 0 {
			return ErrRunLost
		}
		return deleteUnusedTables(ctx, tx, workspace.ID)
	})
}

// FailRun ends a run with a reason for its user.
func (s *Store) FailRun(ctx context.Context, attempt Attempt, reason string) error {
	_, err := s.updateRun(ctx, attempt, `state = 'failed', failure = $3, checkpoint = NULL, finished_at = now()`, reason)
	return err
}

// ReleaseRun hands a run back to the queue, with a last report.
func (s *Store) ReleaseRun(ctx context.Context, attempt Attempt, beat Beat) error {
	beat.Stage = ""
	_, err := s.updateRun(ctx, attempt, `state = 'queued', job_id = NULL, `+recordBeat, beat.arguments()...)
	return err
}

func (s *Store) updateRun(ctx context.Context, attempt Attempt, assignments string, args ...any) (stopping bool, err error) {
	stopping, err = queryOne(ctx, s.pool, "run", pgx.RowTo[bool], `UPDATE runs SET `+assignments+heldByAttempt+` RETURNING stopping`,
		append([]any{attempt.RunID, attempt.Number}, args...)...)
	if errors.Is(err, ErrNotFound) {
		err = ErrRunLost
	}
	return stopping, err
}

// FinishRun saves a plan as its scenario's next version and marks the run done.
// Paths are the tours' ways along the roads, or nil.
func (s *Store) FinishRun(ctx context.Context, attempt Attempt, plan *planner.Plan, paths [][]planner.Point) error {
	siteIDs := []string{}
	for _, site := range plan.Sites {
		siteIDs = append(siteIDs, site.ID)
	}
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		// The scenario is locked before the run, in the order that deleting it takes.
		version, err := queryOne(ctx, tx, "scenario", pgx.RowTo[int], `
			UPDATE scenarios SET last_version = last_version + 1
			WHERE id = (SELECT scenario_id FROM runs WHERE id = $1) RETURNING last_version`, attempt.RunID)
		if errors.Is(err, ErrNotFound) {
			return ErrRunLost
		} else if err != nil {
			return err
		}
		tag, err := tx.Exec(ctx, `
			WITH run AS (
				UPDATE runs SET state = 'done', stage = '', progress = 1, best_cost = $4, checkpoint = NULL, finished_at = now()`+heldByAttempt+`
				RETURNING id, scenario_id, inputs_id, settings, units, table_id, table_rows)
			INSERT INTO plans (run_id, scenario_id, inputs_id, settings, units, table_id, table_rows,
				version, total_cost, distance, open_sites, tours, feasible, result, paths, opening_cost, handling_cost, site_ids)
			SELECT run.*, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13 FROM run`,
			attempt.RunID, attempt.Number,
			version, plan.Cost.Total, plan.Distance, len(plan.Sites), len(plan.Tours), plan.Feasible, plan, packPaths(paths),
			plan.Cost.Opening, plan.Cost.Handling, siteIDs)
		if err == nil && tag.RowsAffected() == 0 {
			return ErrRunLost
		}
		return err
	})
}
