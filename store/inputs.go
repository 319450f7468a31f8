package store

import (
	"context"
	"crypto/sha256"
	"encoding/json"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/planner"
)

func (s *Store) problem(ctx context.Context, inputsID int64) (*planner.Problem, error) {
	return cached(ctx, s.problems, inputsID, func(ctx context.Context) (*planner.Problem, error) {
		return queryOne(ctx, s.pool, "inputs", pgx.RowTo[*planner.Problem], `SELECT problem FROM inputs WHERE id = $1`, inputsID)
	})
}

// saveInputs stores a problem unless the workspace has it already, and gives
// its id. The caller holds the workspace's lock.
func saveInputs(ctx context.Context, tx pgx.Tx, workspaceID int64, problem *planner.Problem) (int64, error) {
	encoded, err := json.Marshal(problem)
	if err != nil {
		return 0, err
	}
	hash := sha256.Sum256(encoded)
	_, err = tx.Exec(ctx, `INSERT INTO inputs (workspace_id, hash, problem) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`,
		workspaceID, hash[:], encoded)
	if err != nil {
		return 0, err
	}
	return queryOne(ctx, tx, "inputs", pgx.RowTo[int64],
		`SELECT id FROM inputs WHERE workspace_id = $1 AND hash = $2`, workspaceID, hash[:])
}

func deleteUnusedInputs(ctx context.Context, tx pgx.Tx, workspaceID int64) error {
	_, err := tx.Exec(ctx, `
		DELETE FROM inputs WHERE workspace_id = $1
		AND NOT EXISTS (SELECT FROM runs WHERE inputs_id = inputs.id)
		AND NOT EXISTS (SELECT FROM plans WHERE inputs_id = inputs.id)`, workspaceID)
	return err
}
