package web

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/refusal"
	"github.com/depotplan/depotplan/web/views"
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

func (h placeHandlers) importFile(c echo.Context, workspace store.Workspace) error {
	result, err := useFile(c, func(file upload.File) (upload.Result, error) {
		return upload.Places(c.Request().Context(), h.Store, workspace.ID, h.table, file, upload.Options{
			Replace:          c.FormValue("replace") != "",
			DefaultDemand:    c.FormValue("default_demand"),
			DefaultCapacity:  c.FormValue("default_capacity"),
			DefaultFixedCost: c.FormValue("default_fixed_cost"),
		})
	})
	renderForm, next := h.renderTable, views.TablePath(workspace.ID, h.table)
	if c.QueryParam("from") == "overview" {
		renderForm, next = h.renderOverview, views.WorkspacePath(workspace.ID)
	}
	if refusal.Mendable(err) {
		return renderForm(c, refusal.Status(err), workspace, views.Rejection{Form: string(h.table), Err: err})
	} else if err != nil {
		return err
	}
	return redirectWith(c, next, views.Imported(h.table, result))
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
