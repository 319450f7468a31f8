package web

import (
	"context"
	"crypto/rand"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/logs"
	"github.com/depotplan/depotplan/store"
)

// observe gives each request an id, a line in the log and a place in the metrics. The
// query is never logged: it may hold the key of a link, or what a user looks for.
func (s *server) observe() (echo.MiddlewareFunc, http.Handler) {
	times := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "depotplan_request_seconds", Help: "The time to answer requests.", Buckets: []float64{0.01, 0.05, 0.2, 1, 5, 30},
	}, []string{"route", "status"})
	registry := prometheus.NewRegistry()
	registry.MustRegister(times, workload{s.Store}, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			started, id := time.Now(), strings.ToLower(rand.Text()[:12])
			c.Response().Header().Set(echo.HeaderXRequestID, id)
			c.SetRequest(c.Request().WithContext(logs.WithRequest(c.Request().Context(), id)))
			// An answer that is cut short ends in a panic.
			defer func() {
				request, status, took := c.Request(), c.Response().Status, time.Since(started)
				times.WithLabelValues(routeLabel(c), strconv.Itoa(status)).Observe(took.Seconds())
				s.Log.Log(request.Context(), levelOf(c), "request", "method", request.Method, "path", request.URL.Path, "status", status,
					"ms", took.Milliseconds(), "actor", access.From(request.Context()).Name, "address", c.RealIP())
			}()
			return next(c)
		}
	}, promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true})
}

// routeLabel has few values, whatever is asked for.
func routeLabel(c echo.Context) string {
	switch method := c.Request().Method; method {
	case http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete:
		return method + " " + c.Path()
	}
	return "other"
}

// levelOf keeps probes, polls, assets and tiles out of the usual log.
func levelOf(c echo.Context) slog.Level {
	routine := neededRole(http.MethodGet, c.Path()) == "" || fromHtmx(c) || c.Path() == "/metrics" || strings.Contains(c.Path(), "/tiles/")
	if routine && c.Request().Method == http.MethodGet && c.Response().Status < http.StatusBadRequest {
		return slog.LevelDebug
	}
	return slog.LevelInfo
}

var (
	databaseUp  = prometheus.NewDesc("depotplan_database_up", "Whether the database answers.", nil, nil)
	runsByState = prometheus.NewDesc("depotplan_runs", "The runs that the database holds.", []string{"state"}, nil)
	longestWait = prometheus.NewDesc("depotplan_queue_wait_seconds", "The age of the oldest queued run.", nil, nil)
	overdue     = prometheus.NewDesc("depotplan_schedules_overdue", "Schedules that should have fired over a minute ago.", nil, nil)
)

// workload asks the database at each scrape, so it covers every worker.
type workload struct {
	store *store.Store
}

func (workload) Describe(out chan<- *prometheus.Desc) {
	for _, description := range []*prometheus.Desc{databaseUp, runsByState, longestWait, overdue} {
		out <- description
	}
}

func (w workload) Collect(out chan<- prometheus.Metric) {
	gauge := func(description *prometheus.Desc, value float64, labels ...string) {
		out <- prometheus.MustNewConstMetric(description, prometheus.GaugeValue, value, labels...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	found, err := w.store.Workload(ctx)
	if err != nil {
		gauge(databaseUp, 0)
		return
	}
	gauge(databaseUp, 1)
	gauge(longestWait, found.LongestWait.Seconds())
	gauge(overdue, float64(found.Overdue))
	for _, state := range []store.RunState{store.Queued, store.Running, store.Done, store.Failed, store.Cancelled} {
		gauge(runsByState, float64(found.Runs[state]), string(state))
	}
}
