package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// PlanSummary is what a list shows of a plan.
type PlanSummary struct {
	ID           int64
	WorkspaceID  int64
	ScenarioID   int64
	ScenarioName string
	RunID        int64
	InputsID     int64
	// TableID is that of the plan's measured distances, if it has any.
	TableID   *int64
	Version   int
	CreatedAt time.Time
	Author    string
	// StartPlanID is the plan that its search started from, if that is still kept.
	StartPlanID *int64
	// Revision, Settings and Units are as they were when the run was queued.
	Revision     int64
	Settings     scenario.Settings
	Units        scenario.Units
	TotalCost    float64
	OpeningCost  float64
	HandlingCost float64
	Distance     float64
	OpenSites    int
	SiteIDs      []string
	Tours        int
	Feasible     bool
	PlanLabel
}

// Cost gives the total with its parts.
func (p PlanSummary) Cost() planner.Cost {
	return planner.Cost{Total: p.TotalCost, Opening: p.OpeningCost, Handling: p.HandlingCost, Routing: p.TotalCost - p.OpeningCost - p.HandlingCost}
}

// Measure says what the plan's costs are counted in.
func (p PlanSummary) Measure() compare.Measure { return p.inputs(nil).Measure() }

func (p PlanSummary) inputs(problem *planner.Problem) compare.Inputs {
	inputs := compare.Inputs{Settings: p.Settings, Units: p.Units, Problem: problem}
	if p.TableID != nil {
		inputs.TableID = *p.TableID
	}
	return inputs
}

// Plan is a run's result with the inputs that it was made from. Callers share
// Problem and Result, and must not change them.
type Plan struct {
	PlanSummary
	// Problem lacks its matrix, which Distances refers to.
	Problem   *planner.Problem
	Result    *planner.Plan
	Distances Distances
	// PackedPaths are for [Plan.Paths] to read.
	PackedPaths [][]byte
}

const selectPlans = `
	SELECT p.id, s.workspace_id, s.id, s.name, p.run_id, p.inputs_id, p.table_id, p.version, p.created_at, r.author, r.start_plan_id,
		r.revision, p.settings, p.units, p.total_cost, p.opening_cost, p.handling_cost, p.distance, p.open_sites, p.site_ids,
		p.tours, p.feasible, coalesce(l.name, ''), coalesce(l.note, ''), s.adopted_plan_id IS NOT DISTINCT FROM p.id
	FROM plans p JOIN scenarios s ON s.id = p.scenario_id JOIN runs r ON r.id = p.run_id
	LEFT JOIN plan_labels l ON l.plan_id = p.id `

var scanPlan = pgx.RowToStructByPos[PlanSummary]

// PlanSummary finds one plan without its tours and inputs.
func (s *Store) PlanSummary(ctx context.Context, id int64) (PlanSummary, error) {
	return queryOne(ctx, s.pool, "plan", scanPlan, selectPlans+`WHERE p.id = $1`, id)
}

// Plan finds one plan.
func (s *Store) Plan(ctx context.Context, id int64) (plan Plan, err error) {
	if plan.PlanSummary, err = s.PlanSummary(ctx, id); err != nil {
		return plan, err
	}
	var loads errgroup.Group
	loads.Go(func() (err error) {
		plan.Problem, err = s.problem(ctx, plan.InputsID)
		return err
	})
	found, err := s.result(ctx, id)
	plan.Result, plan.Distances, plan.PackedPaths = found.Plan, Distances{plan.TableID, found.Rows}, found.Paths
	if problemErr := loads.Wait(); err == nil {
		err = problemErr
	}
	return plan, err
}

func (s *Store) result(ctx context.Context, planID int64) (result, error) {
	return cached(ctx, s.results, planID, func(ctx context.Context) (result, error) {
		return queryOne(ctx, s.pool, "plan", pgx.RowToStructByPos[result], `SELECT result, table_rows, paths FROM plans WHERE id = $1`, planID)
	})
}

// Compare sets plan b beside plan a. Plans of two workspaces give [ErrNotFound].
func (s *Store) Compare(ctx context.Context, a, b int64) (plans [2]Plan, comparison *compare.Comparison, err error) {
	var loads errgroup.Group
	var sides [2]compare.Side
	for i, id := range []int64{a, b} {
		loads.Go(func() (err error) {
			plans[i], err = s.Plan(ctx, id)
			sides[i] = compare.Side{Inputs: plans[i].inputs(plans[i].Problem), Plan: plans[i].Result}
			return err
		})
	}
	if err := loads.Wait(); err != nil {
		return plans, nil, err
	}
	if plans[0].WorkspaceID != plans[1].WorkspaceID {
		return plans, nil, fmt.Errorf("plan %d was %w in the workspace of plan %d", b, ErrNotFound, a)
	}
	return plans, compare.Plans(sides[0], sides[1]), nil
}

// Plans lists a scenario's plans, the newest first.
func (s *Store) Plans(ctx context.Context, scenarioID int64, page Page) ([]PlanSummary, error) {
	return queryAll(ctx, s.pool, scanPlan, selectPlans+`WHERE s.id = $1 ORDER BY version DESC LIMIT $2 OFFSET $3`,
		scenarioID, page.Limit, page.Offset)
}

// WorkspacePlans lists a workspace's plans by scenario, the newest of each first.
func (s *Store) WorkspacePlans(ctx context.Context, workspaceID int64) ([]PlanSummary, error) {
	return queryAll(ctx, s.pool, scanPlan, selectPlans+`WHERE s.workspace_id = $1 ORDER BY s.study_id NULLS FIRST, s.id, version DESC`, workspaceID)
}

// latestPlans gives the newest plan of some scenarios, by the scenario's id.
func latestPlans(ctx context.Context, db querier, condition string, id int64) (map[int64]PlanSummary, error) {
	plans, err := queryAll(ctx, db, scanPlan, selectPlans+`WHERE p.version = s.last_version AND `+condition, id)
	latest := make(map[int64]PlanSummary, len(plans))
	for _, plan := range plans {
		latest[plan.ScenarioID] = plan
	}
	return latest, err
}

// standingPlan gives a scenario's adopted plan, or else its latest.
func standingPlan(ctx context.Context, db querier, scenarioID int64) (plan PlanSummary, found bool, err error) {
	plan, err = queryOne(ctx, db, "plan", scanPlan, selectPlans+`WHERE s.id = $1
		ORDER BY s.adopted_plan_id IS NOT DISTINCT FROM p.id DESC, version DESC LIMIT 1`, scenarioID)
	if errors.Is(err, ErrNotFound) {
		return plan, false, nil
	}
	return plan, err == nil, err
}

// Counterpart picks the plan that one is most likely to be compared with: its
// scenario's adopted plan or version before, or else the standing plan of the parent
// scenario, of the baseline, or of any other.
func (s *Store) Counterpart(ctx context.Context, plan PlanSummary) (PlanSummary, error) {
	return queryOne(ctx, s.pool, "a second plan", scanPlan, selectPlans+`WHERE s.workspace_id = $1 AND p.id <> $2
		ORDER BY s.id = $3 AND (p.id < $2 OR s.adopted_plan_id IS NOT DISTINCT FROM p.id) DESC,
			s.id IS NOT DISTINCT FROM (SELECT parent_id FROM scenarios WHERE id = $3) DESC, s.baseline DESC, s.study_id IS NULL DESC,
			s.adopted_plan_id IS NOT DISTINCT FROM p.id DESC, p.id DESC LIMIT 1`, plan.WorkspaceID, plan.ID, plan.ScenarioID)
}
