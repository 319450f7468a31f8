package web

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/web/views"
)

const (
	noticeCookie = "notice"
	// maxNoticeBytes keeps the encoded cookie under browsers' limit of 4 kB.
	maxNoticeBytes = 2800
)

// redirectWith shows a notice once, on the page that it redirects to.
func redirectWith(c echo.Context, path string, notice views.Notice) error {
	notice.Text = fmt.Sprintf("%.400s", notice.Text)
	encoded, err := json.Marshal(notice)
	for err == nil && len(encoded) > maxNoticeBytes && len(notice.Details) > 0 {
		notice.Details = notice.Details[:len(notice.Details)-1]
		encoded, err = json.Marshal(notice)
	}
	if err != nil {
		return err
	}
	setNoticeCookie(c, base64.RawURLEncoding.EncodeToString(encoded), 60)
	return redirect(c, path)
}

func takeNotice(c echo.Context) views.Notice {
	cookie, err := c.Cookie(noticeCookie)
	if err != nil {
		return views.Notice{}
	}
	setNoticeCookie(c, "", -1)
	var notice views.Notice
	encoded, err := base64.RawURLEncoding.DecodeString(cookie.Value)
	if err != nil || json.Unmarshal(encoded, &notice) != nil {
		return views.Notice{}
	}
	return notice
}

func setNoticeCookie(c echo.Context, value string, seconds int) {
	c.SetCookie(&http.Cookie{
		Name: noticeCookie, Value: value, Path: "/", MaxAge: seconds,
		HttpOnly: true, Secure: c.IsTLS(), SameSite: http.SameSiteLaxMode,
	})
}
