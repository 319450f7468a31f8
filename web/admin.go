package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/refusal"
	"github.com/depotplan/depotplan/web/internal/views"
)

const auditPage = 100

func (s *server) routeAdmin(router *echo.Echo) {
	router.GET("/admin/users", func(c echo.Context) error { return s.renderUsers(c, views.Users{}, nil) })
	router.POST("/admin/users", s.addUser)
	router.POST("/admin/users/:id/role", s.setRole)
	router.POST("/admin/users/:id/reset", s.resetPassword)
	router.DELETE("/admin/users/:id", s.removeUser)
	router.GET("/admin/tokens", func(c echo.Context) error { return s.renderTokens(c, views.Tokens{}, nil) })
	router.POST("/admin/tokens", s.createToken)
	router.DELETE("/admin/tokens/:id", s.revokeToken)
	router.GET("/admin/audit", s.showAudit)
}

// keepFaults puts a form's faults beside its fields, and passes any other error on.
func keepFaults(c echo.Context, form *views.Form, err error) (status int, other error) {
	if !errors.As(err, &form.Faults) {
		return http.StatusOK, err
	}
	form.Values = c.Request().PostForm
	return http.StatusUnprocessableEntity, nil
}

func (s *server) renderUsers(c echo.Context, page views.Users, outcome error) error {
	status, err := keepFaults(c, &page.Form, outcome)
	if err != nil {
		return err
	}
	if page.Users, err = s.Store.Users(c.Request().Context(), store.Everything); err != nil {
		return err
	}
	return s.render(c, status, page.Page())
}

// showLink answers with the link itself, so that it passes through no cookie or address.
func (s *server) showLink(c echo.Context, user store.User, key string, err error) error {
	if err != nil {
		return s.renderUsers(c, views.Users{}, err)
	}
	return s.renderUsers(c, views.Users{LinkFor: user.Name, Link: cmp.Or(s.PublicURL, c.Scheme()+"://"+c.Request().Host) + access.LinkPath(key)}, nil)
}

func (s *server) addUser(c echo.Context) error {
	user, key, err := s.Store.AddUser(c.Request().Context(), c.FormValue("name"), access.Role(c.FormValue("role")))
	return s.showLink(c, user, key, err)
}

func (s *server) resetPassword(c echo.Context) error {
	var key string
	user, err := find(c, func(ctx context.Context, id int64) (user store.User, err error) {
		user, key, err = s.Store.ResetPassword(ctx, id)
		return user, err
	})
	return s.showLink(c, user, key, err)
}

func (s *server) setRole(c echo.Context) error {
	user, err := find(c, func(ctx context.Context, id int64) (store.User, error) {
		return s.Store.SetRole(ctx, id, access.Role(c.FormValue("role")))
	})
	return afterUserChange(c, user, user.Name+" is now "+string(user.Role)+".", err)
}

func (s *server) removeUser(c echo.Context) error {
	user, err := find(c, s.Store.RemoveUser)
	return afterUserChange(c, user, views.Deleted(user.Name).Text, err)
}

func afterUserChange(c echo.Context, user store.User, done string, err error) error {
	switch {
	case refusal.Mendable(err):
		return redirectWith(c, "/admin/users", views.Notice{Bad: true, Text: "Nothing was changed: " + err.Error() + "."})
	case err != nil:
		return err
	case user.ID == access.From(c.Request().Context()).UserID:
		return redirectWith(c, "/", views.Notice{Text: done})
	}
	return redirectWith(c, "/admin/users", views.Notice{Text: done})
}

func (s *server) renderTokens(c echo.Context, page views.Tokens, outcome error) error {
	status, err := keepFaults(c, &page.Form, outcome)
	if err != nil {
		return err
	}
	if page.Tokens, err = s.Store.Tokens(c.Request().Context(), store.Everything); err != nil {
		return err
	}
	return s.render(c, status, page.Page())
}

func (s *server) createToken(c echo.Context) error {
	_, secret, err := s.Store.CreateToken(c.Request().Context(), c.FormValue("name"), access.Role(c.FormValue("role")))
	return s.renderTokens(c, views.Tokens{Secret: secret}, err)
}

func (s *server) revokeToken(c echo.Context) error {
	token, err := find(c, s.Store.RevokeToken)
	if err != nil {
		return err
	}
	return redirectWith(c, "/admin/tokens", views.Deleted(token.Name))
}

func (s *server) showAudit(c echo.Context) error {
	page := views.Audit{Search: c.QueryParam("q"), Offset: max(0, wholeNumber(c, "offset"))}
	entries, err := s.Store.Audit(c.Request().Context(), page.Search, store.Page{Limit: auditPage + 1, Offset: page.Offset})
	if err != nil {
		return err
	}
	page.Entries, page.More = entries[:min(len(entries), auditPage)], len(entries) > auditPage
	return s.render(c, http.StatusOK, page.Page())
}
