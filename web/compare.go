package web

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeComparisons(router *echo.Echo) {
	router.GET("/workspaces/:id/compare", s.withWorkspace(s.chooseComparison))
	router.GET("/plans/:id/compare/:other", s.withComparison(s.showComparison))
	router.GET("/plans/:id/compare/:other/moves.csv", s.withComparison(func(c echo.Context, plans [2]store.Plan, comparison *compare.Comparison) error {
		return export.MovesCSV(attach(c, download.CSV, download.Disposition(plans[1].PlanSummary, "moves.csv")), comparison)
	}))
}

func (s *server) withComparison(handle func(echo.Context, [2]store.Plan, *compare.Comparison) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		var a, b int64
		if echo.PathParamsBinder(c).Int64("id", &a).Int64("other", &b).BindError() != nil {
			return echo.ErrNotFound
		}
		plans, comparison, err := s.Store.Compare(c.Request().Context(), a, b)
		if err != nil {
			return err
		}
		return handle(c, plans, comparison)
	}
}

// chooseComparison goes to the plans in the query, and picks any that it lacks.
func (s *server) chooseComparison(c echo.Context, workspace store.Workspace) error {
	ctx := c.Request().Context()
	plans, err := s.Store.WorkspacePlans(ctx, workspace.ID)
	if err != nil {
		return err
	}
	if len(plans) < 2 {
		return redirectWith(c, views.WorkspacePath(workspace.ID), views.Notice{Bad: true, Text: "A comparison needs two plans. Duplicate a scenario, change something, and plan it."})
	}
	chosen := func(name string) int {
		return slices.IndexFunc(plans, func(plan store.PlanSummary) bool { return strconv.FormatInt(plan.ID, 10) == c.QueryParam(name) })
	}
	b := plans[max(0, chosen("b"))]
	if a := chosen("a"); a >= 0 {
		return redirect(c, views.ComparePath(plans[a].ID, b.ID))
	}
	a, err := s.Store.Counterpart(ctx, b)
	if err != nil {
		return err
	}
	return redirect(c, views.ComparePath(a.ID, b.ID))
}

func (s *server) showComparison(c echo.Context, plans [2]store.Plan, comparison *compare.Comparison) (err error) {
	ctx := c.Request().Context()
	page := views.Comparison{Comparison: comparison, Plans: plans, Pager: views.NewPager(wholeNumber(c, "page"), len(comparison.Moves))}
	if page.Workspace, err = s.Store.Workspace(ctx, plans[0].WorkspaceID); err != nil {
		return err
	}
	if page.Choices, err = s.Store.WorkspacePlans(ctx, page.Workspace.ID); err != nil {
		return err
	}
	if page.Colours, err = s.Store.Colours(ctx, page.Workspace.ID); err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}
