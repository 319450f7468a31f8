package web

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/api"
)

var (
	openRoutes  = []string{"/healthz", "/readyz", "/assets/:name", "/sign-in", "/welcome"}
	ownRoutes   = []string{"/sign-out", "/account"}
	adminRoutes = []string{"/admin", "/metrics", "/users", "/tokens", "/audit", "/schedules/:id/webhook"}
)

// neededRole gives the least role for a route, or "" if it is open to all. A new route
// is closed without being listed: viewers may read it, and planners may write.
func neededRole(method, route string) access.Role {
	under := func(prefix string) bool {
		return strings.HasPrefix(strings.TrimPrefix(route, api.Prefix)+"/", prefix+"/")
	}
	switch {
	case slices.Contains(openRoutes, route):
		return ""
	case slices.ContainsFunc(adminRoutes, under):
		return access.Admin
	case method == http.MethodGet, method == http.MethodHead, slices.Contains(ownRoutes, route):
		return access.Viewer
	}
	return access.Planner
}

// guard lets a request through if its token or its session has the role for the route.
func (s *server) guard(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request := c.Request()
		needed := neededRole(request.Method, c.Path())
		if needed == "" {
			return next(c)
		}
		actor, err := s.identify(c)
		if errors.Is(err, store.ErrNotFound) {
			return askToSignIn(c)
		} else if err != nil {
			return err
		}
		c.SetRequest(request.WithContext(access.As(request.Context(), actor)))
		if !actor.Role.Covers(needed) {
			return echo.NewHTTPError(http.StatusForbidden, "this needs the role "+string(needed)+", and yours is "+string(actor.Role))
		}
		return next(c)
	}
}

// identify passes over other kinds of authorization, which may be meant for a proxy.
func (s *server) identify(c echo.Context) (access.Actor, error) {
	if scheme, token, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " "); strings.EqualFold(scheme, "Bearer") {
		return s.Store.TokenActor(c.Request().Context(), strings.TrimSpace(token))
	}
	if secret := sessionOf(c); secret != "" {
		return s.Store.SessionActor(c.Request().Context(), secret)
	}
	return access.Actor{}, store.ErrNotFound
}

// askToSignIn sends a browser that opens a page to the form, and refuses all else.
func askToSignIn(c echo.Context) error {
	request := c.Request()
	browsing := strings.Contains(request.Header.Get(echo.HeaderAccept), "text/html") || !isProgram(c) && request.Header.Get("Sec-Fetch-Mode") == ""
	if browsing && request.Method == http.MethodGet && !fromHtmx(c) {
		return c.Redirect(http.StatusSeeOther, "/sign-in?"+url.Values{"next": {request.URL.RequestURI()}}.Encode())
	}
	c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
	if isProgram(c) {
		return echo.NewHTTPError(http.StatusUnauthorized, "send a valid token, as the header Authorization: Bearer TOKEN; `depotplan token create` makes one")
	}
	// Going to the form would lose what the user has typed.
	return echo.NewHTTPError(http.StatusUnauthorized, "you are signed out; sign in from another tab, and then try this again")
}

func isProgram(c echo.Context) bool {
	return strings.HasPrefix(c.Request().URL.Path, api.Prefix+"/") || c.Path() == "/metrics"
}
