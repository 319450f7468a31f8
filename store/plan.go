package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// PlanSummary is what a list shows of a plan.
type PlanSummary struct {
	ID         int64
	ScenarioID int64
	RunID      int64
	Version    int
	CreatedAt  time.Time
	// Settings and Units are as they were when the run was queued.
	Settings  scenario.Settings
	Units     scenario.Units
	TotalCost float64
	Distance  float64
	OpenSites int
	Tours     int
	Feasible  bool
}

// Plan is a run's result with the inputs that it was made from.
type Plan struct {
	PlanSummary
	WorkspaceID  int64
	ScenarioName string
	// Problem lacks its matrix, which Distances refers to.
	Problem *planner.Problem
	Result  *planner.Plan
	Distances
	// PackedPaths are for [Plan.Paths] to read.
	PackedPaths [][]byte
}

const planColumns = `p.id, p.scenario_id, p.run_id, p.version, p.created_at, p.settings, p.units,
	p.total_cost, p.distance, p.open_sites, p.tours, p.feasible`

// Plan finds one plan.
func (s *Store) Plan(ctx context.Context, id int64) (Plan, error) {
	return queryOne(ctx, s.pool, "plan", pgx.RowToStructByPos[Plan], `
		SELECT `+planColumns+`, s.workspace_id, s.name, i.problem, p.result, p.table_id, p.table_rows, p.paths
		FROM plans p JOIN scenarios s ON s.id = p.scenario_id JOIN inputs i ON i.id = p.inputs_id
		WHERE p.id = $1`, id)
}

// Plans lists a scenario's plans, the newest first.
func (s *Store) Plans(ctx context.Context, scenarioID int64, page Page) ([]PlanSummary, error) {
	return queryAll(ctx, s.pool, pgx.RowToStructByPos[PlanSummary],
		`SELECT `+planColumns+` FROM plans p WHERE scenario_id = $1 ORDER BY version DESC LIMIT $2 OFFSET $3`,
		scenarioID, page.Limit, page.Offset)
}

// LatestPlans gives the newest plan of each of a workspace's scenarios that has
// one, by the scenario's id.
func (s *Store) LatestPlans(ctx context.Context, workspaceID int64) (map[int64]PlanSummary, error) {
	plans, err := queryAll(ctx, s.pool, pgx.RowToStructByPos[PlanSummary], `
		SELECT `+planColumns+` FROM scenarios s
		JOIN plans p ON p.scenario_id = s.id AND p.version = s.last_version
		WHERE s.workspace_id = $1`, workspaceID)
	latest := make(map[int64]PlanSummary, len(plans))
	for _, plan := range plans {
		latest[plan.ScenarioID] = plan
	}
	return latest, err
}
