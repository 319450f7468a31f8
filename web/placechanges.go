package web

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

// answerChange shows the table with what came of a change. The map stays as it is
// and fetches its data again.
func (h placeHandlers) answerChange(c echo.Context, workspaceID int64, page views.Places, err error) error {
	status := http.StatusOK
	switch _, faulty := errors.AsType[scenario.Faults](err); {
	case faulty:
		status = http.StatusUnprocessableEntity
	case errors.Is(err, store.ErrNotFound):
		page.Outcome = views.Notice{Bad: true, Text: "Nothing was changed: someone else has deleted or undone that."}
	case refusal.Mendable(err):
		page.Outcome = views.Notice{Bad: true, Text: "Nothing was changed: " + err.Error() + "."}
	case err != nil:
		return err
	}
	workspace, err := h.Store.Workspace(c.Request().Context(), workspaceID)
	if err != nil {
		return err
	}
	announceChange(c)
	return h.renderPlaces(c, status, workspace, page)
}

func (h placeHandlers) add(c echo.Context, workspace store.Workspace) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	var page views.Places
	cells := readCells(values, append(h.table.Sheet(workspace).Fields(), edit.ID)...)
	page.Fresh, page.Undo, err = h.Store.AddPlaces(c.Request().Context(), workspace.ID, h.table, cells)
	if err != nil {
		page.Fresh, page.New = nil, views.Form{Values: values}
		errors.As(err, &page.New.Faults)
	}
	return h.answerChange(c, workspace.ID, page, err)
}

// move takes a place that was dragged on the map.
func (h placeHandlers) move(c echo.Context, workspace store.Workspace) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	sheet := h.table.Sheet(workspace)
	was, typed, err := readRow(values, sheet)
	if err != nil {
		return err
	}
	edited, err := h.Store.EditPlace(c.Request().Context(), workspace.ID, h.table, values.Get("place"), was, typed)
	page := views.Places{Undo: edited.Undo}
	if err == nil && !edited.Saves() {
		page.Held = &views.Row{Path: views.TablePath(workspace.ID, h.table), Sheet: sheet}
		page.Held.Hold(edited.Before, was, edited.Merged)
	}
	return h.answerChange(c, workspace.ID, page, err)
}

// changeMany acts on the ticked rows, or on all that the listing's filter passes.
func (h placeHandlers) changeMany(c echo.Context, workspace store.Workspace) error {
	ctx := c.Request().Context()
	values, err := formValues(c)
	if err != nil {
		return err
	}
	filter := store.Filter{IDs: append([]string{}, values["pick"]...)}
	if values.Has("every") {
		filter = readListing(c).Filter
	}
	var page views.Places
	switch action := values.Get("do"); {
	case filter.IDs != nil && len(filter.IDs) == 0:
		page.Outcome = views.Notice{Bad: true, Text: "Tick some rows first."}
	case action == "delete":
		page.Undo, err = h.Store.DeletePlaces(ctx, workspace.ID, h.table, filter)
	case action == edit.On, action == edit.Off:
		page.Undo, err = h.Store.SetPlaces(ctx, workspace.ID, h.table, filter, edit.State, action)
	default:
		page.Undo, err = h.Store.SetPlaces(ctx, workspace.ID, h.table, filter, edit.Field(values.Get("field")), values.Get("value"))
	}
	if errors.As(err, &page.Many.Faults) {
		page.Many.Values = values
	}
	return h.answerChange(c, workspace.ID, page, err)
}

func (h placeHandlers) undo(c echo.Context, workspace store.Workspace) error {
	id, _ := strconv.ParseInt(c.FormValue("undo"), 10, 64) // No change has the id 0.
	undone, err := h.Store.Undo(c.Request().Context(), workspace.ID, h.table, id)
	page := views.Places{Outcome: views.Notice{Text: "Undone: " + undone.Summary}}
	if len(undone.Kept) > 0 {
		page.Outcome.Details = []string{"Left alone, since they were changed again: " + wording.List(undone.Kept) + "."}
	}
	return h.answerChange(c, workspace.ID, page, err)
}
