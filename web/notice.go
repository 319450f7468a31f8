package web

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/web/internal/views"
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
	setCookie(c, noticeCookie, base64.RawURLEncoding.EncodeToString(encoded), time.Minute)
	return redirect(c, path)
}

func takeNotice(c echo.Context) views.Notice {
	cookie := readCookie(c, noticeCookie)
	if cookie == "" {
		return views.Notice{}
	}
	setCookie(c, noticeCookie, "", -time.Second)
	var notice views.Notice
	encoded, err := base64.RawURLEncoding.DecodeString(cookie)
	if err != nil || json.Unmarshal(encoded, &notice) != nil {
		return views.Notice{}
	}
	return notice
}
