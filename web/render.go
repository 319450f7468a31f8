package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/a-h/templ"
	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

// render answers with a view. The page is built whole first, so that a failure
// can still become an error page.
func (s *server) render(c echo.Context, status int, view templ.Component) error {
	frame := views.Frame{BaseMap: s.BaseMap}
	if !fromHtmx(c) {
		frame.Notice = takeNotice(c)
	}
	var page bytes.Buffer
	if err := view.Render(views.WithFrame(context.WithoutCancel(c.Request().Context()), frame), &page); err != nil {
		return err
	}
	return c.HTMLBlob(status, page.Bytes())
}

func fromHtmx(c echo.Context) bool { return c.Request().Header.Get("HX-Request") == "true" }

// redirect sends the browser to a whole new page, also from an htmx request.
func redirect(c echo.Context, path string) error {
	if fromHtmx(c) {
		c.Response().Header().Set("HX-Redirect", path)
		return c.NoContent(http.StatusOK)
	}
	return c.Redirect(http.StatusSeeOther, path)
}

// statusAbandoned stands in the log and the metrics for a request whose sender has gone.
const statusAbandoned = 499

// answerError answers every error that a handler did not show beside its form.
func (s *server) answerError(err error, c echo.Context) {
	request := c.Request()
	if errors.Is(request.Context().Err(), context.Canceled) {
		c.Response().Status = statusAbandoned
		return
	}
	if c.Response().Committed {
		// Half of a file must not pass for the whole.
		s.Log.ErrorContext(request.Context(), "answer cut short", "path", request.URL.Path, "error", err)
		panic(http.ErrAbortHandler)
	}
	c.Response().Header().Del(echo.HeaderContentDisposition)
	c.Response().Header().Del(echo.HeaderContentType)
	var status int
	var reason string
	if routing, found := errors.AsType[*echo.HTTPError](err); found {
		status, reason = routing.Code, fmt.Sprint(routing.Message)
	} else {
		status, reason = refusal.Explain(request.Context(), s.Log, err)
	}
	if status == http.StatusServiceUnavailable {
		c.Response().Header().Set("Retry-After", "5")
	}
	if store.Unavailable(err) && request.Method == http.MethodGet {
		c.Response().Header().Set("Refresh", "5")
	}
	switch {
	case isProgram(c):
		c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
		err = c.JSON(status, huma.NewError(status, reason))
	case fromHtmx(c):
		// The page's script shows the text; nothing is swapped.
		c.Response().Header().Set("HX-Reswap", "none")
		err = c.String(status, wording.Sentence(reason))
	default:
		err = s.render(c, status, views.Failure(status, wording.Sentence(reason)))
	}
	if err != nil {
		s.Log.Warn("error page not sent", "error", err)
	}
}
