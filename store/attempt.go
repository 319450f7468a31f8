package store

import (
	"context"
	"errors"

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
	// StartPlanID is the plan to start from, if any.
	StartPlanID *int64
}

const heldByAttempt = ` WHERE id = $1 AND attempt = $2 AND state = 'running'`

// ClaimRun marks a run as running and supersedes any earlier attempt.
func (s *Store) ClaimRun(ctx context.Context, runID int64) (Attempt, error) {
	attempt, err := queryOne(ctx, s.pool, "run", pgx.RowToStructByPos[Attempt], `
		UPDATE runs SET state = 'running', attempt = attempt + 1, started_at = now(), reported_at = now()
		WHERE id = $1 AND state IN ('queued', 'running')
		RETURNING id, attempt, (SELECT workspace_id FROM inputs WHERE id = inputs_id), settings, units,
			(SELECT problem FROM inputs WHERE id = inputs_id), table_id, table_rows, start_plan_id`, runID)
	if errors.Is(err, ErrNotFound) {
		err = ErrRunLost
	}
	return attempt, err
}

// StartingTours gives the tours of the plan that an attempt starts from, or nil.
func (s *Store) StartingTours(ctx context.Context, attempt Attempt) ([]planner.Tour, error) {
	if attempt.StartPlanID == nil {
		return nil, nil
	}
	start, err := s.result(ctx, *attempt.StartPlanID)
	if errors.Is(err, ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return start.Plan.Tours, nil
}

// ReportProgress records how far an attempt has come, and that it is alive.
func (s *Store) ReportProgress(ctx context.Context, attempt Attempt, progress planner.Progress) error {
	return s.updateRun(ctx, attempt, `stage = $3, progress = $4, best_cost = $5, reported_at = now()`,
		progress.Stage, progress.Done, progress.Cost)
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
	return s.updateRun(ctx, attempt, `state = 'failed', failure = $3, finished_at = now()`, reason)
}

// ReleaseRun hands a run back to the queue.
func (s *Store) ReleaseRun(ctx context.Context, attempt Attempt) error {
	return s.updateRun(ctx, attempt, `state = 'queued', stage = '', progress = 0, best_cost = 0, started_at = NULL`)
}

func (s *Store) updateRun(ctx context.Context, attempt Attempt, assignments string, args ...any) error {
	tag, err := s.pool.Exec(ctx, `UPDATE runs SET `+assignments+heldByAttempt, append([]any{attempt.RunID, attempt.Number}, args...)...)
	if err == nil && tag.RowsAffected() == 0 {
		return ErrRunLost
	}
	return err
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
				UPDATE runs SET state = 'done', stage = '', progress = 1, best_cost = $4, finished_at = now()`+heldByAttempt+`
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
