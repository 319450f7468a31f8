package web

import (
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) showHome(c echo.Context) error {
	return s.renderHome(c, http.StatusOK, store.NewWorkspace(), nil)
}

func (s *server) renderHome(c echo.Context, status int, draft store.Workspace, faults scenario.Faults) error {
	workspaces, err := s.Store.Workspaces(c.Request().Context(), store.Everything)
	if err != nil {
		return err
	}
	return s.render(c, status, views.Home(workspaces, views.WorkspaceForm(draft, faults)))
}

func readWorkspace(c echo.Context, workspace store.Workspace) store.Workspace {
	workspace.Name = strings.TrimSpace(c.FormValue("name"))
	workspace.Description = strings.TrimSpace(c.FormValue("description"))
	workspace.Unit = strings.TrimSpace(c.FormValue("unit"))
	workspace.Currency = strings.TrimSpace(c.FormValue("currency"))
	return workspace
}

func (s *server) createWorkspace(c echo.Context) error {
	draft := readWorkspace(c, store.NewWorkspace())
	created, err := s.Store.CreateWorkspace(c.Request().Context(), draft)
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.renderHome(c, http.StatusUnprocessableEntity, draft, faults)
	} else if err != nil {
		return err
	}
	return redirect(c, views.WorkspacePath(created.ID))
}

func (s *server) showWorkspace(c echo.Context, workspace store.Workspace) error {
	return s.renderOverview(c, http.StatusOK, workspace, views.Rejection{})
}

func (s *server) renderOverview(c echo.Context, status int, workspace store.Workspace, rejection views.Rejection) (err error) {
	ctx := c.Request().Context()
	page := views.Overview{Workspace: workspace, Rejection: rejection}
	if page.Totals, err = s.Store.Totals(ctx, workspace.ID); err != nil {
		return err
	}
	if page.StrayPins, err = s.Store.StrayPins(ctx, workspace.ID); err != nil {
		return err
	}
	if page.Overview, err = s.Store.Overview(ctx, workspace.ID); err != nil {
		return err
	}
	return s.render(c, status, page.Page())
}

func (s *server) editWorkspace(c echo.Context, workspace store.Workspace) error {
	return s.render(c, http.StatusOK, views.Settings(workspace, views.WorkspaceForm(workspace, nil)))
}

func (s *server) updateWorkspace(c echo.Context, workspace store.Workspace) error {
	draft := readWorkspace(c, workspace)
	_, err := s.Store.UpdateWorkspace(c.Request().Context(), draft)
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.render(c, http.StatusUnprocessableEntity, views.Settings(workspace, views.WorkspaceForm(draft, faults)))
	} else if err != nil {
		return err
	}
	return redirectWith(c, views.WorkspacePath(workspace.ID), views.Notice{Text: "Settings saved."})
}

func (s *server) deleteWorkspace(c echo.Context, workspace store.Workspace) error {
	if err := s.Store.DeleteWorkspace(c.Request().Context(), workspace.ID); err != nil {
		return err
	}
	return redirectWith(c, "/", views.Deleted(workspace.Name))
}
