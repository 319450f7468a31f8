package web

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

// useFile hands the form's file to a function, and closes it after.
func useFile[T any](c echo.Context, use func(upload.File) (T, error)) (result T, err error) {
	content, header, err := c.Request().FormFile("file")
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return result, scenario.Faults{"file": fmt.Sprintf("The file is larger than the limit of %d MB.", importer.MaxFileBytes>>20)}
	} else if err != nil {
		return result, scenario.Faults{"file": "Choose a file first."}
	}
	defer func() { err = errors.Join(err, content.Close(), c.Request().MultipartForm.RemoveAll()) }()
	return use(upload.File{Name: header.Filename, Reader: content})
}

// receiveFile holds a file, or pasted rows, for the preview.
func (h placeHandlers) receiveFile(c echo.Context, workspace store.Workspace) error {
	hold := func(file upload.File) (int64, error) {
		return upload.Hold(c.Request().Context(), h.Store, workspace.ID, file)
	}
	var id int64
	var err error
	if c.QueryParam("pasted") == "" {
		id, err = useFile(c, hold)
	} else if rows := c.FormValue("rows"); strings.TrimSpace(rows) != "" {
		id, err = hold(upload.File{Name: "Pasted rows", Reader: strings.NewReader(rows)})
	} else {
		err = scenario.Faults{"rows": "Paste some rows first, or save very many as a file."}
	}
	renderForm, query := h.renderTable, url.Values{}
	if c.QueryParam("from") == "overview" {
		renderForm = h.renderOverview
		query.Set("from", "overview")
	}
	if refusal.Mendable(err) {
		return renderForm(c, refusal.Status(err), workspace, views.Rejection{Form: string(h.table), Err: err})
	} else if err != nil {
		return err
	}
	return redirect(c, views.WithQuery(views.PreviewPath(workspace.ID, h.table, id), query))
}

func (s *server) importBenchmark(c echo.Context, workspace store.Workspace) error {
	created, err := useFile(c, func(file upload.File) (store.Scenario, error) {
		return upload.Benchmark(c.Request().Context(), s.Store, workspace.ID, file)
	})
	if refusal.Mendable(err) {
		return s.renderOverview(c, refusal.Status(err), workspace, views.Rejection{Form: "benchmark", Err: err})
	} else if err != nil {
		return err
	}
	return redirectWith(c, views.ScenarioPath(created.ID),
		views.Notice{Text: "Imported the benchmark. This scenario holds its vehicle and costs."})
}
