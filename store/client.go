package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/planner"
)

const selectClients = `
	SELECT id, name, ST_X(location), ST_Y(location), trim_scale(demand)::text, pinned_to, switched_off, extra
	FROM clients WHERE workspace_id = $1 `

func scanClient(row pgx.CollectableRow) (c planner.Client, err error) {
	err = row.Scan(&c.ID, &c.Name, &c.At.X, &c.At.Y, exactAmount{&c.Demand}, &c.PinnedTo, &c.SwitchedOff, &c.Extra)
	return c, err
}

// Clients lists a workspace's clients in the order of their first import.
func (s *Store) Clients(ctx context.Context, workspaceID int64, page Page) ([]planner.Client, error) {
	return queryAll(ctx, s.pool, scanClient, selectClients+`ORDER BY ordinal LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

func importClients(ctx context.Context, tx pgx.Tx, workspaceID int64, clients []planner.Client, how Import) (Imported, error) {
	ids := make([]string, len(clients))
	for i, client := range clients {
		ids[i] = client.ID
	}
	counts, err := prepareImport(ctx, tx, workspaceID, ClientTable, ids, how)
	if err != nil {
		return counts, err
	}
	return counts, saveClients(ctx, tx, workspaceID, clients, how)
}

// saveClients leaves unchanged rows alone, as most are when a file comes again.
func saveClients(ctx context.Context, tx pgx.Tx, workspaceID int64, clients []planner.Client, how Import) error {
	var columns placeColumns
	var pins []string
	var off []bool
	for _, client := range clients {
		columns.add(client.ID, client.Name, client.At, client.Demand, client.Extra)
		pins, off = append(pins, client.PinnedTo), append(off, client.SwitchedOff)
	}
	_, err := tx.Exec(ctx, `
		INSERT INTO clients AS c (workspace_id, id, name, location, demand, extra, pinned_to, switched_off)
		SELECT $1, id, name, ST_SetSRID(ST_MakePoint(x, y), $2), demand::numeric, nullif(extra, '')::jsonb, pinned_to, switched_off
		FROM unnest($3::text[], $4::text[], $5::float8[], $6::float8[], $7::text[], $8::text[], $9::text[], $10::bool[])
			AS file (id, name, x, y, demand, extra, pinned_to, switched_off)
		ON CONFLICT (workspace_id, id) DO UPDATE
		SET name = excluded.name, location = excluded.location, demand = excluded.demand, extra = excluded.extra,
			pinned_to = excluded.pinned_to, switched_off = excluded.switched_off
		WHERE (c.name, c.location, c.demand, c.extra, c.pinned_to, c.switched_off)
			IS DISTINCT FROM (excluded.name, excluded.location, excluded.demand, excluded.extra, excluded.pinned_to, excluded.switched_off)`,
		workspaceID, how.srid(), columns.ids, columns.names, columns.xs, columns.ys, columns.amounts, columns.extras, pins, off)
	return err
}

// A pin outlives its site, so that a rule is never dropped unseen: a run refuses
// such a client by name.
const withStrayPin = `pinned_to <> '' AND NOT switched_off AND NOT EXISTS (SELECT FROM sites WHERE workspace_id = $1 AND sites.id = pinned_to)`

// StrayPins lists the clients that are pinned to a site which the workspace lacks.
func (s *Store) StrayPins(ctx context.Context, workspaceID int64) ([]planner.Client, error) {
	return queryAll(ctx, s.pool, scanClient, selectClients+`AND `+withStrayPin+` ORDER BY ordinal`, workspaceID)
}

// RemoveStrayPins frees those clients to be served from any site.
func (s *Store) RemoveStrayPins(ctx context.Context, workspaceID int64) error {
	return s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, _ Workspace) error {
		if err := audit(ctx, tx, workspaceID, "Deleted the pins to sites that do not exist."); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, `UPDATE clients SET pinned_to = '' WHERE workspace_id = $1 AND `+withStrayPin, workspaceID)
		return err
	})
}
