package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// Import says how to take in a table of places.
type Import struct {
	// Coordinates are those of the new places.
	Coordinates scenario.Coordinates
	// Replace deletes the places that the table lacks.
	Replace bool
}

func (i Import) srid() int {
	if i.Coordinates == scenario.Planar {
		return 0
	}
	return 4326
}

// Imported counts what an import did.
type Imported struct {
	Added, Updated, Removed int
}

// adoptCoordinates gives an empty workspace the coordinates of its first file,
// and its scenarios a metric to match. It refuses to mix the two kinds.
func adoptCoordinates(ctx context.Context, tx pgx.Tx, workspace Workspace, coordinates scenario.Coordinates) error {
	if workspace.Coordinates == coordinates {
		return nil
	}
	if !workspace.Takes(coordinates) {
		names := map[scenario.Coordinates]string{scenario.Geographic: "lat and lon", scenario.Planar: "x and y"}
		return &ConflictError{fmt.Sprintf("the file has %s, but the places in this workspace have %s: convert the file, or import it into a new workspace",
			names[coordinates], names[workspace.Coordinates])}
	}
	_, err := tx.Exec(ctx, `
		WITH changed AS (UPDATE workspaces SET coordinates = $2 WHERE id = $1)
		UPDATE scenarios SET settings = settings || jsonb_build_object('metric', $3::text) WHERE workspace_id = $1`,
		workspace.ID, coordinates, scenario.Defaults(scenario.Units{Coordinates: coordinates}).Metric)
	return err
}

// placeColumns holds the columns that both tables share, as arrays for unnest.
type placeColumns struct {
	ids, names, amounts []string
	xs, ys              []float64
}

func (c *placeColumns) add(id, name string, at planner.Point, amount planner.Amount) {
	c.ids, c.names = append(c.ids, id), append(c.names, name)
	c.xs, c.ys = append(c.xs, at.X), append(c.ys, at.Y)
	c.amounts = append(c.amounts, amount.String())
}

// prepareImport counts what importing the ids will do and, to replace, deletes
// the rows that are not among them.
func prepareImport(ctx context.Context, tx pgx.Tx, workspaceID int64, table Table, ids []string, how Import) (Imported, error) {
	const kept = `SELECT id FROM unnest($2::text[]) AS id`
	var counts Imported
	if how.Replace {
		tag, err := tx.Exec(ctx, `DELETE FROM `+table.identifier()+` WHERE workspace_id = $1 AND id IN (
			SELECT id FROM `+table.identifier()+` WHERE workspace_id = $1 EXCEPT `+kept+`)`, workspaceID, ids)
		if err != nil {
			return counts, err
		}
		counts.Removed = int(tag.RowsAffected())
	}
	err := tx.QueryRow(ctx, `SELECT count(*) FROM (
		SELECT id FROM `+table.identifier()+` WHERE workspace_id = $1 INTERSECT `+kept+`) AS known`,
		workspaceID, ids).Scan(&counts.Updated)
	counts.Added = len(ids) - counts.Updated
	return counts, err
}
