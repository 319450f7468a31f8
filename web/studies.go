package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeStudies(router *echo.Echo) {
	router.GET("/scenarios/:id/studies", s.withScenario(s.listStudies))
	router.POST("/scenarios/:id/studies", s.withScenario(s.createStudy))
	router.GET("/studies/:id", s.showStudy)
	router.POST("/studies/:id/cancel", s.cancelStudy)
	router.DELETE("/studies/:id", s.deleteStudy)
}

func (s *server) listStudies(c echo.Context, workspace store.Workspace, sc store.Scenario) (err error) {
	var page views.Studies
	if page.ScenarioFrame, err = s.scenarioFrame(c, workspace, sc); err != nil {
		return err
	}
	if page.Studies, err = s.Store.Studies(c.Request().Context(), sc.ID, store.Everything); err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) createStudy(c echo.Context, _ store.Workspace, sc store.Scenario) error {
	created, err := s.Queue.Study(c.Request().Context(), sc.ID, study.Kind(c.FormValue("kind")))
	if refusal.Mendable(err) {
		return redirectWith(c, views.StudiesPath(sc.ID), views.Notice{Bad: true, Text: "This study cannot be run: " + err.Error() + "."})
	} else if err != nil {
		return err
	}
	return redirect(c, views.StudyPath(created.ID))
}

func (s *server) showStudy(c echo.Context) (err error) {
	ctx := c.Request().Context()
	var page views.Study
	if page.Study, err = find(c, s.Store.Study); err != nil {
		return err
	}
	if page.Scenario, err = s.Store.Scenario(ctx, page.Study.ScenarioID); err != nil {
		return err
	}
	if page.Workspace, err = s.Store.Workspace(ctx, page.Scenario.WorkspaceID); err != nil {
		return err
	}
	if page.Colours, err = s.Store.Colours(ctx, page.Workspace.ID); err != nil {
		return err
	}
	if page.Cases, page.Findings, err = s.Store.Findings(ctx, page.Study); err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) cancelStudy(c echo.Context) error {
	cancelled, err := find(c, s.Store.CancelStudy)
	if err != nil {
		return err
	}
	return redirect(c, views.StudyPath(cancelled.ID))
}

func (s *server) deleteStudy(c echo.Context) error {
	found, err := find(c, s.Store.Study)
	if err != nil {
		return err
	}
	if err := s.Store.DeleteStudy(c.Request().Context(), found); err != nil {
		return err
	}
	return redirectWith(c, views.StudiesPath(found.ScenarioID), views.Deleted(found.Kind.Title()))
}
