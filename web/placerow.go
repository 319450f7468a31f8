package web

import (
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

// readCells takes the fields that a form has.
func readCells(values url.Values, fields ...edit.Field) edit.Cells {
	cells := edit.Cells{}
	for _, field := range fields {
		if values.Has(string(field)) {
			cells[field] = values.Get(string(field))
		}
	}
	return cells
}

// readRow gives a row's cells as the user saw them and as they are typed. After a
// clash, "keep" or "yield" holds the other person's cells, to overwrite or to accept.
func readRow(values url.Values, sheet edit.Sheet) (was, typed edit.Cells, err error) {
	was, typed = edit.Cells{}, readCells(values, sheet.Fields()...)
	for _, name := range []string{"was", "keep", "yield"} {
		var cells edit.Cells
		if values.Has(name) && json.Unmarshal([]byte(values.Get(name)), &cells) != nil {
			return nil, nil, errUnreadableForm
		}
		if maps.Copy(was, cells); name == "yield" {
			maps.Copy(typed, cells)
		}
	}
	return was, typed, nil
}

// editRow answers with the row. Whatever could not be saved stays in it as typed.
func (h placeHandlers) editRow(c echo.Context, workspace store.Workspace) error {
	ctx := c.Request().Context()
	values, err := formValues(c)
	if err != nil {
		return err
	}
	id, row := values.Get("place"), views.Row{Path: views.TablePath(workspace.ID, h.table), Sheet: h.table.Sheet(workspace)}
	was, typed, err := readRow(values, row.Sheet)
	if err != nil {
		return err
	}
	edited, err := h.Store.EditPlace(ctx, workspace.ID, h.table, id, was, typed)
	switch {
	case errors.Is(err, store.ErrNotFound):
		row.Place, row.Was, row.Typed, row.Gone = edit.Place{ID: id, Name: typed[edit.Name]}, was, typed, true
		if values.Has("restore") {
			err = h.addAgain(c, workspace, &row)
		} else {
			err = nil
		}
	case err == nil && edited.Saves():
		row.Place, row.Theirs, row.Saved = edited.Place, edited.Theirs, len(edited.Mine) > 0
	case err == nil:
		row.Hold(edited.Before, was, edited.Merged)
	}
	if err != nil {
		return err
	}
	colours, err := h.Store.Colours(ctx, workspace.ID)
	if err != nil {
		return err
	}
	row.Colour = colours[id]
	announceChange(c)
	return h.render(c, http.StatusOK, row.Render())
}

func (h placeHandlers) addAgain(c echo.Context, workspace store.Workspace, row *views.Row) error {
	cells := maps.Clone(row.Typed)
	cells[edit.ID] = row.Place.ID
	added, _, err := h.Store.AddPlaces(c.Request().Context(), workspace.ID, h.table, cells)
	if faults, found := errors.AsType[scenario.Faults](err); found {
		row.Faults = faults
		return nil
	} else if err != nil {
		return err
	}
	*row = views.Row{Path: row.Path, Sheet: row.Sheet, Place: added[0], Saved: true}
	return nil
}

// announceChange has the page's map fetch its data again.
func announceChange(c echo.Context) { c.Response().Header().Set("HX-Trigger", "places-changed") }
