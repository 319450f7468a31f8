package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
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

// Places are all the clients and sites of a workspace, or of a file.
type Places struct {
	Clients []planner.Client
	Sites   []planner.Site
}

// Places lists a workspace's places in the order of their first import.
func (s *Store) Places(ctx context.Context, workspaceID int64) (Places, error) {
	return findPlaces(ctx, s.pool, workspaceID)
}

func findPlaces(ctx context.Context, db querier, workspaceID int64) (places Places, err error) {
	if places.Clients, err = queryAll(ctx, db, scanClient, selectClients+`ORDER BY ordinal`, workspaceID); err != nil {
		return places, err
	}
	places.Sites, err = queryAll(ctx, db, scanSite, selectSites+`ORDER BY ordinal`, workspaceID)
	return places, err
}

// Change is an import into one table. Clients that come with a change of sites
// are saved too, but not counted.
type Change struct {
	Table Table
	Import
	Places
}

// ChangePlaces saves the change that decide makes of the present places, all or
// none. Nothing else changes them in between.
func (s *Store) ChangePlaces(ctx context.Context, workspaceID int64, decide func(Workspace, Places) (Change, error)) (counts Imported, err error) {
	err = s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		present, err := findPlaces(ctx, tx, workspace.ID)
		if err != nil {
			return err
		}
		change, err := decide(workspace, present)
		if err != nil {
			return err
		}
		if err := adoptCoordinates(ctx, tx, workspace, change.Coordinates); err != nil {
			return err
		}
		if change.Table == ClientTable {
			counts, err = importClients(ctx, tx, workspace.ID, change.Clients, change.Import)
		} else if counts, err = importSites(ctx, tx, workspace.ID, change.Sites, change.Import); err == nil {
			err = saveClients(ctx, tx, workspace.ID, change.Clients, change.Import)
		}
		if err != nil {
			return err
		}
		return audit(ctx, tx, workspace.ID, "Imported %s: %d added, %d updated, %d removed.", change.Table, counts.Added, counts.Updated, counts.Removed)
	})
	return counts, err
}

// adoptCoordinates gives an empty workspace the coordinates of its first file,
// and its scenarios a metric to match. It refuses to mix the two kinds.
func adoptCoordinates(ctx context.Context, tx pgx.Tx, workspace Workspace, coordinates scenario.Coordinates) error {
	if err := workspace.CheckCoordinates(coordinates); err != nil || workspace.Coordinates == coordinates {
		return err
	}
	_, err := tx.Exec(ctx, `
		WITH changed AS (UPDATE workspaces SET coordinates = $2 WHERE id = $1)
		UPDATE scenarios SET settings = settings || jsonb_build_object('metric', $3::text) WHERE workspace_id = $1`,
		workspace.ID, coordinates, scenario.Defaults(scenario.Units{Coordinates: coordinates}).Metric)
	return err
}

// prepareImport counts what importing the ids will do and, to replace, deletes
// the rows that are not among them.
func prepareImport(ctx context.Context, tx pgx.Tx, workspaceID int64, table Table, ids []string, how Import) (Imported, error) {
	const kept = `SELECT id FROM unnest($2::text[]) AS id`
	var counts Imported
	if how.Replace {
		removed, err := queryAll(ctx, tx, scanPlace, `DELETE FROM `+table.identifier()+` WHERE workspace_id = $1 AND id IN (
			SELECT id FROM `+table.identifier()+` WHERE workspace_id = $1 EXCEPT `+kept+`) RETURNING `+table.rowColumns(), workspaceID, ids)
		if err != nil {
			return counts, err
		}
		if counts.Removed = len(removed); len(removed) > 0 {
			change := edit.Change{Summary: "An import deleted " + wording.Plural(len(removed), table.noun()) + ".", Before: removed}
			if _, err := keepUndo(ctx, tx, workspaceID, how.Coordinates, table, change); err != nil {
				return counts, err
			}
		}
	}
	err := tx.QueryRow(ctx, `SELECT count(*) FROM (
		SELECT id FROM `+table.identifier()+` WHERE workspace_id = $1 INTERSECT `+kept+`) AS known`,
		workspaceID, ids).Scan(&counts.Updated)
	counts.Added = len(ids) - counts.Updated
	return counts, err
}
