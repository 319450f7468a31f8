package store

import (
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
)

// Scenario is a named set of settings laid over a workspace's places.
type Scenario struct {
	ID          int64
	WorkspaceID int64
	Name        string
	Settings    scenario.Settings
	CreatedAt   time.Time
	// Planning says whether a run is queued or running.
	Planning bool
}

// NewScenario gives a scenario of a workspace to fill in and create.
func NewScenario(workspace Workspace) Scenario {
	return Scenario{WorkspaceID: workspace.ID, Settings: scenario.Defaults(workspace.Units)}
}

// Check finds the fields that cannot be saved.
func (sc Scenario) Check(units scenario.Units) scenario.Faults {
	faults := sc.Settings.Check(units)
	faults.CheckName("name", sc.Name)
	return faults
}

const scenarioColumns = `s.id, s.workspace_id, s.name, s.settings, s.created_at,
	EXISTS (SELECT FROM runs WHERE scenario_id = s.id AND state IN ('queued', 'running'))`

var scanScenario = pgx.RowToStructByPos[Scenario]

// CreateScenario saves a new scenario, or gives [scenario.Faults].
func (s *Store) CreateScenario(ctx context.Context, sc Scenario) (created Scenario, err error) {
	err = s.inWorkspace(ctx, sc.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		created, err = createScenario(ctx, tx, workspace, sc)
		return err
	})
	return created, err
}

func createScenario(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario) (Scenario, error) {
	if err := checkScenario(ctx, tx, workspace, sc, scenario.Settings{}); err != nil {
		return Scenario{}, err
	}
	return queryOne(ctx, tx, "scenario", scanScenario,
		`INSERT INTO scenarios AS s (workspace_id, name, settings) VALUES ($1, $2, $3) RETURNING `+scenarioColumns,
		workspace.ID, strings.TrimSpace(sc.Name), sc.Settings)
}

// UpdateScenario saves a scenario's name and settings, or gives
// [scenario.Faults]. Its plans and its queued runs are not affected.
func (s *Store) UpdateScenario(ctx context.Context, sc Scenario) (saved Scenario, err error) {
	err = s.inWorkspace(ctx, sc.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		before, err := findScenario(ctx, tx, sc.ID)
		if err != nil {
			return err
		}
		if err := checkScenario(ctx, tx, workspace, sc, before.Settings); err != nil {
			return err
		}
		saved, err = queryOne(ctx, tx, "scenario", scanScenario,
			`UPDATE scenarios s SET name = $3, settings = $4 WHERE id = $1 AND workspace_id = $2 RETURNING `+scenarioColumns,
			sc.ID, workspace.ID, strings.TrimSpace(sc.Name), sc.Settings)
		return err
	})
	return saved, err
}

// Scenario finds one scenario.
func (s *Store) Scenario(ctx context.Context, id int64) (Scenario, error) {
	return findScenario(ctx, s.pool, id)
}

func findScenario(ctx context.Context, db querier, id int64) (Scenario, error) {
	return queryOne(ctx, db, "scenario", scanScenario, `SELECT `+scenarioColumns+` FROM scenarios s WHERE id = $1`, id)
}

// Scenarios lists a workspace's scenarios, the oldest first.
func (s *Store) Scenarios(ctx context.Context, workspaceID int64, page Page) ([]Scenario, error) {
	return queryAll(ctx, s.pool, scanScenario,
		`SELECT `+scenarioColumns+` FROM scenarios s WHERE workspace_id = $1 ORDER BY id LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

// DeleteScenario deletes a scenario with its runs and plans, and the inputs
// and distances that nothing else shares.
func (s *Store) DeleteScenario(ctx context.Context, sc Scenario) error {
	return s.inWorkspace(ctx, sc.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		_, err := queryOne(ctx, tx, "scenario", pgx.RowTo[int64],
			`DELETE FROM scenarios WHERE id = $1 AND workspace_id = $2 RETURNING id`, sc.ID, workspace.ID)
		if err != nil {
			return err
		}
		if err := deleteUnusedInputs(ctx, tx, workspace.ID); err != nil {
			return err
		}
		return deleteUnusedTables(ctx, tx, workspace.ID)
	})
}
