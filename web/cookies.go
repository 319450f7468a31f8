package web

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

const (
	sessionLife = 30 * 24 * time.Hour
	// secureKey marks a request that the browser has sent over HTTPS.
	secureKey = "secure"
)

func isSecure(c echo.Context) bool { return c.Get(secureKey) == true }

// cookieName has the browser refuse such a cookie from plain HTTP, or from another subdomain.
func cookieName(c echo.Context, name string) string {
	if isSecure(c) {
		return "__Host-depotplan-" + name
	}
	return "depotplan-" + name
}

// setCookie deletes the cookie if its life is below zero.
func setCookie(c echo.Context, name, value string, life time.Duration) {
	c.SetCookie(&http.Cookie{
		Name: cookieName(c, name), Value: value, Path: "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: isSecure(c), SameSite: http.SameSiteLaxMode,
	})
}

func readCookie(c echo.Context, name string) string {
	if cookie, err := c.Cookie(cookieName(c, name)); err == nil {
		return cookie.Value
	}
	return ""
}

func sessionOf(c echo.Context) string { return readCookie(c, "session") }

func startSession(c echo.Context, secret string) { setCookie(c, "session", secret, sessionLife) }
