package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/store"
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
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) newScenario(c echo.Context, workspace store.Workspace) error {
	draft := store.NewScenario(workspace)
	return s.render(c, http.StatusOK, views.EditScenario(workspace, draft, blankScenarioForm(workspace, draft)))
}

func (s *server) editScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	return s.render(c, http.StatusOK, views.EditScenario(workspace, sc, scenarioForm(sc)))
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
	draft, form := readScenario(values, workspace, sc)
	if len(form.Faults) > 0 {
		return s.render(c, http.StatusUnprocessableEntity, views.EditScenario(workspace, sc, form))
	}
	save := s.Store.UpdateScenario
	if sc.ID == 0 {
		save = s.Store.CreateScenario
	}
	saved, err := save(c.Request().Context(), draft)
	if err != nil {
		return err
	}
	if values.Get("then") == "plan" {
		return s.createRun(c, workspace, saved)
	}
	return redirect(c, views.ScenarioPath(saved.ID))
}

func (s *server) deleteScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	if err := s.Store.DeleteScenario(c.Request().Context(), sc); err != nil {
		return err
	}
	return redirectWith(c, views.WorkspacePath(workspace.ID), views.Deleted(sc.Name))
}
