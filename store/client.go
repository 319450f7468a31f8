package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/planner"
)

const selectClients = `
	SELECT id, name, ST_X(location), ST_Y(location), trim_scale(demand)::text
	FROM clients WHERE workspace_id = $1 `

func scanClient(row pgx.CollectableRow) (c planner.Client, err error) {
	err = row.Scan(&c.ID, &c.Name, &c.At.X, &c.At.Y, exactAmount{&c.Demand})
	return c, err
}

// Clients lists a workspace's clients in the order of their first import.
func (s *Store) Clients(ctx context.Context, workspaceID int64, page Page) ([]planner.Client, error) {
	return queryAll(ctx, s.pool, scanClient, selectClients+`ORDER BY ordinal LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

// ImportClients adds new clients and updates those whose id is known, all or
// none.
func (s *Store) ImportClients(ctx context.Context, workspaceID int64, clients []planner.Client, how Import) (counts Imported, err error) {
	err = s.inWorkspace(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		if err := adoptCoordinates(ctx, tx, workspace, how.Coordinates); err != nil {
			return err
		}
		counts, err = importClients(ctx, tx, workspace.ID, clients, how)
		return err
	})
	return counts, err
}

func importClients(ctx context.Context, tx pgx.Tx, workspaceID int64, clients []planner.Client, how Import) (Imported, error) {
	var columns placeColumns
	for _, client := range clients {
		columns.add(client.ID, client.Name, client.At, client.Demand)
	}
	counts, err := prepareImport(ctx, tx, workspaceID, ClientTable, columns.ids, how)
	if err != nil {
		return counts, err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO clients (workspace_id, id, name, location, demand)
		SELECT $1, id, name, ST_SetSRID(ST_MakePoint(x, y), $2), demand::numeric
		FROM unnest($3::text[], $4::text[], $5::float8[], $6::float8[], $7::text[]) AS file (id, name, x, y, demand)
		ON CONFLICT (workspace_id, id) DO UPDATE
		SET name = excluded.name, location = excluded.location, demand = excluded.demand`,
		workspaceID, how.srid(), columns.ids, columns.names, columns.xs, columns.ys, columns.amounts)
	return counts, err
}
