package store

import (
	"context"
	"crypto/sha256"
	"encoding/json"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/planner"
)

// inOrderOfID puts S2 before S10.
const inOrderOfID = `ORDER BY rtrim(id, '0123456789'), length(id), id`

// resolve reads the problem that a scenario poses now. Places come in the order
// of their ids, so the same data hashes alike however it was imported.
func resolve(ctx context.Context, tx pgx.Tx, sc Scenario) (*planner.Problem, error) {
	clients, err := queryAll(ctx, tx, scanClient, selectClients+inOrderOfID, sc.WorkspaceID)
	if err != nil {
		return nil, err
	}
	sites, err := queryAll(ctx, tx, scanSite, selectSites+inOrderOfID, sc.WorkspaceID)
	if err != nil {
		return nil, err
	}
	return sc.Settings.Problem(clients, sites), nil
}

// Outline gives enough of a scenario's problem to tell its rules: of the
// clients, it has only those that are pinned.
func (s *Store) Outline(ctx context.Context, sc Scenario) (*planner.Problem, error) {
	pinned, err := queryAll(ctx, s.pool, scanClient, selectClients+`AND pinned_to <> ''`, sc.WorkspaceID)
	if err != nil {
		return nil, err
	}
	sites, err := queryAll(ctx, s.pool, scanSite, selectSites+inOrderOfID, sc.WorkspaceID)
	return sc.Settings.Problem(pinned, sites), err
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
