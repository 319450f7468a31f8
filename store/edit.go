package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
)

// Sheet describes the table's columns in a workspace. It knows no sites to pin to.
func (t Table) Sheet(workspace Workspace) edit.Sheet {
	return edit.Sheet{OfSites: t == SiteTable, Planar: workspace.Planar()}
}

func (t Table) noun() string { return strings.TrimSuffix(string(t), "s") }

// editing is a transaction that changes one table.
type editing struct {
	pgx.Tx
	workspace Workspace
	table     Table
	sheet     edit.Sheet
}

// editTable saves the change that decide makes, all or none.
func (s *Store) editTable(ctx context.Context, workspaceID int64, table Table, decide func(editing) (edit.Change, error)) (undo Undo, err error) {
	err = s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		e := editing{tx, workspace, table, table.Sheet(workspace)}
		sites, err := queryAll(ctx, tx, scanSite, selectSites, workspace.ID)
		if err != nil {
			return err
		}
		e.sheet.Sites = scenario.NameSites(sites)
		change, err := decide(e)
		if err != nil {
			return err
		}
		if err := e.apply(ctx, change); err != nil {
			return err
		}
		if summary := cmp.Or(e.sheet.Detail(change), change.Summary); summary != "" {
			if err := audit(ctx, tx, workspace.ID, "%s", summary); err != nil {
				return err
			}
		}
		undo, err = keepUndo(ctx, tx, workspace.ID, workspace.Coordinates, table, change)
		return err
	})
	return undo, err
}

// rows gives [ErrNotFound] if the filter picks nothing.
func (e editing) rows(ctx context.Context, filter Filter) ([]edit.Place, error) {
	rows, err := findRows(ctx, e, e.workspace.ID, e.table, Listing{Filter: filter, Page: Everything})
	if err == nil && len(rows) == 0 {
		err = notFound(e.table.noun())
	}
	return rows, err
}

func (e editing) apply(ctx context.Context, change edit.Change) error {
	count, limit := e.workspace.Clients, importer.MaxClients
	if e.table == SiteTable {
		count, limit = e.workspace.Sites, importer.MaxSites
	}
	if grown := len(change.After) - len(change.Before); grown > 0 && count+grown > limit {
		return &ConflictError{fmt.Sprintf("a workspace holds at most %s; delete some first", wording.Plural(limit, e.table.noun()))}
	}
	var places Places
	ids, ordinals := []string{}, []int64{}
	for _, place := range change.After {
		places.Clients, places.Sites = append(places.Clients, place.Client()), append(places.Sites, place.Site())
		ids, ordinals = append(ids, place.ID), append(ordinals, place.Ordinal)
	}
	_, err := e.Exec(ctx, `DELETE FROM `+e.table.identifier()+` WHERE workspace_id = $1
		AND id IN (SELECT unnest($2::text[]) EXCEPT SELECT unnest($3::text[]))`, e.workspace.ID, change.IDs(), ids)
	if err != nil {
		return err
	}
	if how := (Import{Coordinates: e.workspace.Coordinates}); e.table == SiteTable {
		err = saveSites(ctx, e, e.workspace.ID, places.Sites, how)
	} else {
		err = saveClients(ctx, e, e.workspace.ID, places.Clients, how)
	}
	if err != nil {
		return err
	}
	_, err = e.Exec(ctx, `UPDATE `+e.table.identifier()+` t SET ordinal = old.ordinal
		FROM unnest($2::text[], $3::bigint[]) AS old (id, ordinal)
		WHERE t.workspace_id = $1 AND t.id = old.id AND old.ordinal NOT IN (0, t.ordinal)`, e.workspace.ID, ids, ordinals)
	return err
}

// AddPlaces adds a place for each set of typed cells, or gives [scenario.Faults].
func (s *Store) AddPlaces(ctx context.Context, workspaceID int64, table Table, typed ...edit.Cells) (added []edit.Place, undo Undo, err error) {
	undo, err = s.editTable(ctx, workspaceID, table, func(e editing) (change edit.Change, err error) {
		added = make([]edit.Place, len(typed))
		for i, cells := range typed {
			if added[i], err = e.sheet.New(cells); err != nil {
				return change, err
			}
		}
		taken, err := queryAll(ctx, e, pgx.RowTo[string], `SELECT id FROM `+table.identifier()+` WHERE workspace_id = $1`, workspaceID)
		if err != nil {
			return change, err
		}
		var retired []string
		if slices.ContainsFunc(added, func(p edit.Place) bool { return p.ID == "" }) {
			if retired, err = e.retiredIDs(ctx); err != nil {
				return change, err
			}
		}
		change, err = e.sheet.Add(added, taken, retired)
		added = change.After
		return change, err
	})
	return added, undo, err
}

// retiredIDs lists ids that a new place must not be given: a site would pass for a deleted
// one in old plans and scenarios, and a client would stand in the way of an undo.
func (e editing) retiredIDs(ctx context.Context) ([]string, error) {
	if e.table == SiteTable {
		return queryAll(ctx, e, pgx.RowTo[string], `SELECT site_id FROM site_colours WHERE workspace_id = $1`, e.workspace.ID)
	}
	return queryAll(ctx, e, pgx.RowTo[string], `SELECT DISTINCT place->>'id' FROM undos, json_array_elements(before) AS place
		WHERE workspace_id = $1 AND place_table = $2 AND json_typeof(before) = 'array'`, e.workspace.ID, e.table)
}

// EditPlace lays typed cells over a row, as [edit.Sheet.Merge] does, and saves it
// unless the result says that it cannot be. Only a move can be undone.
func (s *Store) EditPlace(ctx context.Context, workspaceID int64, table Table, id string, was, typed edit.Cells) (result Edited, err error) {
	result.Undo, err = s.editTable(ctx, workspaceID, table, func(e editing) (change edit.Change, err error) {
		rows, err := e.rows(ctx, Filter{IDs: []string{id}})
		if err != nil {
			return change, err
		}
		result.Before, result.Merged = rows[0], e.sheet.Merge(rows[0], was, typed)
		if !result.Saves() {
			return change, nil
		}
		if change.Before, change.After = rows, []edit.Place{result.Place}; result.Place.At != rows[0].At {
			change.Summary = "Moved “" + result.Place.Label() + "”."
		}
		return change, nil
	})
	return result, err
}

// Edited is the outcome of [Store.EditPlace].
type Edited struct {
	edit.Merged
	// Before is the row as it was found.
	Before edit.Place
	Undo   Undo
}

// SetPlaces changes one field of many rows, as [edit.Sheet.SetAll] does.
func (s *Store) SetPlaces(ctx context.Context, workspaceID int64, table Table, filter Filter, field edit.Field, text string) (Undo, error) {
	return s.editTable(ctx, workspaceID, table, func(e editing) (edit.Change, error) {
		rows, err := e.rows(ctx, filter)
		if err != nil {
			return edit.Change{}, err
		}
		return e.sheet.SetAll(rows, field, text)
	})
}

// DeletePlaces deletes rows. Plans keep their own copy of them.
func (s *Store) DeletePlaces(ctx context.Context, workspaceID int64, table Table, filter Filter) (Undo, error) {
	return s.editTable(ctx, workspaceID, table, func(e editing) (edit.Change, error) {
		rows, err := e.rows(ctx, filter)
		return e.sheet.Delete(rows), err
	})
}
