package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
)

// Settle records how scheduled runs have ended, however that came about. For each, one
// transaction also drops old versions and queues the webhook.
func (s *Store) Settle(ctx context.Context, courier Courier) error {
	type ended struct{ ID, ScheduleID int64 }
	firings, err := queryAll(ctx, s.pool, pgx.RowToStructByPos[ended], `
		SELECT f.id, f.schedule_id FROM firings f JOIN runs r ON r.id = f.run_id
		WHERE f.outcome = 'pending' AND r.state NOT IN ('queued', 'running') ORDER BY f.id`)
	for _, firing := range firings {
		err = errors.Join(err, unlessGone(s.inSchedule(ctx, firing.ScheduleID, func(tx pgx.Tx, workspace Workspace, sc Scenario, sch Schedule) error {
			outcome, err := queryOne(ctx, tx, "firing", pgx.RowTo[RunState], `
				UPDATE firings f SET outcome = r.state, reason = r.failure, version = coalesce(p.version, 0), total_cost = coalesce(p.total_cost, 0)
				FROM runs r LEFT JOIN plans p ON p.run_id = r.id
				WHERE f.id = $1 AND r.id = f.run_id AND f.outcome = 'pending' RETURNING f.outcome`, firing.ID)
			if err == nil && outcome == Done && sch.KeepLast > 0 {
				err = dropOldVersions(ctx, tx, workspace, sc, sch)
			}
			if err != nil || outcome == Cancelled {
				return err
			}
			return announce(ctx, tx, courier, sch, firing.ID)
		})))
	}
	return err
}

// dropOldVersions spares every plan that is named, annotated or adopted, that a run is
// about to start from, or whose webhook is yet to be called.
func dropOldVersions(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario, sch Schedule) error {
	_, err := tx.Exec(ctx, `
		WITH old AS (SELECT p.id, p.run_id FROM plans p JOIN runs r ON r.id = p.run_id WHERE r.schedule_id = $1 ORDER BY p.version DESC OFFSET $2)
		DELETE FROM runs WHERE id IN (SELECT run_id FROM old
			WHERE NOT EXISTS (SELECT FROM plan_labels WHERE plan_id = old.id AND name || note <> '')
			AND NOT EXISTS (SELECT FROM scenarios WHERE id = $3 AND adopted_plan_id = old.id)
			AND NOT EXISTS (SELECT FROM runs WHERE start_plan_id = old.id AND state IN ('queued', 'running'))
			AND NOT EXISTS (SELECT FROM firings WHERE run_id = old.run_id AND 'pending' IN (outcome, webhook)))`, sch.ID, sch.KeepLast, sc.ID)
	if err != nil {
		return err
	}
	return deleteUnused(ctx, tx, workspace.ID)
}

func announce(ctx context.Context, tx pgx.Tx, courier Courier, sch Schedule, firingID int64) error {
	if sch.WebhookURL == "" {
		return nil
	}
	if _, err := tx.Exec(ctx, `UPDATE firings SET webhook = 'pending' WHERE id = $1`, firingID); err != nil {
		return err
	}
	return courier.Announce(ctx, tx, firingID)
}

// RecordWebhook notes how the call of a firing's webhook stands, and its last error.
func (s *Store) RecordWebhook(ctx context.Context, firingID int64, state, failure string) error {
	_, err := s.pool.Exec(ctx, `UPDATE firings SET webhook = $2, webhook_error = $3 WHERE id = $1`, firingID, state, failure)
	return err
}
