package store

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
)

// Workspace is one network: its clients, sites and units.
type Workspace struct {
	ID          int64
	Name        string
	Description string
	scenario.Units
	CreatedAt time.Time
	// Revision rises with every change to the places or the matrices.
	Revision int64
	// Clients, Sites and Scenarios count what the workspace holds.
	Clients, Sites, Scenarios int
}

// NewWorkspace gives a workspace to fill in and create. It is geographic until
// its first file says otherwise.
func NewWorkspace() Workspace {
	return Workspace{Units: scenario.Units{Coordinates: scenario.Geographic}}
}

// Check finds the fields that cannot be saved.
func (w Workspace) Check() scenario.Faults {
	faults := scenario.Faults{}
	faults.CheckName("name", w.Name)
	faults.CheckText("description", w.Description, 500)
	faults.CheckText("unit", w.Unit, 20)
	faults.CheckText("currency", w.Currency, 8)
	if w.Coordinates != scenario.Geographic && w.Coordinates != scenario.Planar {
		faults.Add("coordinates", "Choose geographic or planar.")
	}
	return faults
}

// Takes says whether places with such coordinates may be imported. A workspace
// with no places takes either kind.
func (w Workspace) Takes(coordinates scenario.Coordinates) bool {
	return w.Coordinates == coordinates || w.Clients+w.Sites == 0
}

// CheckCoordinates gives a [*ConflictError] unless the workspace takes them.
func (w Workspace) CheckCoordinates(coordinates scenario.Coordinates) error {
	if w.Takes(coordinates) {
		return nil
	}
	names := map[scenario.Coordinates]string{scenario.Geographic: "lat and lon", scenario.Planar: "x and y"}
	return &ConflictError{fmt.Sprintf("the file has %s, but the places in this workspace have %s: read its coordinates as %s, convert them, or import it into a new workspace",
		names[coordinates], names[w.Coordinates], w.Coordinates)}
}

const workspaceColumns = `w.id, w.name, w.description, w.coordinates, w.unit, w.currency, w.created_at, w.revision,
	(SELECT count(*) FROM clients WHERE workspace_id = w.id),
	(SELECT count(*) FROM sites WHERE workspace_id = w.id),
	(SELECT count(*) FROM scenarios WHERE workspace_id = w.id AND study_id IS NULL)`

func scanWorkspace(row pgx.CollectableRow) (w Workspace, err error) {
	err = row.Scan(&w.ID, &w.Name, &w.Description, &w.Coordinates, &w.Unit, &w.Currency, &w.CreatedAt, &w.Revision,
		&w.Clients, &w.Sites, &w.Scenarios)
	return w, err
}

// CreateWorkspace saves a new workspace, or gives [scenario.Faults].
func (s *Store) CreateWorkspace(ctx context.Context, w Workspace) (Workspace, error) {
	if err := w.Check().Err(); err != nil {
		return Workspace{}, err
	}
	return s.saveWorkspace(ctx, "Created the workspace.", `
		INSERT INTO workspaces AS w (name, description, coordinates, unit, currency) VALUES ($1, $2, $3, $4, $5)`,
		strings.TrimSpace(w.Name), w.Description, w.Coordinates, w.Unit, w.Currency)
}

func (s *Store) saveWorkspace(ctx context.Context, summary, statement string, args ...any) (saved Workspace, err error) {
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if saved, err = queryOne(ctx, tx, "workspace", scanWorkspace, statement+` RETURNING `+workspaceColumns, args...); err != nil {
			return err
		}
		return audit(ctx, tx, saved.ID, "%s", summary)
	})
	return saved, err
}

// UpdateWorkspace saves a workspace's name, description and labels, or gives
// [scenario.Faults]. Its kind of coordinates is set by imports alone.
func (s *Store) UpdateWorkspace(ctx context.Context, w Workspace) (Workspace, error) {
	if err := w.Check().Err(); err != nil {
		return Workspace{}, err
	}
	return s.saveWorkspace(ctx, "Changed the workspace’s settings.", `
		UPDATE workspaces w SET name = $2, description = $3, unit = $4, currency = $5 WHERE id = $1`,
		w.ID, strings.TrimSpace(w.Name), w.Description, w.Unit, w.Currency)
}

// Workspace finds one workspace.
func (s *Store) Workspace(ctx context.Context, id int64) (Workspace, error) {
	return findWorkspace(ctx, s.pool, id)
}

func findWorkspace(ctx context.Context, db querier, id int64) (Workspace, error) {
	return queryOne(ctx, db, "workspace", scanWorkspace, `SELECT `+workspaceColumns+` FROM workspaces w WHERE id = $1`, id)
}

// Workspaces lists workspaces, the newest first.
func (s *Store) Workspaces(ctx context.Context, page Page) ([]Workspace, error) {
	return queryAll(ctx, s.pool, scanWorkspace,
		`SELECT `+workspaceColumns+` FROM workspaces w ORDER BY id DESC LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// DeleteWorkspace deletes a workspace with all that it holds.
func (s *Store) DeleteWorkspace(ctx context.Context, id int64) error {
	return s.inWorkspace(ctx, id, func(tx pgx.Tx, _ Workspace) error {
		if err := audit(ctx, tx, id, "Deleted the workspace."); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, `DELETE FROM workspaces WHERE id = $1`, id)
		return err
	})
}

// inWorkspace runs a transaction that holds the workspace's lock. Every change
// to places and every snapshot of them takes it, so a run never sees half of an
// import.
func (s *Store) inWorkspace(ctx context.Context, id int64, work func(pgx.Tx, Workspace) error) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `SELECT FROM workspaces WHERE id = $1 FOR UPDATE`, id); err != nil {
			return err
		}
		workspace, err := findWorkspace(ctx, tx, id)
		if err != nil {
			return err
		}
		return work(tx, workspace)
	})
}

// changeWorkspace is [Store.inWorkspace] for work that changes places or matrices.
func (s *Store) changeWorkspace(ctx context.Context, id int64, work func(pgx.Tx, Workspace) error) error {
	return s.inWorkspace(ctx, id, func(tx pgx.Tx, workspace Workspace) error {
		if _, err := tx.Exec(ctx, `UPDATE workspaces SET revision = revision + 1 WHERE id = $1`, id); err != nil {
			return err
		}
		return work(tx, workspace)
	})
}

// inSnapshot reads a workspace as it is at one moment, and waits for no lock.
func (s *Store) inSnapshot(ctx context.Context, id int64, read func(pgx.Tx, Workspace) error) error {
	return pgx.BeginTxFunc(ctx, s.pool, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		workspace, err := findWorkspace(ctx, tx, id)
		if err != nil {
			return err
		}
		return read(tx, workspace)
	})
}
