package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

const selectSites = `
	SELECT id, name, ST_X(location), ST_Y(location), trim_scale(capacity)::text, fixed_cost, handling_cost, state, extra
	FROM sites WHERE workspace_id = $1 `

func scanSite(row pgx.CollectableRow) (s planner.Site, err error) {
	err = row.Scan(&s.ID, &s.Name, &s.At.X, &s.At.Y, exactAmount{&s.Capacity}, &s.FixedCost, &s.HandlingCost, &s.State, &s.Extra)
	return s, err
}

// Sites lists a workspace's sites in the order of their first import.
func (s *Store) Sites(ctx context.Context, workspaceID int64, page Page) ([]planner.Site, error) {
	return queryAll(ctx, s.pool, scanSite, selectSites+`ORDER BY ordinal LIMIT $2 OFFSET $3`,
		workspaceID, page.Limit, page.Offset)
}

func importSites(ctx context.Context, tx pgx.Tx, workspaceID int64, sites []planner.Site, how Import) (Imported, error) {
	ids := make([]string, len(sites))
	for i, site := range sites {
		ids[i] = site.ID
	}
	counts, err := prepareImport(ctx, tx, workspaceID, SiteTable, ids, how)
	if err != nil {
		return counts, err
	}
	return counts, saveSites(ctx, tx, workspaceID, sites, how)
}

func saveSites(ctx context.Context, tx pgx.Tx, workspaceID int64, sites []planner.Site, how Import) error {
	var columns placeColumns
	var fixedCosts, handlingCosts []float64
	var states []string
	for _, site := range sites {
		columns.add(site.ID, site.Name, site.At, site.Capacity, site.Extra)
		fixedCosts, handlingCosts = append(fixedCosts, site.FixedCost), append(handlingCosts, site.HandlingCost)
		states = append(states, string(site.State))
	}
	_, err := tx.Exec(ctx, `
		INSERT INTO sites (workspace_id, id, name, location, capacity, extra, fixed_cost, handling_cost, state)
		SELECT $1, id, name, ST_SetSRID(ST_MakePoint(x, y), $2), capacity::numeric, nullif(extra, '')::jsonb, fixed_cost, handling_cost, state
		FROM unnest($3::text[], $4::text[], $5::float8[], $6::float8[], $7::text[], $8::text[], $9::float8[], $10::float8[], $11::text[])
			AS file (id, name, x, y, capacity, extra, fixed_cost, handling_cost, state)
		ON CONFLICT (workspace_id, id) DO UPDATE
		SET name = excluded.name, location = excluded.location, capacity = excluded.capacity, extra = excluded.extra,
			fixed_cost = excluded.fixed_cost, handling_cost = excluded.handling_cost, state = excluded.state`,
		workspaceID, how.srid(), columns.ids, columns.names, columns.xs, columns.ys, columns.amounts, columns.extras, fixedCosts, handlingCosts, states)
	if err != nil {
		return err
	}
	return colourNewSites(ctx, tx, workspaceID)
}

// Colours gives the colour of every site that the workspace has ever had.
func (s *Store) Colours(ctx context.Context, workspaceID int64) (scenario.Colours, error) {
	return findColours(ctx, s.pool, workspaceID)
}

func findColours(ctx context.Context, db querier, workspaceID int64) (scenario.Colours, error) {
	return queryOne(ctx, db, "workspace", pgx.RowTo[scenario.Colours],
		`SELECT coalesce(json_object_agg(site_id, colour), '{}') FROM site_colours WHERE workspace_id = $1`, workspaceID)
}

func colourNewSites(ctx context.Context, tx pgx.Tx, workspaceID int64) error {
	colours, err := findColours(ctx, tx, workspaceID)
	if err != nil {
		return err
	}
	sites, err := queryAll(ctx, tx, scanSite, selectSites+`ORDER BY ordinal`, workspaceID)
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO site_colours (workspace_id, site_id, colour)
		SELECT $1, key, value::smallint FROM json_each_text($2)`, workspaceID, colours.Extend(sites))
	return err
}
