package web

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routePlans(router *echo.Echo) {
	router.GET("/plans/:id", s.withPlan(s.showPlan))
	router.GET("/plans/:id/print", s.withPlan(s.printPlan))
	router.GET("/plans/:id/drift", s.showDrift)
	router.POST("/plans/:id/label", s.withPlan(s.labelPlan))
	for _, file := range download.Files() {
		router.GET("/plans/:id/"+file.Name, s.withPlan(func(c echo.Context, plan store.Plan) error {
			return file.Write(attach(c, file.ContentType, download.Disposition(plan.PlanSummary, file.Name)), plan)
		}))
	}
}

// planPage isolates the tour or the site in the query. If the plan has no such
// thing, it shows the whole.
func (s *server) planPage(c echo.Context, plan store.Plan) (page views.Plan, err error) {
	ctx, report := c.Request().Context(), scenario.NewReport(plan.Problem, plan.Result)
	page = views.Plan{Saved: plan, Report: report, Site: report.Site(c.QueryParam("site")), Tour: report.Tour(wholeNumber(c, "tour"))}
	if page.Workspace, err = s.Store.Workspace(ctx, plan.WorkspaceID); err != nil {
		return page, err
	}
	if page.Scenario, err = s.Store.Scenario(ctx, plan.ScenarioID); err != nil {
		return page, err
	}
	if page.Site != nil && c.QueryParams().Has("clients") {
		page.Shares = report.Shares(page.Site, plan.Units.Planar())
		page.Pager = views.NewPager(wholeNumber(c, "page"), len(page.Shares))
	} else if page.Site == nil && page.Tour == nil {
		if page.Drift, err = s.Store.Drift(ctx, plan.PlanSummary); err != nil {
			return page, err
		}
	}
	page.Colours, err = s.Store.Colours(ctx, plan.WorkspaceID)
	return page, err
}

func (s *server) showPlan(c echo.Context, plan store.Plan) error {
	page, err := s.planPage(c, plan)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) printPlan(c echo.Context, plan store.Plan) error {
	page, err := s.planPage(c, plan)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Print())
}

// showDrift answers the overview, which asks for each plan that may be out of date.
func (s *server) showDrift(c echo.Context) error {
	plan, err := find(c, s.Store.PlanSummary)
	if err != nil {
		return err
	}
	drift, err := s.Store.Drift(c.Request().Context(), plan)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, views.DriftBadge(drift))
}

func (s *server) labelPlan(c echo.Context, plan store.Plan) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	_, err = s.Store.LabelPlan(c.Request().Context(), plan.PlanSummary, func(label *store.PlanLabel) {
		if values.Has("adopted") {
			label.Adopted = values.Get("adopted") == "true"
		} else {
			label.Name, label.Note = values.Get("name"), values.Get("note")
		}
	})
	if faults, found := errors.AsType[scenario.Faults](err); found {
		page, err := s.planPage(c, plan)
		if err != nil {
			return err
		}
		page.Label = views.Form{Values: values, Faults: faults}
		return s.render(c, http.StatusUnprocessableEntity, page.Page())
	} else if err != nil {
		return err
	}
	return redirect(c, views.PlanPath(plan.ID))
}
