package store

import (
	"context"
	"encoding/json"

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

// Other gives the sites for the clients, and the clients for the sites.
func (t Table) Other() Table {
	if t == ClientTable {
		return SiteTable
	}
	return ClientTable
}

func (t Table) identifier() string { return pgx.Identifier{string(t)}.Sanitize() }

// Totals sums a workspace's places, per round.
type Totals struct {
	Demand, Capacity float64
}

// Totals gives the demand of the clients and the capacity of the sites that are switched on.
func (s *Store) Totals(ctx context.Context, workspaceID int64) (Totals, error) {
	return queryOne(ctx, s.pool, "workspace", pgx.RowToStructByPos[Totals], `SELECT
		(SELECT coalesce(sum(demand), 0)::float8 FROM clients WHERE workspace_id = $1 AND NOT switched_off),
		(SELECT coalesce(sum(capacity), 0)::float8 FROM sites WHERE workspace_id = $1 AND state <> 'excluded')`, workspaceID)
}

// placeColumns holds the columns that both tables share, as arrays for unnest.
type placeColumns struct {
	ids, names, amounts, extras []string
	xs, ys                      []float64
}

func (c *placeColumns) add(id, name string, at planner.Point, amount planner.Amount, extra []planner.Cell) {
	c.ids, c.names = append(c.ids, id), append(c.names, name)
	c.xs, c.ys = append(c.xs, at.X), append(c.ys, at.Y)
	c.amounts = append(c.amounts, amount.String())
	var encoded []byte
	if len(extra) > 0 {
		encoded, _ = json.Marshal(extra) // Strings always encode.
	}
	c.extras = append(c.extras, string(encoded))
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
