package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
)

// Undo is a change to a table that can be taken back for 30 days.
type Undo struct {
	// ID is zero for a change that was not recorded.
	ID        int64
	Table     Table
	Summary   string
	CreatedAt time.Time
}

const (
	undoColumns = `id, place_table, summary, created_at`
	expiredUndo = `created_at < now() - interval '30 days'`
)

var scanUndo = pgx.RowToStructByPos[Undo]

func keepUndo(ctx context.Context, tx pgx.Tx, workspaceID int64, coordinates scenario.Coordinates, table Table, change edit.Change) (Undo, error) {
	if change.Summary == "" {
		return Undo{}, nil
	}
	return queryOne(ctx, tx, "change", scanUndo, `
		WITH expired AS (DELETE FROM undos WHERE `+expiredUndo+`)
		INSERT INTO undos (workspace_id, place_table, coordinates, summary, before, after)
		VALUES ($1, $2, $3, $4, $5, $6) RETURNING `+undoColumns,
		workspaceID, table, coordinates, change.Summary, change.Before, change.After)
}

// Undos lists the changes to a table that can be taken back, the newest first.
func (s *Store) Undos(ctx context.Context, workspaceID int64, table Table, page Page) ([]Undo, error) {
	return queryAll(ctx, s.pool, scanUndo, `SELECT `+undoColumns+` FROM undos
		WHERE workspace_id = $1 AND place_table = $2 AND NOT `+expiredUndo+` ORDER BY id DESC LIMIT $3 OFFSET $4`,
		workspaceID, table, page.Limit, page.Offset)
}

// Undone says what came of taking a change back.
type Undone struct {
	Summary string
	// Kept lists the ids of rows that were changed again since, and so left alone.
	Kept []string
}

// Undo takes a change back. If every row of it has been changed again, it gives a
// [ConflictError] and the change stays on record.
func (s *Store) Undo(ctx context.Context, workspaceID int64, table Table, id int64) (undone Undone, err error) {
	type record struct {
		Coordinates scenario.Coordinates
		edit.Change
	}
	err = s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		found, err := queryOne(ctx, tx, "change", pgx.RowToStructByPos[record], `
			DELETE FROM undos WHERE id = $1 AND workspace_id = $2 AND place_table = $3
			RETURNING coordinates, summary, before, after`, id, workspaceID, table)
		if err != nil {
			return err
		}
		if !workspace.Takes(found.Coordinates) {
			return &ConflictError{"the workspace has had another kind of coordinates since, so this cannot be undone"}
		}
		if err := adoptCoordinates(ctx, tx, workspace, found.Coordinates); err != nil {
			return err
		}
		workspace.Coordinates = found.Coordinates
		present, err := findRows(ctx, tx, workspaceID, table, Listing{Filter: Filter{IDs: found.IDs()}, Page: Everything})
		if err != nil {
			return err
		}
		back, kept := found.Reverse(present)
		if len(back.Before)+len(back.After) == 0 {
			return &ConflictError{"its rows have been changed again since; undo the later changes first"}
		}
		if err := audit(ctx, tx, workspaceID, "Undid: %s", found.Summary); err != nil {
			return err
		}
		undone = Undone{found.Summary, kept}
		return editing{Tx: tx, workspace: workspace, table: table}.apply(ctx, back)
	})
	return undone, err
}
