// Package web serves the pages and, through package api, the JSON API. A
// handler parses its request, asks the store or the queue, and renders a view.
package web

import (
	"context"
	"io/fs"
	"log/slog"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/api"
	"github.com/depotplan/depotplan/web/views"
)

// Config holds what the server needs.
type Config struct {
	Store *store.Store
	Queue *jobs.Queue
	// Assets are the bundled styles and scripts.
	Assets fs.FS
	// BaseMap is the URL of a MapLibre style, or empty for the offline map alone.
	BaseMap string
	Log     *slog.Logger
}

type server struct {
	Config
}

// New gives the handler for every route.
func New(config Config) http.Handler {
	s := &server{config}
	router := echo.New()
	router.HTTPErrorHandler = s.answerError
	router.Use(recoverPanics(), compress(), secureHeaders, refuseCrossOrigin(), limitBody)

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
	return router
}

func (s *server) ready(c echo.Context) error {
	ctx, cancel := context.WithTimeout(c.Request().Context(), 2*time.Second)
	defer cancel()
	if err := s.Store.Ping(ctx); err != nil {
		return c.String(http.StatusServiceUnavailable, "the database does not answer\n")
	}
	return c.String(http.StatusOK, "ok\n")
}
