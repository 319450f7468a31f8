package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/compare"
)

// Trouble is the latest thing to have happened in a scenario, where that is a failure.
type Trouble struct {
	ScenarioID   int64
	ScenarioName string
	// ScheduleID is nil unless a schedule was behind it.
	ScheduleID *int64
	At         time.Time
	// OfWebhook says that the replan went well, but its webhook could not be called.
	OfWebhook bool
	Reason    string
}

// troubles lists the failures in a workspace that no later run has made good. Inputs that
// are again those of the latest plan make one good too.
func (s *Store) troubles(ctx context.Context, workspaceID int64) ([]Trouble, error) {
	return queryAll(ctx, s.pool, pgx.RowToStructByPos[Trouble], `
		SELECT s.id, s.name, latest.schedule_id, latest.at, latest.of_webhook, latest.reason FROM scenarios s, LATERAL (
			(SELECT schedule_id, finished_at AS at, false AS of_webhook, failure AS reason FROM runs
				WHERE scenario_id = s.id AND state IN ('done', 'failed') ORDER BY id DESC LIMIT 1)
			UNION ALL
			(SELECT f.schedule_id, coalesce(r.finished_at, f.fired_at), outcome = 'done', CASE WHEN outcome = 'done' THEN webhook_error ELSE reason END
				FROM firings f JOIN schedules ON schedules.id = f.schedule_id LEFT JOIN runs r ON r.id = f.run_id
				WHERE schedules.scenario_id = s.id AND outcome IN ('done', 'failed') ORDER BY f.id DESC LIMIT 1)
			ORDER BY at DESC, reason DESC LIMIT 1) AS latest
		WHERE s.workspace_id = $1 AND s.study_id IS NULL AND latest.reason <> '' AND (latest.of_webhook OR NOT EXISTS (
			SELECT FROM firings f JOIN schedules ON schedules.id = f.schedule_id
			WHERE schedules.scenario_id = s.id AND f.fired_at > latest.at AND f.reason = $2))
		ORDER BY latest.at DESC`, workspaceID, unchangedInputs)
}

// Replan is a scenario's latest plan, beside the one that it is judged against.
type Replan struct {
	Latest, Against PlanSummary
	Sentence        string
}

// shownReplans keeps a front page short, and quick.
const shownReplans = 3

// replans lists the newest plans that came after their scenario's adopted plan. With
// none adopted, a scheduled plan is set against the one that it started from.
func (s *Store) replans(ctx context.Context, workspaceID int64) (replans []Replan, err error) {
	pairs, err := queryAll(ctx, s.pool, pgx.RowTo[[2]int64], `
		SELECT ARRAY[against, p.id] FROM scenarios s
		JOIN plans p ON p.scenario_id = s.id AND p.version = s.last_version JOIN runs r ON r.id = p.run_id,
		coalesce(s.adopted_plan_id, CASE WHEN r.scheduled THEN r.start_plan_id END) AS against
		WHERE s.workspace_id = $1 AND against <> p.id ORDER BY p.id DESC LIMIT $2`, workspaceID, shownReplans)
	if err != nil {
		return nil, err
	}
	for _, pair := range pairs {
		var replan Replan
		replan.Sentence, err = cached(ctx, s.sentences, pair, func(ctx context.Context) (string, error) {
			_, comparison, err := s.Compare(ctx, pair[0], pair[1])
			if err != nil {
				return "", err
			}
			return comparison.SentenceOn("it"), nil
		})
		if err == nil {
			replan.Against, err = s.PlanSummary(ctx, pair[0])
		}
		if err == nil {
			replan.Latest, err = s.PlanSummary(ctx, pair[1])
		}
		if err == nil {
			replans = append(replans, replan)
		} else if unlessGone(err) != nil {
			return nil, err
		}
	}
	return replans, nil
}

// Overview is what a workspace's front page says of its scenarios.
type Overview struct {
	Scenarios []Scenario
	// Latest holds the newest plan of each scenario that has one.
	Latest   map[int64]PlanSummary
	Replans  []Replan
	Troubles []Trouble
}

// Overview gathers a workspace's scenarios and their news.
func (s *Store) Overview(ctx context.Context, workspaceID int64) (o Overview, err error) {
	if o.Scenarios, err = s.Scenarios(ctx, workspaceID, Everything); err != nil {
		return o, err
	}
	if o.Latest, err = latestPlans(ctx, s.pool, `s.workspace_id = $1 AND s.study_id IS NULL`, workspaceID); err != nil {
		return o, err
	}
	if o.Replans, err = s.replans(ctx, workspaceID); err != nil {
		return o, err
	}
	o.Troubles, err = s.troubles(ctx, workspaceID)
	return o, err
}

// Rank orders the scenarios that have a plan. An entry's index is into Scenarios.
func (o Overview) Rank() (ranked []compare.Entry, reference compare.Entry) {
	var entries []compare.Entry
	for i, sc := range o.Scenarios {
		if plan, planned := o.Latest[sc.ID]; planned {
			entries = append(entries, compare.Entry{Index: i, Measure: plan.Measure(), Cost: plan.TotalCost, Feasible: plan.Feasible, Baseline: sc.Baseline})
		}
	}
	return compare.Rank(entries)
}
