package web

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/refusal"
	"github.com/depotplan/depotplan/web/views"
)

func (s *server) showScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	ctx := c.Request().Context()
	page := views.Scenario{Workspace: workspace, Scenario: sc}
	runs, err := s.Store.Runs(ctx, sc.ID, store.Page{Limit: 1})
	if err != nil {
		return err
	}
	if len(runs) > 0 {
		page.LastRun = runs[0]
	}
	if page.Plans, err = s.Store.Plans(ctx, sc.ID, store.Everything); err != nil {
		return err
	}
	if c.QueryParams().Has("check") {
		if page.Refusal = s.Store.CheckRun(ctx, sc); page.Refusal != nil && !refusal.Mendable(page.Refusal) {
			return page.Refusal
		}
	}
	if page.Outline, err = s.Store.Outline(ctx, sc); err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

// scenarioEditor gathers what the form offers a choice of.
func (s *server) scenarioEditor(c echo.Context, workspace store.Workspace, sc store.Scenario) (page views.ScenarioEditor, err error) {
	ctx := c.Request().Context()
	page = views.ScenarioEditor{Workspace: workspace, Scenario: sc, RoadServer: s.Queue.RoadServer() != ""}
	if page.Sites, err = s.Store.Sites(ctx, workspace.ID, store.Everything); err != nil {
		return page, err
	}
	page.Matrices, err = s.Store.Matrices(ctx, workspace.ID, store.Everything)
	return page, err
}

func (s *server) newScenario(c echo.Context, workspace store.Workspace) error {
	return s.editScenario(c, workspace, store.NewScenario(workspace))
}

func (s *server) editScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	page, err := s.scenarioEditor(c, workspace, sc)
	if err != nil {
		return err
	}
	if page.Form = scenarioForm(sc); sc.ID == 0 {
		page.Form = blankScenarioForm(workspace, sc)
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) createScenario(c echo.Context, workspace store.Workspace) error {
	return s.saveScenario(c, workspace, store.NewScenario(workspace))
}

// saveScenario creates a scenario that has no id yet, and updates one that has.
func (s *server) saveScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	values, err := c.FormParams()
	if err != nil {
		return echo.NewHTTPError(http.StatusBadRequest, "the form could not be read")
	}
	page, err := s.scenarioEditor(c, workspace, sc)
	if err != nil {
		return err
	}
	save := s.Store.UpdateScenario
	if sc.ID == 0 {
		save = s.Store.CreateScenario
	}
	if sc, err = readScenario(values, workspace, page.Sites, sc); err == nil {
		sc, err = save(c.Request().Context(), sc)
	}
	if faults, found := errors.AsType[scenario.Faults](err); found {
		page.Form = faultyScenarioForm(values, faults)
		return s.render(c, http.StatusUnprocessableEntity, page.Page())
	} else if err != nil {
		return err
	}
	if values.Get("then") == "plan" {
		return s.createRun(c, workspace, sc)
	}
	return redirect(c, views.ScenarioPath(sc.ID))
}

func (s *server) deleteScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	if err := s.Store.DeleteScenario(c.Request().Context(), sc); err != nil {
		return err
	}
	return redirectWith(c, views.WorkspacePath(workspace.ID), views.Deleted(sc.Name))
}
