// Package web serves the pages and, through package api, the JSON API. A
// handler parses its request, asks the store or the queue, and renders a view.
package web

import (
	"cmp"
	"context"
	"io/fs"
	"log/slog"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/api"
	"github.com/depotplan/depotplan/web/internal/views"
)

// Config holds what the server needs.
type Config struct {
	Store *store.Store
	Queue *jobs.Queue
	// Assets are the bundled styles and scripts.
	Assets fs.FS
	// BaseMap is the URL of a MapLibre style, or empty for the offline map alone.
	BaseMap string
	// BaseMapOrigins are the other origins that its style loads from.
	BaseMapOrigins []string
	// PublicURL is the origin at which users reach the server, or empty if that is its own.
	PublicURL string
	// BehindProxy takes a client's address from the X-Forwarded-For header.
	BehindProxy bool
	Log         *slog.Logger
}

type server struct {
	Config
}

// Handler answers every route.
type Handler struct {
	// Metrics answers as /metrics does, but asks for no sign-in.
	Metrics http.Handler
	router  *echo.Echo
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) { h.router.ServeHTTP(w, r) }

// New builds the routes.
func New(config Config) *Handler {
	config.Log = cmp.Or(config.Log, slog.Default())
	s := &server{config}
	router := echo.New()
	router.HTTPErrorHandler, router.IPExtractor = s.answerError, echo.ExtractIPDirect()
	if config.BehindProxy {
		router.IPExtractor = lastForwarded
	}
	observe, metrics := s.observe()
	router.Use(observe, s.secureHeaders(), limit, recoverPanics(), compress(), s.refuseCrossOrigin(), s.guard)
	router.GET("/metrics", echo.WrapHandler(metrics))
	s.routeSignIn(router)
	s.routeAdmin(router)

	reads := []string{http.MethodGet, http.MethodHead}
	router.Match(reads, "/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	router.Match(reads, "/readyz", s.ready)
	router.GET("/assets/:name", serveAssets(config.Assets))
	reference := views.Reference(api.Mount(router, config.Store, config.Queue, config.Log), api.Prefix)
	router.GET(api.Prefix+"/docs", func(c echo.Context) error { return s.render(c, http.StatusOK, reference) })

	router.Match(reads, "/", s.showHome)
	router.POST("/workspaces", s.createWorkspace)
	router.GET("/workspaces/:id", s.withWorkspace(s.showWorkspace))
	router.DELETE("/workspaces/:id", s.withWorkspace(s.deleteWorkspace))
	router.GET("/workspaces/:id/settings", s.withWorkspace(s.editWorkspace))
	router.POST("/workspaces/:id/settings", s.withWorkspace(s.updateWorkspace))
	placeHandlers{s, store.ClientTable}.route(router)
	placeHandlers{s, store.SiteTable}.route(router)
	router.POST("/workspaces/:id/benchmark/import", s.withWorkspace(s.importBenchmark))
	router.DELETE("/workspaces/:id/stray-pins", s.withWorkspace(s.removeStrayPins))
	s.routeDistances(router)
	s.routeSuggestions(router)
	s.routeScenarios(router)
	s.routeStudies(router)
	s.routeSchedules(router)
	s.routePlans(router)
	s.routeComparisons(router)
	s.routeMaps(router)
	return &Handler{Metrics: metrics, router: router}
}

// lastForwarded takes the address that a proxy at a private address has added. Any
// before it are the client's own claim.
func lastForwarded(request *http.Request) string {
	direct := echo.ExtractIPDirect()(request)
	hops := strings.Split(strings.Join(request.Header.Values(echo.HeaderXForwardedFor), ","), ",")
	proxy, _ := netip.ParseAddr(direct) // What cannot be read is not private.
	if client, err := netip.ParseAddr(strings.TrimSpace(hops[len(hops)-1])); err == nil && (proxy.IsPrivate() || proxy.IsLoopback()) {
		return client.String()
	}
	return direct
}

func (s *server) ready(c echo.Context) error {
	ctx, cancel := context.WithTimeout(c.Request().Context(), 2*time.Second)
	defer cancel()
	if err := s.Store.Ping(ctx); err != nil {
		return c.String(http.StatusServiceUnavailable, "the database does not answer\n")
	}
	return c.String(http.StatusOK, "ok\n")
}
