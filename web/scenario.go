package web

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeScenarios(router *echo.Echo) {
	router.GET("/workspaces/:id/scenarios/new", s.withWorkspace(s.newScenario))
	router.POST("/workspaces/:id/scenarios", s.withWorkspace(s.createScenario))
	router.GET("/workspaces/:id/today", s.withWorkspace(s.showToday))
	router.POST("/workspaces/:id/today", s.withWorkspace(s.saveToday))
	router.GET("/scenarios/:id", s.withScenario(s.showScenario))
	router.DELETE("/scenarios/:id", s.withScenario(s.deleteScenario))
	router.GET("/scenarios/:id/edit", s.withScenario(s.editScenario))
	router.POST("/scenarios/:id/edit", s.withScenario(s.saveScenario))
	router.POST("/scenarios/:id/duplicate", s.withScenario(s.duplicateScenario))
	router.POST("/scenarios/:id/baseline", s.withScenario(s.markBaseline))
	router.GET("/scenarios/:id/changes", s.withScenario(s.showChanges))
	router.POST("/scenarios/:id/changes", s.withScenario(s.saveChange))
	router.POST("/scenarios/:id/runs", s.withScenario(s.createRun))
	router.GET("/runs/:id", s.showRun)
	router.POST("/runs/:id/cancel", endRun(s.Store.CancelRun))
	router.POST("/runs/:id/stop", endRun(s.Store.StopRun))
}

// scenarioFrame gathers what every tab of a scenario shows.
func (s *server) scenarioFrame(c echo.Context, workspace store.Workspace, sc store.Scenario) (frame views.ScenarioFrame, err error) {
	ctx := c.Request().Context()
	frame = views.ScenarioFrame{Workspace: workspace, Scenario: sc}
	if frame.Sites, err = s.Store.Sites(ctx, workspace.ID, store.Everything); err != nil {
		return frame, err
	}
	if frame.Covered, err = s.Store.Covered(ctx, workspace, sc.Settings.DemandChanges); err != nil {
		return frame, err
	}
	if frame.Plans, err = s.Store.Plans(ctx, sc.ID, store.Everything); err != nil || sc.ParentID == nil {
		return frame, err
	}
	parent, err := s.Store.Scenario(ctx, *sc.ParentID)
	frame.Parent = &parent
	return frame, err
}

func (s *server) showScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) (err error) {
	ctx := c.Request().Context()
	var page views.Scenario
	if page.ScenarioFrame, err = s.scenarioFrame(c, workspace, sc); err != nil {
		return err
	}
	page.Pager = views.NewPager(wholeNumber(c, "page"), len(page.Plans))
	if page.LastRun, err = s.Store.CurrentRun(ctx, sc.ID); err != nil {
		return err
	}
	if c.QueryParams().Has("check") {
		if page.Refusal = s.Store.CheckRun(ctx, sc); page.Refusal != nil && !refusal.Mendable(page.Refusal) {
			return page.Refusal
		}
	}
	current, err := s.Store.Current(ctx, sc)
	if err != nil {
		return err
	}
	if page.Problem = current.Problem; len(page.Plans) > 0 {
		if page.Drift, err = s.Store.Drift(ctx, page.Plans[0]); err != nil {
			return err
		}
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
	ctx := c.Request().Context()
	values, err := formValues(c)
	if err != nil {
		return err
	}
	page, err := s.scenarioEditor(c, workspace, sc)
	if err != nil {
		return err
	}
	read := func(sc *store.Scenario) error { return readScenario(values, workspace, page.Sites, sc) }
	if sc.ID != 0 {
		sc, err = s.Store.ChangeScenario(ctx, sc.ID, read)
	} else if err = read(&sc); err == nil {
		sc, err = s.Store.CreateScenario(ctx, sc)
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

func (s *server) duplicateScenario(c echo.Context, _ store.Workspace, sc store.Scenario) error {
	created, err := s.Store.CreateScenario(c.Request().Context(), sc.Copy())
	if refusal.Mendable(err) {
		return redirectWith(c, views.ScenarioPath(sc.ID), views.Notice{Bad: true, Text: "Mend this scenario before you copy it. " + err.Error()})
	} else if err != nil {
		return err
	}
	return redirectWith(c, views.ChangesPath(created.ID), views.Notice{Text: "This is a copy of “" + sc.Name + "”. Change something, then press Plan."})
}

func (s *server) markBaseline(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	form, err := formValues(c)
	if err != nil {
		return err
	}
	_, err = s.Store.ChangeScenario(c.Request().Context(), sc.ID, func(sc *store.Scenario) error {
		sc.Baseline = form.Get("baseline") == "true"
		return nil
	})
	if err != nil {
		return err
	}
	return redirect(c, views.WorkspacePath(workspace.ID))
}

func (s *server) deleteScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	if err := s.Store.DeleteScenario(c.Request().Context(), sc); err != nil {
		return err
	}
	return redirectWith(c, views.WorkspacePath(workspace.ID), views.Deleted(sc.Name))
}
