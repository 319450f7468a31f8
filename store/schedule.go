package store

import (
	"context"
	"crypto/rand"
	"errors"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/timetable"
	"github.com/depotplan/depotplan/internal/wording"
)

const (
	maxSchedules = 20
	maxKept      = 100_000
)

// Schedule is a recurring run of a scenario.
type Schedule struct {
	ID         int64
	ScenarioID int64
	Cron       string
	TimeZone   string
	// NextAt is nil while the schedule is paused.
	NextAt        *time.Time
	Paused        bool
	SkipUnchanged bool
	// KeepLast is how many of its versions are kept, or 0 for all.
	KeepLast int
	// WebhookURL is empty for none. It and the secret are for administrators alone.
	WebhookURL, WebhookSecret string
	CreatedAt                 time.Time
}

// Timetable gives [scenario.Faults] for a schedule that cannot be saved.
func (sch Schedule) Timetable() (timetable.Timetable, error) {
	faults := scenario.Faults{}
	faults.CheckText("cron", sch.Cron, 200)
	table, err := timetable.Parse(sch.Cron, sch.TimeZone)
	if errors.Is(err, timetable.ErrZone) {
		faults.Add("time_zone", wording.Sentence(err.Error()))
	} else if err != nil {
		faults.Add("cron", wording.Sentence(err.Error()))
	}
	if sch.KeepLast < 0 || sch.KeepLast > maxKept {
		faults.Add("keep_last", "Enter a number of versions up to 100,000, or leave it blank to keep all.")
	}
	return table, faults.Err()
}

// Upcoming lists the next five times, or none if the schedule is paused or not valid.
func (sch Schedule) Upcoming() []time.Time {
	table, err := sch.Timetable()
	if err != nil || sch.Paused {
		return nil
	}
	if sch.NextAt != nil {
		return table.Upcoming(sch.NextAt.Add(-time.Second), 5)
	}
	return table.Upcoming(time.Now(), 5)
}

const scheduleColumns = `id, scenario_id, cron, time_zone, next_at, next_at IS NULL, skip_unchanged, keep_last, webhook_url, webhook_secret, created_at`

var scanSchedule = pgx.RowToStructByPos[Schedule]

func scheduleTime(ctx context.Context, db querier) (time.Time, error) {
	return queryOne(ctx, db, "time", pgx.RowTo[time.Time], `SELECT schedule_time()`)
}

// arm checks a schedule, and works out when it is next due if that is not known.
func (sch *Schedule) arm(ctx context.Context, db querier) error {
	sch.Cron, sch.TimeZone = strings.Join(strings.Fields(sch.Cron), " "), strings.TrimSpace(sch.TimeZone)
	table, err := sch.Timetable()
	switch {
	case err != nil:
		return err
	case sch.Paused:
		sch.NextAt = nil
	case sch.NextAt == nil:
		now, err := scheduleTime(ctx, db)
		sch.NextAt = new(table.Next(now))
		return err
	}
	return nil
}

// CreateSchedule saves a new schedule, or gives [scenario.Faults].
func (s *Store) CreateSchedule(ctx context.Context, sch Schedule) (created Schedule, err error) {
	err = s.inScenario(ctx, sch.ScenarioID, func(tx pgx.Tx, _ Workspace, sc Scenario) error {
		if sc.StudyID != nil {
			return errPartOfStudy
		}
		if err := sch.arm(ctx, tx); err != nil {
			return err
		}
		created, err = queryOne(ctx, tx, "schedule", scanSchedule, `
			INSERT INTO schedules (scenario_id, cron, time_zone, next_at, skip_unchanged, keep_last)
			SELECT $1, $2, $3, $4, $5, $6 WHERE (SELECT count(*) FROM schedules WHERE scenario_id = $1) < $7 RETURNING `+scheduleColumns,
			sc.ID, sch.Cron, sch.TimeZone, sch.NextAt, sch.SkipUnchanged, sch.KeepLast, maxSchedules)
		if errors.Is(err, ErrNotFound) {
			return &ConflictError{"a scenario can have at most 20 schedules"}
		} else if err != nil {
			return err
		}
		return created.audit(ctx, tx, sc, "Added")
	})
	return created, err
}

// ChangeSchedule saves what change makes of a schedule, or gives [scenario.Faults]. The
// times that pass while it is paused are not caught up. A new webhook gets a new secret.
func (s *Store) ChangeSchedule(ctx context.Context, id int64, change func(*Schedule) error) (saved Schedule, err error) {
	err = s.inSchedule(ctx, id, func(tx pgx.Tx, _ Workspace, sc Scenario, before Schedule) error {
		sch := before
		if err := change(&sch); err != nil {
			return err
		}
		if sch.Cron != before.Cron || sch.TimeZone != before.TimeZone {
			sch.NextAt = nil
		}
		if sch.WebhookURL == "" {
			sch.WebhookSecret = ""
		} else if sch.WebhookURL != before.WebhookURL {
			sch.WebhookSecret = rand.Text()
		}
		if err := sch.arm(ctx, tx); err != nil {
			return err
		}
		deed := "Changed"
		if sch.WebhookURL != before.WebhookURL {
			deed = "Changed the webhook of"
		} else if sch.Paused != before.Paused {
			deed = map[bool]string{true: "Paused", false: "Resumed"}[sch.Paused]
		}
		if err := sch.audit(ctx, tx, sc, deed); err != nil {
			return err
		}
		saved, err = queryOne(ctx, tx, "schedule", scanSchedule, `
			UPDATE schedules SET cron = $2, time_zone = $3, next_at = $4, skip_unchanged = $5, keep_last = $6, webhook_url = $7, webhook_secret = $8
			WHERE id = $1 RETURNING `+scheduleColumns,
			id, sch.Cron, sch.TimeZone, sch.NextAt, sch.SkipUnchanged, sch.KeepLast, sch.WebhookURL, sch.WebhookSecret)
		return err
	})
	return saved, err
}

// inSchedule is [Store.inWorkspace] for the workspace of a schedule. That lock is
// what lets only one of several servers fire it.
func (s *Store) inSchedule(ctx context.Context, id int64, work func(pgx.Tx, Workspace, Scenario, Schedule) error) error {
	unlocked, err := s.Schedule(ctx, id)
	if err != nil {
		return err
	}
	return s.inScenario(ctx, unlocked.ScenarioID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		sch, err := findSchedule(ctx, tx, id)
		if err != nil {
			return err
		}
		return work(tx, workspace, sc, sch)
	})
}

// Schedule finds one schedule.
func (s *Store) Schedule(ctx context.Context, id int64) (Schedule, error) {
	return findSchedule(ctx, s.pool, id)
}

func findSchedule(ctx context.Context, db querier, id int64) (Schedule, error) {
	return queryOne(ctx, db, "schedule", scanSchedule, `SELECT `+scheduleColumns+` FROM schedules WHERE id = $1`, id)
}

// Schedules lists a scenario's schedules, the oldest first.
func (s *Store) Schedules(ctx context.Context, scenarioID int64, page Page) ([]Schedule, error) {
	return queryAll(ctx, s.pool, scanSchedule, `SELECT `+scheduleColumns+` FROM schedules WHERE scenario_id = $1 ORDER BY id LIMIT $2 OFFSET $3`,
		scenarioID, page.Limit, page.Offset)
}

// DeleteSchedule deletes a schedule and its history. Its plans stay.
func (s *Store) DeleteSchedule(ctx context.Context, id int64) error {
	return s.inSchedule(ctx, id, func(tx pgx.Tx, _ Workspace, sc Scenario, sch Schedule) error {
		if _, err := tx.Exec(ctx, `DELETE FROM schedules WHERE id = $1`, id); err != nil {
			return err
		}
		return sch.audit(ctx, tx, sc, "Deleted")
	})
}

func (sch Schedule) audit(ctx context.Context, tx pgx.Tx, sc Scenario, deed string) error {
	return audit(ctx, tx, sc.WorkspaceID, "%s the schedule “%s” of “%s”.", deed, timetable.Describe(sch.Cron), sc.Name)
}
