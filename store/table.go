package store

import (
	"cmp"
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/edit"
)

// Filter picks rows of a table. The zero value picks them all.
type Filter struct {
	// Search is text to find in the id, the name or the user's own columns, without
	// regard to case or accents.
	Search string
	// IDs, unless nil, are the only rows to consider.
	IDs []string
}

// Listing is a sorted page of the rows that pass a filter.
type Listing struct {
	Filter
	// Sort is a field of the table. With none, rows are in the order of their import.
	Sort       edit.Field
	Descending bool
	Page
}

// matching takes the workspace as $1, the ids as $2 and the search as $3.
const matching = ` WHERE workspace_id = $1 AND ($2::text[] IS NULL OR id = ANY($2)) AND ($3 = ''
	OR strpos(folded(id || E'\n' || name), folded($3)) > 0
	OR strpos(folded(jsonb_path_query_array(extra, '$[*].value')::text), folded($3)) > 0)`

func (f Filter) arguments(workspaceID int64) []any {
	var ids []string
	if f.IDs != nil {
		ids = make([]string, len(f.IDs))
	}
	for i, id := range f.IDs {
		ids[i] = storable(id)
	}
	// A plan made for one filter is a bad one for the next.
	return []any{pgx.QueryExecModeCacheDescribe, workspaceID, ids, storable(strings.TrimSpace(f.Search))}
}

func (t Table) rowColumns() string {
	const shared = `id, name, ST_X(location), ST_Y(location), extra, ordinal, `
	if t == SiteTable {
		return shared + `trim_scale(capacity)::text, '', false, fixed_cost, handling_cost, state`
	}
	return shared + `trim_scale(demand)::text, pinned_to, switched_off, 0::float8, 0::float8, ''`
}

func scanPlace(row pgx.CollectableRow) (p edit.Place, err error) {
	err = row.Scan(&p.ID, &p.Name, &p.At.X, &p.At.Y, &p.Extra, &p.Ordinal,
		exactAmount{&p.Amount}, &p.PinnedTo, &p.SwitchedOff, &p.FixedCost, &p.HandlingCost, &p.State)
	return p, err
}

func (t Table) sortKey(field edit.Field) string {
	own := map[edit.Field]string{edit.Demand: "demand", edit.PinnedTo: "pinned_to", edit.State: "switched_off"}
	if t == SiteTable {
		own = map[edit.Field]string{edit.Capacity: "capacity", edit.FixedCost: "fixed_cost", edit.HandlingCost: "handling_cost", edit.State: "state"}
	}
	shared := map[edit.Field]string{
		edit.ID: "(rtrim(id, '0123456789'), length(id), id)", edit.Name: "folded(name)", edit.X: "ST_X(location)", edit.Y: "ST_Y(location)",
	}
	return cmp.Or(own[field], shared[field], "ordinal")
}

// Rows lists rows of a table.
func (s *Store) Rows(ctx context.Context, workspaceID int64, table Table, listing Listing) ([]edit.Place, error) {
	return findRows(ctx, s.pool, workspaceID, table, listing)
}

func findRows(ctx context.Context, db querier, workspaceID int64, table Table, listing Listing) ([]edit.Place, error) {
	order := table.sortKey(listing.Sort)
	if listing.Descending {
		order += " DESC"
	}
	return queryAll(ctx, db, scanPlace,
		`SELECT `+table.rowColumns()+` FROM `+table.identifier()+matching+` ORDER BY `+order+`, ordinal LIMIT $4 OFFSET $5`,
		append(listing.arguments(workspaceID), listing.Limit, listing.Offset)...)
}

// CountRows counts the rows that pass a filter.
func (s *Store) CountRows(ctx context.Context, workspaceID int64, table Table, filter Filter) (int, error) {
	return queryOne(ctx, s.pool, "workspace", pgx.RowTo[int], `SELECT count(*) FROM `+table.identifier()+matching, filter.arguments(workspaceID)...)
}
