package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// ErrRunLost says that an attempt may write no more: its run has ended, was
// deleted, or was claimed again.
var ErrRunLost = errors.New("the run has ended or moved to another worker")

// Attempt is one worker's claim on a run. A job may be delivered twice, so
// every write checks that the claim is still the latest.
type Attempt struct {
	RunID    int64
	Number   int
	Settings scenario.Settings
	Problem  *planner.Problem
}

const heldByAttempt = ` WHERE id = $1 AND attempt = $2 AND state = 'running'`

// ClaimRun marks a run as running and supersedes any earlier attempt.
func (s *Store) ClaimRun(ctx context.Context, runID int64) (Attempt, error) {
	attempt, err := queryOne(ctx, s.pool, "run", pgx.RowToStructByPos[Attempt], `
		UPDATE runs SET state = 'running', attempt = attempt + 1, started_at = now(), reported_at = now()
		WHERE id = $1 AND state IN ('queued', 'running')
		RETURNING id, attempt, settings, (SELECT problem FROM inputs WHERE id = inputs_id)`, runID)
	if errors.Is(err, ErrNotFound) {
		err = ErrRunLost
	}
	return attempt, err
}

// ReportProgress records how far an attempt has come, and that it is alive.
func (s *Store) ReportProgress(ctx context.Context, attempt Attempt, progress planner.Progress) error {
	return s.updateRun(ctx, attempt, `stage = $3, progress = $4, best_cost = $5, reported_at = now()`,
		progress.Stage, progress.Done, progress.Cost)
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
func (s *Store) FinishRun(ctx context.Context, attempt Attempt, plan *planner.Plan) error {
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
				RETURNING id, scenario_id, inputs_id, settings, units)
			INSERT INTO plans (run_id, scenario_id, inputs_id, settings, units,
				version, total_cost, distance, open_sites, tours, feasible, result)
			SELECT run.*, $3, $4, $5, $6, $7, $8, $9 FROM run`,
			attempt.RunID, attempt.Number,
			version, plan.Cost.Total, plan.Distance, len(plan.Sites), len(plan.Tours), plan.Feasible, plan)
		if err == nil && tag.RowsAffected() == 0 {
			return ErrRunLost
		}
		return err
	})
}
