package web

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/depotplan/depotplan/internal/importer"
)

const (
	maxFormBytes = 2 << 20
	// A request may take usualTime, from its first byte to the last of its answer. One
	// that brings or takes a file may take fileTime.
	usualTime = 2 * time.Minute
	fileTime  = 30 * time.Minute
)

func recoverPanics() echo.MiddlewareFunc {
	return middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll: true, DisableErrorHandler: true,
		LogErrorFunc: func(_ echo.Context, err error, stack []byte) error {
			return fmt.Errorf("panic: %w\n%s", err, stack)
		},
	})
}

func compress() echo.MiddlewareFunc {
	return middleware.GzipWithConfig(middleware.GzipConfig{Level: 1, MinLength: 2048})
}

// contentPolicy allows nothing inline, and nothing from outside but the base map.
func (s *server) contentPolicy() string {
	outside := s.BaseMapOrigins
	if style, err := url.Parse(s.BaseMap); err == nil && style.Host != "" {
		outside = append([]string{style.Scheme + "://" + style.Host}, outside...)
	}
	return fmt.Sprintf("default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; font-src 'self'; img-src %s data: blob:; connect-src %[1]s; "+
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'", strings.Join(append([]string{"'self'"}, outside...), " "))
}

func (s *server) secureHeaders() echo.MiddlewareFunc {
	policy := s.contentPolicy()
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			header := c.Response().Header()
			header.Set("X-Content-Type-Options", "nosniff")
			header.Set("Referrer-Policy", "same-origin")
			header.Set("Content-Security-Policy", policy)
			header.Set("Cross-Origin-Resource-Policy", "same-origin")
			header.Set("Cache-Control", "no-store")
			// A client that lies about HTTPS only gets cookies that it cannot use, so a
			// proxy's word needs no trust here.
			if c.Scheme() == "https" || strings.HasPrefix(s.PublicURL, "https://") {
				c.Set(secureKey, true)
				header.Set("Strict-Transport-Security", "max-age=31536000")
			}
			return next(c)
		}
	}
}

// refuseCrossOrigin stops another site's page from changing anything here.
// Scripts such as curl send no origin, and pass.
func (s *server) refuseCrossOrigin() echo.MiddlewareFunc {
	protection := http.NewCrossOriginProtection()
	_ = protection.AddTrustedOrigin(s.PublicURL) // With none, the Host header is compared.
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if err := protection.Check(c.Request()); err != nil {
				return echo.NewHTTPError(http.StatusForbidden, "this request came from another website, so it was refused")
			}
			return next(c)
		}
	}
}

// limit bounds a request's size and time. A matrix has a limit of its own.
func limit(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		route, size, duration := c.Path(), int64(maxFormBytes), usualTime
		if strings.HasSuffix(route, "/import") {
			size, duration = importer.MaxFileBytes+maxFormBytes, fileTime
		} else if strings.Contains(route, ".") {
			duration = fileTime
		}
		ctx, cancel := context.WithTimeout(c.Request().Context(), duration)
		defer cancel()
		request := c.Request().WithContext(ctx)
		if c.SetRequest(request); !strings.HasSuffix(route, "/distances/import") {
			request.Body = http.MaxBytesReader(c.Response(), request.Body, size)
		}
		// The connection lasts a little longer, so that the refusal can be sent. A
		// connection that takes no deadline still has the context's.
		connection, end := http.NewResponseController(c.Response()), time.Now().Add(duration+5*time.Second)
		_, _ = connection.SetReadDeadline(end), connection.SetWriteDeadline(end)
		if err := next(c); err != nil {
			c.Error(err)
		}
		return nil
	}
}
