package web

import (
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/download"
	"github.com/depotplan/depotplan/web/mapdata"
	"github.com/depotplan/depotplan/web/views"
)

// showPlan isolates the tour or the site in the query. If the plan has no such
// thing, it shows the whole.
func (s *server) showPlan(c echo.Context, plan store.Plan) (err error) {
	ctx := c.Request().Context()
	report := scenario.NewReport(plan.Problem, plan.Result)
	number, _ := strconv.Atoi(c.QueryParam("tour"))
	page := views.Plan{Saved: plan, Report: report, Site: report.Site(c.QueryParam("site")), Tour: report.Tour(number)}
	if page.Workspace, err = s.Store.Workspace(ctx, plan.WorkspaceID); err != nil {
		return err
	}
	if page.Colours, err = s.Store.Colours(ctx, plan.WorkspaceID); err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) drawPlan(c echo.Context, plan store.Plan) error {
	colours, err := s.Store.Colours(c.Request().Context(), plan.WorkspaceID)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, mapdata.OfPlan(plan.Units, plan.Problem, plan.Result, plan.Paths(), colours))
}

func exportPlan(file download.File) func(echo.Context, store.Plan) error {
	return func(c echo.Context, plan store.Plan) error {
		content, err := file.Content(plan)
		if err != nil {
			return err
		}
		c.Response().Header().Set(echo.HeaderContentDisposition, file.Disposition(plan))
		return c.Blob(http.StatusOK, file.ContentType, content)
	}
}
