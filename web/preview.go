package web

import (
	"bytes"
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/mapdata"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

// held is a file in the preview, with the user's choices for it.
type held struct {
	workspace store.Workspace
	id        int64
	file      store.Upload
	choices   previewForm
}

func (h placeHandlers) withUpload(handle func(echo.Context, held) error) echo.HandlerFunc {
	return h.withWorkspace(func(c echo.Context, workspace store.Workspace) error {
		id, err := strconv.ParseInt(c.Param("upload"), 10, 64)
		if err != nil {
			return echo.ErrNotFound
		}
		values, err := c.FormParams()
		if err != nil {
			return echo.NewHTTPError(http.StatusBadRequest, "the form cannot be read")
		}
		file, err := h.Store.Upload(c.Request().Context(), workspace.ID, id)
		switch gone := errors.Is(err, store.ErrNotFound); {
		case gone && strings.HasSuffix(c.Path(), "/map.json"):
			// A map may ask while its page is confirmed. An empty file draws nothing.
		case gone:
			return redirectWith(c, views.TablePath(workspace.ID, h.table),
				views.Notice{Text: "That file has been imported or discarded. To import it again, choose it again.", Bad: true})
		case err != nil:
			return err
		}
		return handle(c, held{workspace, id, file, readPreviewForm(values)})
	})
}

func (h placeHandlers) look(c echo.Context, u held) (*upload.Preview, error) {
	return upload.Look(c.Request().Context(), h.Store, u.workspace, h.table, u.file, u.choices.options())
}

func (h placeHandlers) showPreview(c echo.Context, u held) error {
	return h.renderPreview(c, http.StatusOK, u)
}

func (h placeHandlers) renderPreview(c echo.Context, status int, u held) (err error) {
	page := views.Preview{Workspace: u.workspace, Table: h.table, UploadID: u.id, FileName: u.file.Name, Choices: u.choices.Values}
	if page.Found, err = h.look(c, u); refusal.Mendable(err) {
		page.Unreadable = err
	} else if err != nil {
		return err
	}
	return h.render(c, status, page.Page())
}

func (h placeHandlers) drawPreview(c echo.Context, u held) error {
	preview, err := h.look(c, u)
	if refusal.Mendable(err) {
		preview = &upload.Preview{}
	} else if err != nil {
		return err
	}
	colours, err := h.Store.Colours(c.Request().Context(), u.workspace.ID)
	if err != nil {
		return err
	}
	units := u.workspace.Units
	units.Coordinates = preview.Coordinates
	colours.Extend(preview.Drawn.Sites)
	return c.JSON(http.StatusOK, mapdata.OfPlaces(units, preview.Drawn.Clients, preview.Drawn.Sites, colours))
}

func (h placeHandlers) exportBadRows(c echo.Context, u held) error {
	preview, err := h.look(c, u)
	if err != nil {
		return err
	}
	return export.FaultsCSV(attachCSV(c, "bad-rows.csv"), preview.Faults)
}

func (h placeHandlers) importUpload(c echo.Context, u held) error {
	ctx := c.Request().Context()
	file := upload.File{Name: u.file.Name, Reader: bytes.NewReader(u.file.Content)}
	result, err := upload.Places(ctx, h.Store, u.workspace.ID, h.table, file, u.choices.options())
	if refusal.Mendable(err) {
		return h.renderPreview(c, refusal.Status(err), u)
	} else if err != nil {
		return err
	}
	next := views.WithQuery(views.PreviewPath(u.workspace.ID, h.table.Other(), u.id), u.choices.forOtherTable())
	if c.FormValue("then") == "" {
		next = h.pageBefore(u)
		if err := h.Store.DeleteUpload(ctx, u.workspace.ID, u.id); err != nil {
			return err
		}
	}
	return redirectWith(c, next, views.Imported(h.table, result))
}

func (h placeHandlers) discardUpload(c echo.Context, u held) error {
	if err := h.Store.DeleteUpload(c.Request().Context(), u.workspace.ID, u.id); err != nil {
		return err
	}
	return redirect(c, h.pageBefore(u))
}

func (h placeHandlers) pageBefore(u held) string {
	if u.choices.Get("from") == "overview" {
		return views.WorkspacePath(u.workspace.ID)
	}
	return views.TablePath(u.workspace.ID, h.table)
}
