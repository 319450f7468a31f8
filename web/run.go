package web

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

// longestReason is what a notice has room for.
const longestReason = 350

func (s *server) createRun(c echo.Context, _ store.Workspace, sc store.Scenario) error {
	_, err := s.Queue.Plan(c.Request().Context(), sc.ID)
	switch path := views.ScenarioPath(sc.ID); {
	case err == nil:
		return redirect(c, path)
	case !refusal.Mendable(err):
		return err
	case len(err.Error()) > longestReason:
		// It may name hundreds of clients, so the page works it out again.
		return redirect(c, path+"?check")
	default:
		return redirectWith(c, path, views.Notice{Bad: true, Text: views.CannotPlan(err)})
	}
}

// showRun answers the scenario page's polling with the run's progress, and
// moves the browser on once the run has ended.
func (s *server) showRun(c echo.Context) error {
	ctx := c.Request().Context()
	run, err := find(c, s.Store.Run)
	if err != nil {
		return err
	}
	if !run.Active() || !fromHtmx(c) {
		return redirect(c, views.OutcomePath(run))
	}
	sc, err := s.Store.Scenario(ctx, run.ScenarioID)
	if err != nil {
		return err
	}
	workspace, err := s.Store.Workspace(ctx, sc.WorkspaceID)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, views.RunProgress(run, workspace.Units))
}

// endRun cancels or stops a run. One that ended just before the click shows its outcome.
func endRun(end func(context.Context, int64) (store.Run, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		run, err := find(c, end)
		if err != nil && !refusal.Mendable(err) {
			return err
		}
		if run.Active() && fromHtmx(c) {
			// The page is watching the run, and moves on when it ends.
			return c.NoContent(http.StatusNoContent)
		}
		return redirect(c, views.OutcomePath(run))
	}
}
