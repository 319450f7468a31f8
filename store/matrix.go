package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/roads"
)

// Matrix is an uploaded table of distances, without its numbers.
type Matrix struct {
	ID          int64
	WorkspaceID int64
	Name        string
	// Notes say what was assumed in reading it.
	Notes      []string
	UploadedAt time.Time
	TableID    int64
	Labels     []string
	// DurationUnit is empty if the matrix has no durations.
	DistanceUnit, DurationUnit roads.Unit
}

const selectMatrices = `
	SELECT m.id, m.workspace_id, m.name, m.notes, m.uploaded_at, t.id, t.labels, t.distance_unit, t.duration_unit
	FROM matrices m JOIN distance_tables t ON t.id = m.table_id `

var scanMatrix = pgx.RowToStructByPos[Matrix]

// SaveMatrix adds a matrix, or replaces the one of that name. Plans and queued
// runs keep the distances that they had.
func (s *Store) SaveMatrix(ctx context.Context, workspaceID int64, name string, table *roads.Table, notes []string) (saved Matrix, err error) {
	err = s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, _ Workspace) error {
		tableID, err := saveDistanceTable(ctx, tx, workspaceID, table)
		if err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `
			INSERT INTO matrices (workspace_id, name, table_id, notes) VALUES ($1, $2, $3, $4)
			ON CONFLICT (workspace_id, name) DO UPDATE SET table_id = excluded.table_id, notes = excluded.notes, uploaded_at = now()`,
			workspaceID, name, tableID, notes)
		if err != nil {
			return err
		}
		if saved, err = findMatrixNamed(ctx, tx, workspaceID, name); err != nil {
			return err
		}
		if err := audit(ctx, tx, workspaceID, "Uploaded the matrix “%s”.", name); err != nil {
			return err
		}
		return deleteUnusedTables(ctx, tx, workspaceID)
	})
	return saved, err
}

// Matrix finds one matrix.
func (s *Store) Matrix(ctx context.Context, id int64) (Matrix, error) {
	return queryOne(ctx, s.pool, "matrix", scanMatrix, selectMatrices+`WHERE m.id = $1`, id)
}

func findMatrixNamed(ctx context.Context, db querier, workspaceID int64, name string) (Matrix, error) {
	return queryOne(ctx, db, "matrix", scanMatrix, selectMatrices+`WHERE m.workspace_id = $1 AND m.name = $2`, workspaceID, name)
}

// Matrices lists a workspace's matrices by name.
func (s *Store) Matrices(ctx context.Context, workspaceID int64, page Page) ([]Matrix, error) {
	return queryAll(ctx, s.pool, scanMatrix, selectMatrices+`WHERE m.workspace_id = $1 ORDER BY m.name LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

// DeleteMatrix deletes a matrix. Plans keep their distances; a scenario that
// names it cannot be planned until it has another.
func (s *Store) DeleteMatrix(ctx context.Context, matrix Matrix) error {
	return s.changeWorkspace(ctx, matrix.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		_, err := queryOne(ctx, tx, "matrix", pgx.RowTo[int64],
			`DELETE FROM matrices WHERE id = $1 AND workspace_id = $2 RETURNING id`, matrix.ID, workspace.ID)
		if err != nil {
			return err
		}
		if err := audit(ctx, tx, workspace.ID, "Deleted the matrix “%s”.", matrix.Name); err != nil {
			return err
		}
		return deleteUnusedTables(ctx, tx, workspace.ID)
	})
}
