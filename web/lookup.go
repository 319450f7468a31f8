package web

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/store"
)

// find looks up the thing whose id is in the path.
func find[T any](c echo.Context, lookUp func(context.Context, int64) (T, error)) (T, error) {
	id, err := strconv.ParseInt(c.Param("id"), 10, 64)
	if err != nil {
		var none T
		return none, echo.ErrNotFound
	}
	return lookUp(c.Request().Context(), id)
}

func (s *server) withWorkspace(handle func(echo.Context, store.Workspace) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		workspace, err := find(c, s.Store.Workspace)
		if err != nil {
			return err
		}
		return handle(c, workspace)
	}
}

func (s *server) withScenario(handle func(echo.Context, store.Workspace, store.Scenario) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		sc, err := find(c, s.Store.Scenario)
		if err != nil {
			return err
		}
		workspace, err := s.Store.Workspace(c.Request().Context(), sc.WorkspaceID)
		if err != nil {
			return err
		}
		return handle(c, workspace, sc)
	}
}

func (s *server) withPlan(handle func(echo.Context, store.Plan) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		plan, err := find(c, s.Store.Plan)
		if err != nil {
			return err
		}
		return handle(c, plan)
	}
}

var errUnreadableForm = echo.NewHTTPError(http.StatusBadRequest, "the form could not be read")

// formValues gives the fields of a form's body alone. Its query says what to show next.
func formValues(c echo.Context) (url.Values, error) {
	_, err := c.FormParams()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, echo.NewHTTPError(http.StatusRequestEntityTooLarge, "the form is larger than 2 MB")
	} else if err != nil {
		return nil, errUnreadableForm
	}
	return c.Request().PostForm, nil
}
