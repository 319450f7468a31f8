package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/planner"
)

// Study is a set of variations of one scenario, planned together.
type Study struct {
	ID         int64
	ScenarioID int64
	Kind       study.Kind
	CreatedAt  time.Time
	// Cases counts them all, and Pending those that are queued or running.
	Cases, Pending int
}

const selectStudies = `
	SELECT id, scenario_id, kind, created_at,
		(SELECT count(*) FROM scenarios WHERE study_id = t.id),
		(SELECT count(DISTINCT s.id) FROM scenarios s JOIN runs r ON r.scenario_id = s.id WHERE s.study_id = t.id AND r.state IN ('queued', 'running'))
	FROM studies t `

var scanStudy = pgx.RowToStructByPos[Study]

// CreateStudy records a scenario and a run for each case, all on the same data.
// The runs start from the scenario's adopted plan, or else its latest.
func (s *Store) CreateStudy(ctx context.Context, scenarioID int64, kind study.Kind, courier Courier) (created Study, err error) {
	err = s.inScenario(ctx, scenarioID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		start, found, err := standingPlan(ctx, tx, sc.ID)
		switch {
		case err != nil:
			return err
		case sc.StudyID != nil:
			return errPartOfStudy
		case !found:
			return &ConflictError{"a study starts from a plan; plan the scenario first"}
		}
		problem, err := s.resolve(ctx, tx, workspace, sc.Settings)
		if err != nil {
			return err
		}
		variations, err := study.Vary(kind, sc.Settings, problem, start.SiteIDs)
		if err != nil {
			return err
		}
		id, err := queryOne(ctx, tx, "study", pgx.RowTo[int64], `INSERT INTO studies (scenario_id, kind) VALUES ($1, $2) RETURNING id`, sc.ID, kind)
		if err != nil {
			return err
		}
		if err := checkRoom(ctx, tx, len(variations)); err != nil {
			return err
		}
		if err := audit(ctx, tx, workspace.ID, "Started the study “%s” of “%s”.", kind.Title(), sc.Name); err != nil {
			return err
		}
		for _, variation := range variations {
			draft := Scenario{Name: fmt.Sprintf("%.*s", scenario.MaxNameLength, variation.Label), Settings: variation.Settings, ParentID: &sc.ID, StudyID: &id}
			if err := s.createCase(ctx, tx, workspace, draft, variation.Case, order{Courier: courier, startPlanID: &start.ID}); err != nil {
				return err
			}
		}
		created, err = queryOne(ctx, tx, "study", scanStudy, selectStudies+`WHERE id = $1`, id)
		return err
	})
	return created, err
}

// createCase keeps a case that plainly has no plan, since that is a finding too.
func (s *Store) createCase(ctx context.Context, tx pgx.Tx, workspace Workspace, draft Scenario, of study.Case, order order) error {
	sc, err := insertScenario(ctx, tx, workspace, draft)
	if err != nil {
		return err
	}
	var refusal string
	if _, err = s.createRun(ctx, tx, workspace, sc, order); err != nil {
		impossible, found := errors.AsType[*planner.ImpossibleError](err)
		if !found {
			return err
		}
		refusal = impossible.Reason
	}
	_, err = tx.Exec(ctx, `INSERT INTO study_cases (scenario_id, label, value, site_id, reference, refusal) VALUES ($1, $2, $3, $4, $5, $6)`,
		sc.ID, of.Label, of.Value, of.Site, of.Reference, refusal)
	return err
}

// Study finds one study.
func (s *Store) Study(ctx context.Context, id int64) (Study, error) {
	return queryOne(ctx, s.pool, "study", scanStudy, selectStudies+`WHERE id = $1`, id)
}

// Studies lists a scenario's studies, the newest first.
func (s *Store) Studies(ctx context.Context, scenarioID int64, page Page) ([]Study, error) {
	return queryAll(ctx, s.pool, scanStudy, selectStudies+`WHERE scenario_id = $1 ORDER BY id DESC LIMIT $2 OFFSET $3`, scenarioID, page.Limit, page.Offset)
}

// CancelStudy cancels the cases that have not ended. The plans of the others stay.
func (s *Store) CancelStudy(ctx context.Context, id int64) (Study, error) {
	found, err := s.Study(ctx, id)
	if err != nil {
		return found, err
	}
	err = s.inScenario(ctx, found.ScenarioID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		_, err := tx.Exec(ctx, `UPDATE runs SET state = 'cancelled', checkpoint = NULL, finished_at = now()
			WHERE state IN ('queued', 'running') AND scenario_id IN (SELECT id FROM scenarios WHERE study_id = $1)`, id)
		if err != nil {
			return err
		}
		return audit(ctx, tx, workspace.ID, "Cancelled the study “%s” of “%s”.", found.Kind.Title(), sc.Name)
	})
	found.Pending = 0
	return found, err
}

// DeleteStudy deletes a study with the scenarios and plans of its cases.
func (s *Store) DeleteStudy(ctx context.Context, of Study) error {
	return s.inScenario(ctx, of.ScenarioID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		if _, err := tx.Exec(ctx, `DELETE FROM studies WHERE id = $1`, of.ID); err != nil {
			return err
		}
		if err := audit(ctx, tx, workspace.ID, "Deleted the study “%s” of “%s”.", of.Kind.Title(), sc.Name); err != nil {
			return err
		}
		return deleteUnused(ctx, tx, workspace.ID)
	})
}

// StudyCase is a case and how far it has come.
type StudyCase struct {
	study.Case
	ScenarioID int64
	// State is that of its latest run. A case that was refused counts as failed.
	State    RunState
	Progress float64
	Failure  string
	// Refused says that it was found impossible, and so never run.
	Refused bool
	// Plan is nil until it has one.
	Plan *PlanSummary `db:"-"`
}

// Findings gives a study's cases in order, and what they show.
func (s *Store) Findings(ctx context.Context, of Study) ([]StudyCase, study.Findings, error) {
	findings := study.Findings{Kind: of.Kind}
	cases, err := queryAll(ctx, s.pool, pgx.RowToStructByPos[StudyCase], `
		SELECT c.label, c.value, c.site_id, c.reference, s.id, coalesce(r.state, 'failed'), coalesce(r.progress, 0), coalesce(r.failure, c.refusal), r.id IS NULL
		FROM scenarios s JOIN study_cases c ON c.scenario_id = s.id
		LEFT JOIN LATERAL (SELECT * FROM runs WHERE scenario_id = s.id ORDER BY id DESC LIMIT 1) r ON true
		WHERE s.study_id = $1 ORDER BY s.id`, of.ID)
	if err != nil {
		return nil, findings, err
	}
	plans, err := latestPlans(ctx, s.pool, `s.study_id = $1`, of.ID)
	if err != nil {
		return nil, findings, err
	}
	for i := range cases {
		plan, planned := plans[cases[i].ScenarioID]
		if planned {
			cases[i].Plan = &plan
		}
		findings.Results = append(findings.Results, study.Result{
			Case: cases[i].Case, Unfinished: !planned && !cases[i].Refused, Planned: planned, Feasible: plan.Feasible, Cost: plan.Cost(), Sites: plan.SiteIDs,
		})
	}
	if at := slices.IndexFunc(cases, func(c StudyCase) bool { return c.Plan != nil }); at >= 0 {
		plan := cases[at].Plan
		problem, err := s.problem(ctx, plan.InputsID)
		if err != nil {
			return nil, findings, err
		}
		findings.Describe(problem, plan.Units, plan.Settings.Period)
		if cases[at].Reference {
			shareBest(cases, findings, problem)
		}
	}
	return cases, findings, nil
}

// shareBest gives each case the plan that answers it best.
func shareBest(cases []StudyCase, findings study.Findings, unchanged *planner.Problem) {
	best := make([]int, len(cases))
	for i := range cases {
		best[i] = findings.BestFor(i, unchanged)
	}
	ownCases, ownResults := slices.Clone(cases), slices.Clone(findings.Results)
	for i, from := range best {
		cases[i].Plan, findings.Results[i] = ownCases[from].Plan, ownResults[from]
		findings.Results[i].Case = cases[i].Case
	}
}
