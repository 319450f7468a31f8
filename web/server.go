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
	"github.com/depotplan/depotplan/web/download"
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
	api.Mount(router, config.Store, config.Queue, config.Log)

	router.Match(reads, "/", s.showHome)
	router.POST("/workspaces", s.createWorkspace)
	router.GET("/workspaces/:id", s.withWorkspace(s.showWorkspace))
	router.DELETE("/workspaces/:id", s.withWorkspace(s.deleteWorkspace))
	router.GET("/workspaces/:id/map.json", s.withWorkspace(s.drawWorkspace))
	router.GET("/workspaces/:id/settings", s.withWorkspace(s.editWorkspace))
	router.POST("/workspaces/:id/settings", s.withWorkspace(s.updateWorkspace))
	for _, table := range []store.Table{store.ClientTable, store.SiteTable} {
		places := placeHandlers{s, table}
		path := "/workspaces/:id/" + string(table)
		router.GET(path, s.withWorkspace(places.show))
		router.GET(path+".csv", s.withWorkspace(places.export))
		router.GET(path+"/template.csv", s.withWorkspace(places.template))
		router.POST(path+"/import", s.withWorkspace(places.receiveFile))
		router.GET(path+"/import/:upload", places.withUpload(places.showPreview))
		router.GET(path+"/import/:upload/map.json", places.withUpload(places.drawPreview))
		router.GET(path+"/import/:upload/bad-rows.csv", places.withUpload(places.exportBadRows))
		router.POST(path+"/import/:upload", places.withUpload(places.importUpload))
		router.DELETE(path+"/import/:upload", places.withUpload(places.discardUpload))
		router.DELETE(path, s.withWorkspace(places.deleteAll))
		router.DELETE(path+"/row", s.withWorkspace(places.deleteOne))
	}
	router.POST("/workspaces/:id/benchmark/import", s.withWorkspace(s.importBenchmark))
	router.DELETE("/workspaces/:id/stray-pins", s.withWorkspace(s.removeStrayPins))
	s.routeDistances(router)

	router.GET("/workspaces/:id/scenarios/new", s.withWorkspace(s.newScenario))
	router.POST("/workspaces/:id/scenarios", s.withWorkspace(s.createScenario))
	router.GET("/scenarios/:id", s.withScenario(s.showScenario))
	router.DELETE("/scenarios/:id", s.withScenario(s.deleteScenario))
	router.GET("/scenarios/:id/edit", s.withScenario(s.editScenario))
	router.POST("/scenarios/:id/edit", s.withScenario(s.saveScenario))
	router.POST("/scenarios/:id/runs", s.withScenario(s.createRun))
	router.GET("/runs/:id", s.showRun)
	router.POST("/runs/:id/cancel", s.cancelRun)

	router.GET("/plans/:id", s.withPlan(s.showPlan))
	router.GET("/plans/:id/map.json", s.withPlan(s.drawPlan))
	for _, file := range download.Files() {
		router.GET("/plans/:id/"+file.Name, s.withPlan(exportPlan(file)))
	}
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
