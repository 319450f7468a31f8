package store

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/planner"
)

// Table is one of the two tables of places.
type Table string

// The tables of places.
const (
	ClientTable Table = "clients"
	SiteTable   Table = "sites"
)

func (t Table) identifier() string { return pgx.Identifier{string(t)}.Sanitize() }

// Totals sums a workspace's places, per round.
type Totals struct {
	Demand, Capacity float64
}

// Totals gives the demand of all clients and the capacity of all sites.
func (s *Store) Totals(ctx context.Context, workspaceID int64) (Totals, error) {
	return queryOne(ctx, s.pool, "workspace", pgx.RowToStructByPos[Totals], `SELECT
		(SELECT coalesce(sum(demand), 0)::float8 FROM clients WHERE workspace_id = $1),
		(SELECT coalesce(sum(capacity), 0)::float8 FROM sites WHERE workspace_id = $1)`, workspaceID)
}

// DeletePlace deletes one client or site. Plans keep their own copy of it.
func (s *Store) DeletePlace(ctx context.Context, workspaceID int64, table Table, id string) error {
	thing := strings.TrimSuffix(string(table), "s")
	if !utf8.ValidString(id) || strings.ContainsRune(id, 0) {
		return notFound(thing)
	}
	return s.inWorkspace(ctx, workspaceID, func(tx pgx.Tx, _ Workspace) error {
		_, err := queryOne(ctx, tx, thing, pgx.RowTo[string],
			`DELETE FROM `+table.identifier()+` WHERE workspace_id = $1 AND id = $2 RETURNING id`, workspaceID, id)
		return err
	})
}

// DeletePlaces deletes all clients or all sites of a workspace.
func (s *Store) DeletePlaces(ctx context.Context, workspaceID int64, table Table) error {
	return s.inWorkspace(ctx, workspaceID, func(tx pgx.Tx, _ Workspace) error {
		_, err := tx.Exec(ctx, `DELETE FROM `+table.identifier()+` WHERE workspace_id = $1`, workspaceID)
		return err
	})
}

// exactAmount scans a numeric column that the query casts to text.
type exactAmount struct {
	into *planner.Amount
}

func (a exactAmount) Scan(value any) (err error) {
	text, _ := value.(string)
	*a.into, err = planner.ParseAmount(text)
	return err
}
