package web

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/matrixfile"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeDistances(router *echo.Echo) {
	router.GET("/workspaces/:id/distances", s.withWorkspace(s.showDistances))
	router.POST("/workspaces/:id/distances/import", s.withWorkspace(s.importMatrix))
	router.DELETE("/workspaces/:id/road-cache", s.withWorkspace(s.clearRoads))
	router.DELETE("/matrices/:id", s.deleteMatrix)
}

func (s *server) showDistances(c echo.Context, workspace store.Workspace) error {
	return s.renderDistances(c, http.StatusOK, views.Distances{Workspace: workspace})
}

func (s *server) renderDistances(c echo.Context, status int, page views.Distances) error {
	ctx := c.Request().Context()
	matrices, err := s.Store.Matrices(ctx, page.Workspace.ID, store.Everything)
	if err != nil {
		return err
	}
	if page.Matrices, err = matrixfile.Summarise(ctx, s.Store, page.Workspace, matrices...); err != nil {
		return err
	}
	if page.Cached, err = s.Store.CachedRoads(ctx, page.Workspace.ID); err != nil {
		return err
	}
	page.RoadServer = s.Queue.RoadServer()
	return s.render(c, status, page.Page())
}

func (s *server) importMatrix(c echo.Context, workspace store.Workspace) error {
	values, saved, err := s.receiveMatrix(c, workspace)
	if refusal.Mendable(err) {
		page := views.Distances{Workspace: workspace, Form: views.Form{Values: values}}
		if !errors.As(err, &page.Form.Faults) {
			page.Refusal = err
		}
		return s.renderDistances(c, refusal.Status(err), page)
	} else if err != nil {
		return err
	}
	return redirectWith(c, views.DistancesPath(workspace.ID),
		views.Notice{Text: "Saved the matrix “" + saved.Name + "”. Choose it in a scenario to plan with it."})
}

func (s *server) receiveMatrix(c echo.Context, workspace store.Workspace) (values url.Values, saved matrixfile.Summary, err error) {
	request := c.Request()
	form, err := matrixfile.ReadForm(request.Header.Get(echo.HeaderContentType), request.Body)
	if err != nil {
		return nil, saved, err
	}
	defer func() { err = errors.Join(err, form.Close()) }()
	values = form.Value
	form.Distances.Options = importer.MatrixOptions{Encoding: values.Get("encoding"), Sheet: values.Get("sheet")}
	form.Durations.Options = importer.MatrixOptions{Encoding: values.Get("encoding"), Sheet: values.Get("durations_sheet")}
	saved, err = matrixfile.Import(request.Context(), s.Store, workspace, matrixfile.Upload{
		Name: values.Get("name"), Distances: form.Distances, Durations: form.Durations,
		Units: matrixfile.Units{Distance: roads.Unit(values.Get("distance_unit")), Duration: roads.Unit(values.Get("duration_unit"))},
	})
	return values, saved, err
}

func (s *server) deleteMatrix(c echo.Context) error {
	matrix, err := find(c, s.Store.Matrix)
	if err != nil {
		return err
	}
	if err := s.Store.DeleteMatrix(c.Request().Context(), matrix); err != nil {
		return err
	}
	return redirectWith(c, views.DistancesPath(matrix.WorkspaceID), views.Deleted(matrix.Name))
}

func (s *server) clearRoads(c echo.Context, workspace store.Workspace) error {
	if err := s.Store.ClearRoads(c.Request().Context(), workspace.ID); err != nil {
		return err
	}
	return redirectWith(c, views.DistancesPath(workspace.ID), views.Notice{Text: "Cleared. The next run measures the roads afresh."})
}
