package store

import (
	"context"
	"fmt"
	"slices"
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
	// ParentID is the scenario that this is a copy of, and StudyID the study that it
	// is a case of.
	ParentID, StudyID *int64
	// Baseline marks the one scenario of a workspace that savings are counted from.
	Baseline bool
	// Planning says whether a run is queued or running.
	Planning bool
}

var errPartOfStudy = &ConflictError{"this scenario is a case of a study; duplicate it to work on it"}

// NewScenario gives a scenario of a workspace to fill in and create.
func NewScenario(workspace Workspace) Scenario {
	return Scenario{WorkspaceID: workspace.ID, Settings: scenario.Defaults(workspace.Units)}
}

// Copy gives a duplicate to name and create.
func (sc Scenario) Copy() Scenario {
	const suffix = " (copy)"
	name := fmt.Sprintf("%.*s", scenario.MaxNameLength-len(suffix), sc.Name) + suffix
	return Scenario{WorkspaceID: sc.WorkspaceID, Name: name, Settings: sc.Settings.Clone(), ParentID: &sc.ID}
}

// Check finds the fields that cannot be saved.
func (sc Scenario) Check(units scenario.Units) scenario.Faults {
	faults := sc.Settings.Check(units)
	faults.CheckName("name", sc.Name)
	return faults
}

const scenarioColumns = `s.id, s.workspace_id, s.name, s.settings, s.created_at, s.parent_id, s.study_id, s.baseline,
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

func createScenario(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario) (created Scenario, err error) {
	var parent Scenario
	if sc.ParentID != nil {
		if parent, err = findScenario(ctx, tx, *sc.ParentID); err != nil {
			return created, err
		}
	}
	if err := checkScenario(ctx, tx, workspace, sc, parent.Settings); err != nil {
		return created, err
	}
	if err := yieldBaseline(ctx, tx, workspace.ID, sc); err != nil {
		return created, err
	}
	if err := audit(ctx, tx, workspace.ID, "Created the scenario “%s”.", sc.Name); err != nil {
		return created, err
	}
	return insertScenario(ctx, tx, workspace, sc)
}

func insertScenario(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario) (Scenario, error) {
	return queryOne(ctx, tx, "scenario", scanScenario, `
		INSERT INTO scenarios AS s (workspace_id, name, settings, parent_id, study_id, baseline)
		VALUES ($1, $2, $3, $4, $5, $6) RETURNING `+scenarioColumns,
		workspace.ID, strings.TrimSpace(sc.Name), sc.Settings, sc.ParentID, sc.StudyID, sc.Baseline)
}

// yieldBaseline takes the mark from the other scenarios, if this one is to have it.
func yieldBaseline(ctx context.Context, tx pgx.Tx, workspaceID int64, sc Scenario) error {
	_, err := tx.Exec(ctx, `UPDATE scenarios SET baseline = false WHERE workspace_id = $1 AND baseline AND id <> $2 AND $3`, workspaceID, sc.ID, sc.Baseline)
	return err
}

// ChangeScenario saves what change makes of a scenario's name, settings and
// baseline mark, or gives [scenario.Faults]. Nothing else changes them in between.
// Its plans and its queued runs are not affected.
func (s *Store) ChangeScenario(ctx context.Context, id int64, change func(*Scenario) error) (saved Scenario, err error) {
	err = s.inScenario(ctx, id, func(tx pgx.Tx, workspace Workspace, before Scenario) error {
		if before.StudyID != nil {
			return errPartOfStudy
		}
		sc := before
		sc.Settings = sc.Settings.Clone()
		if err := change(&sc); err != nil {
			return err
		}
		if err := checkScenario(ctx, tx, workspace, sc, before.Settings); err != nil {
			return err
		}
		if err := yieldBaseline(ctx, tx, workspace.ID, sc); err != nil {
			return err
		}
		if err := audit(ctx, tx, workspace.ID, "Changed the scenario “%s”. %s", before.Name, strings.Join(sc.changesFrom(before, workspace.Units), " ")); err != nil {
			return err
		}
		saved, err = queryOne(ctx, tx, "scenario", scanScenario,
			`UPDATE scenarios s SET name = $2, settings = $3, baseline = $4 WHERE id = $1 RETURNING `+scenarioColumns,
			id, strings.TrimSpace(sc.Name), sc.Settings, sc.Baseline)
		return err
	})
	return saved, err
}

// inScenario is [Store.inWorkspace] for the workspace of a scenario.
func (s *Store) inScenario(ctx context.Context, id int64, work func(pgx.Tx, Workspace, Scenario) error) error {
	unlocked, err := s.Scenario(ctx, id)
	if err != nil {
		return err
	}
	return s.inWorkspace(ctx, unlocked.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		sc, err := findScenario(ctx, tx, id)
		if err != nil {
			return err
		}
		return work(tx, workspace, sc)
	})
}

// Scenario finds one scenario.
func (s *Store) Scenario(ctx context.Context, id int64) (Scenario, error) {
	return findScenario(ctx, s.pool, id)
}

func findScenario(ctx context.Context, db querier, id int64) (Scenario, error) {
	return queryOne(ctx, db, "scenario", scanScenario, `SELECT `+scenarioColumns+` FROM scenarios s WHERE id = $1`, id)
}

// Scenarios lists a workspace's scenarios, the oldest first, without the cases of studies.
func (s *Store) Scenarios(ctx context.Context, workspaceID int64, page Page) ([]Scenario, error) {
	return queryAll(ctx, s.pool, scanScenario,
		`SELECT `+scenarioColumns+` FROM scenarios s WHERE workspace_id = $1 AND study_id IS NULL ORDER BY id LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

// Baseline finds the baseline among scenarios.
func Baseline(scenarios []Scenario) (baseline Scenario, found bool) {
	if at := slices.IndexFunc(scenarios, func(sc Scenario) bool { return sc.Baseline }); at >= 0 {
		return scenarios[at], true
	}
	return Scenario{}, false
}

// DeleteScenario deletes a scenario with its runs, plans and studies, and the
// inputs and distances that nothing else shares.
func (s *Store) DeleteScenario(ctx context.Context, sc Scenario) error {
	return s.inScenario(ctx, sc.ID, func(tx pgx.Tx, workspace Workspace, sc Scenario) error {
		if sc.StudyID != nil {
			return &ConflictError{"this scenario is a case of a study, and is deleted with it"}
		}
		if err := audit(ctx, tx, workspace.ID, "Deleted the scenario “%s”.", sc.Name); err != nil {
			return err
		}
		if _, err := tx.Exec(ctx, `DELETE FROM scenarios WHERE id = $1`, sc.ID); err != nil {
			return err
		}
		return deleteUnused(ctx, tx, workspace.ID)
	})
}

func deleteUnused(ctx context.Context, tx pgx.Tx, workspaceID int64) error {
	if err := deleteUnusedInputs(ctx, tx, workspaceID); err != nil {
		return err
	}
	return deleteUnusedTables(ctx, tx, workspaceID)
}
