package store

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/timetable"
	"github.com/depotplan/depotplan/planner"
)

// Cause says why a schedule fired.
type Cause string

// The causes of a firing.
const (
	Due Cause = "due"
	// CatchUp stands for all the times that were missed while no server ran.
	CatchUp Cause = "catch_up"
	ByHand  Cause = "by_hand"
)

// Outcomes of a firing, besides the ways in which a run ends.
const (
	Pending RunState = "pending"
	Skipped RunState = "skipped"
)

const (
	// punctual is how late a schedule may fire and not count as catching up.
	punctual = time.Minute
	// keptFirings is the length of a schedule's history.
	keptFirings = 1000
)

// Firing is one time that a schedule came due or was run by hand.
type Firing struct {
	ID         int64
	ScheduleID int64
	Cause      Cause
	DueAt      time.Time
	FiredAt    time.Time
	// RunID and PlanID are nil if there was none, or it has been dropped.
	RunID, PlanID *int64
	Outcome       RunState
	// Reason says why it failed or was skipped.
	Reason    string
	Version   int
	TotalCost float64
	// Webhook is "", "pending", "delivered" or "failed".
	Webhook, WebhookError string
}

const firingColumns = `f.id, f.schedule_id, f.cause, f.due_at, f.fired_at, f.run_id, (SELECT id FROM plans WHERE run_id = f.run_id),
	f.outcome, f.reason, f.version, f.total_cost, f.webhook, f.webhook_error`

var scanFiring = pgx.RowToStructByPos[Firing]

// Firings lists a schedule's history, the newest first.
func (s *Store) Firings(ctx context.Context, scheduleID int64, page Page) ([]Firing, error) {
	return queryAll(ctx, s.pool, scanFiring, `SELECT `+firingColumns+` FROM firings f WHERE schedule_id = $1 ORDER BY f.id DESC LIMIT $2 OFFSET $3`,
		scheduleID, page.Limit, page.Offset)
}

// Firing finds one firing.
func (s *Store) Firing(ctx context.Context, id int64) (Firing, error) {
	return queryOne(ctx, s.pool, "firing", scanFiring, `SELECT `+firingColumns+` FROM firings f WHERE id = $1`, id)
}

// FireDue fires each schedule whose time has come. The transaction that queues the run
// also moves the schedule on, so it happens once or not at all.
func (s *Store) FireDue(ctx context.Context, courier Courier) error {
	due, err := queryAll(ctx, s.pool, pgx.RowTo[int64], `SELECT id FROM schedules WHERE next_at <= schedule_time() ORDER BY next_at`)
	for _, id := range due {
		err = errors.Join(err, unlessGone(s.inSchedule(ctx, id, func(tx pgx.Tx, workspace Workspace, sc Scenario, sch Schedule) error {
			now, err := scheduleTime(ctx, tx)
			if err != nil || sch.Paused || sch.NextAt.After(now) {
				return err
			}
			table, err := sch.Timetable()
			if err != nil {
				return err
			}
			if _, err := tx.Exec(ctx, `UPDATE schedules SET next_at = $2 WHERE id = $1`, id, table.Next(now)); err != nil {
				return err
			}
			firing := Firing{Cause: Due, DueAt: *sch.NextAt}
			if now.Sub(firing.DueAt) > punctual {
				firing.Cause = CatchUp
			}
			_, err = s.fire(access.As(ctx, access.Actor{Name: "Schedule: " + timetable.Describe(sch.Cron)}), tx, workspace, sc, sch, firing, courier)
			return err
		})))
	}
	return err
}

func unlessGone(err error) error {
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

// FireNow runs a schedule by hand, also if it is paused or nothing has changed. Its
// next time stays as it is.
func (s *Store) FireNow(ctx context.Context, id int64, courier Courier) (fired Firing, err error) {
	err = s.inSchedule(ctx, id, func(tx pgx.Tx, workspace Workspace, sc Scenario, sch Schedule) error {
		now, err := scheduleTime(ctx, tx)
		if err != nil {
			return err
		}
		sch.SkipUnchanged = false
		if fired, err = s.fire(ctx, tx, workspace, sc, sch, Firing{Cause: ByHand, DueAt: now}, courier); err != nil {
			return err
		}
		return sch.audit(ctx, tx, sc, "Ran")
	})
	return fired, err
}

// skip says why a schedule queues no run this time.
type skip string

const unchangedInputs = "the inputs had not changed"

func (s skip) Error() string { return string(s) }

// fire records a scenario that cannot be planned as a failure, and not as an error.
func (s *Store) fire(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario, sch Schedule, firing Firing, courier Courier) (Firing, error) {
	err := pgx.BeginFunc(ctx, tx, func(tx pgx.Tx) error {
		run, err := s.createRun(ctx, tx, workspace, sc, order{Courier: courier, schedule: &sch})
		if err == nil {
			firing.RunID = &run.ID
		}
		return err
	})
	_, skipped := errors.AsType[skip](err)
	_, malformed := errors.AsType[*planner.InputError](err)
	_, impossible := errors.AsType[*planner.ImpossibleError](err)
	switch {
	case err == nil:
		firing.Outcome = Pending
	case skipped:
		firing.Outcome, firing.Reason = Skipped, err.Error()
	case malformed, impossible:
		firing.Outcome, firing.Reason = Failed, err.Error()
	default:
		return firing, err
	}
	firing, err = queryOne(ctx, tx, "firing", scanFiring, `
		WITH old AS (DELETE FROM firings WHERE id IN (SELECT id FROM firings WHERE schedule_id = $1 ORDER BY id DESC OFFSET $7))
		INSERT INTO firings AS f (schedule_id, cause, due_at, run_id, outcome, reason) VALUES ($1, $2, $3, $4, $5, $6) RETURNING `+firingColumns,
		sch.ID, firing.Cause, firing.DueAt, firing.RunID, firing.Outcome, firing.Reason, keptFirings)
	if err == nil && firing.Outcome == Failed {
		err = announce(ctx, tx, courier, sch, firing.ID)
	}
	return firing, err
}

// checkNeeded gives a [skip] if the schedule's run before this one has not begun, or if
// it skips unchanged inputs and these are those of the scenario's latest plan.
func (sch Schedule) checkNeeded(ctx context.Context, tx pgx.Tx, sc Scenario, inputsID int64, distances Distances) error {
	reason, err := queryOne(ctx, tx, "schedule", pgx.RowTo[skip], `SELECT CASE
		WHEN EXISTS (SELECT FROM runs WHERE schedule_id = $1 AND state = 'queued' AND attempt = 0) THEN 'the run before it was still waiting'
		WHEN $2 AND EXISTS (SELECT FROM plans p JOIN scenarios s ON s.id = p.scenario_id AND p.version = s.last_version
			WHERE s.id = $3 AND p.inputs_id = $4 AND p.settings = s.settings AND p.feasible AND ($5::bigint IS NULL OR p.table_id = $5))
			THEN $6
		ELSE '' END`, sch.ID, sch.SkipUnchanged, sc.ID, inputsID, distances.TableID, unchangedInputs)
	if err == nil && reason != "" {
		return reason
	}
	return err
}
