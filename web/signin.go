package web

import (
	"errors"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"
	"unicode"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeSignIn(router *echo.Echo) {
	router.GET("/sign-in", func(c echo.Context) error { return s.renderSignIn(c, http.StatusOK, views.Form{}) })
	router.POST("/sign-in", s.signIn)
	router.POST("/sign-out", s.signOut)
	router.GET("/welcome", func(c echo.Context) error { return s.renderWelcome(c, http.StatusOK, views.Form{}) })
	router.POST("/welcome", s.followLink)
	router.GET("/account", func(c echo.Context) error { return s.render(c, http.StatusOK, views.Account(views.Form{})) })
	router.POST("/account", s.changePassword)
}

// tryOf counts an IPv6 network as one address, since one machine may have it all.
func tryOf(c echo.Context, name, password string) store.Try {
	address, _ := netip.ParseAddr(c.RealIP()) // What cannot be read is one address too.
	if address = address.Unmap(); address.Is6() {
		address = netip.PrefixFrom(address, 64).Masked().Addr()
	}
	return store.Try{Name: name, Password: password, Address: address.String()}
}

// localPath keeps a redirect on this site. Browsers take a backslash for a slash, and drop tabs.
func localPath(path string) string {
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") || strings.ContainsFunc(path, func(r rune) bool { return r == '\\' || unicode.IsControl(r) }) {
		return "/"
	}
	return path
}

func (s *server) renderSignIn(c echo.Context, status int, form views.Form) error {
	ready, err := s.Store.HasAdministrator(c.Request().Context())
	if err != nil {
		return err
	}
	return s.render(c, status, views.SignIn(form, ready))
}

func (s *server) signIn(c echo.Context) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	session, err := s.Store.SignIn(c.Request().Context(), tryOf(c, values.Get("name"), values.Get("password")))
	status := http.StatusUnprocessableEntity
	switch _, throttled := errors.AsType[*store.BusyError](err); {
	case err == nil:
		startSession(c, session)
		return redirect(c, localPath(c.QueryParam("next")))
	case throttled:
		status = http.StatusTooManyRequests
	case !errors.Is(err, store.ErrWrongPassword):
		return err
	}
	return s.renderSignIn(c, status, views.Form{Values: url.Values{"name": values["name"]}, Faults: scenario.Faults{"password": wording.Sentence(err.Error())}})
}

func (s *server) signOut(c echo.Context) error {
	if err := s.Store.SignOut(c.Request().Context(), sessionOf(c)); err != nil {
		return err
	}
	setCookie(c, "session", "", -time.Second)
	return redirect(c, "/sign-in")
}

func (s *server) renderWelcome(c echo.Context, status int, form views.Form) error {
	name, err := s.Store.LinkUser(c.Request().Context(), c.QueryParam("key"))
	if errors.Is(err, store.ErrNotFound) {
		return s.render(c, http.StatusGone, views.SpentLink())
	} else if err != nil {
		return err
	}
	return s.render(c, status, views.Welcome(name, form))
}

func (s *server) followLink(c echo.Context) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	var session string
	if err = checkRepeat(values); err == nil {
		session, err = s.Store.FollowLink(c.Request().Context(), c.QueryParam("key"), values.Get("name"), values.Get("password"))
	}
	if faults, found := errors.AsType[scenario.Faults](err); found || errors.Is(err, store.ErrNotFound) {
		return s.renderWelcome(c, http.StatusUnprocessableEntity, views.Form{Values: url.Values{"name": values["name"]}, Faults: faults})
	} else if err != nil {
		return err
	}
	startSession(c, session)
	return redirect(c, "/")
}

// checkRepeat is for people. A script need not send the password twice.
func checkRepeat(values url.Values) error {
	if values.Has("repeat") && values.Get("repeat") != values.Get("password") {
		return scenario.Faults{"repeat": "The two passwords differ."}
	}
	return nil
}

func (s *server) changePassword(c echo.Context) error {
	ctx := c.Request().Context()
	values, err := formValues(c)
	if err != nil {
		return err
	}
	if access.From(ctx).UserID == 0 {
		return echo.NewHTTPError(http.StatusForbidden, "a token has no password")
	}
	var session string
	if err = checkRepeat(values); err == nil {
		session, err = s.Store.ChangePassword(ctx, tryOf(c, access.From(ctx).Name, values.Get("current")), values.Get("password"))
	}
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.render(c, http.StatusUnprocessableEntity, views.Account(views.Form{Faults: faults}))
	} else if err != nil {
		return err
	}
	startSession(c, session)
	return redirectWith(c, "/account", views.Notice{Text: "Your password is changed, and you are signed out everywhere else."})
}
