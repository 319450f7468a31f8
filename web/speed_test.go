package web_test

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

// timings holds the times of requests, by a name for their kind.
type timings map[string][]time.Duration

func (t timings) get(a *app, name, path string) {
	started := time.Now()
	a.send(200, "GET "+path, "")
	t[name] = append(t[name], time.Since(started))
}

func (t timings) report(b *testing.B, title string) (worst time.Duration) {
	fmt.Fprintln(b.Output(), title)
	for _, name := range slices.Sorted(maps.Keys(t)) {
		sorted := slices.Sorted(slices.Values(t[name]))
		p95 := sorted[(95*len(sorted)+99)/100-1]
		fmt.Fprintf(b.Output(), "  %-46s median %4d ms   p95 %4d ms   of %d\n", name, sorted[len(sorted)/2].Milliseconds(), p95.Milliseconds(), len(sorted))
		worst = max(worst, p95)
	}
	return worst
}

// BenchmarkPages asks for every page of a workspace with 10,000 clients and 200
// versions, each of other inputs. An edit before each round empties the cache of
// places, and the plans are drawn at random, so most come from the database.
func BenchmarkPages(b *testing.B) {
	jobs.MakeRoom(1)
	var repeated atomic.Pointer[planner.Plan]
	a := startApp(b, web.Config{Assets: fstest.MapFS{}}, func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		if plan := repeated.Load(); plan != nil {
			return new(*plan), nil
		}
		return planner.Solve(ctx, problem, options)
	})
	a.fillLarge(10_000, 200, `"time_limit_seconds": 2`)
	a.plan()
	site := must(a.db.Plan(b.Context(), 1)).SiteIDs[0]
	repeated.Store(must(a.db.Plan(b.Context(), 1)).Result)
	edit := func() {
		a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C1", fmt.Sprintf(`{"name": "%d"}`, rand.Int()))
	}
	for range 199 {
		edit()
		a.plan()
	}
	repeated.Store(nil)
	a.study("demand")
	pages := strings.Fields(`/ /workspaces/1 /workspaces/1/clients /workspaces/1/clients?q=shop+12&sort=name /workspaces/1/clients?sort=demand&page=150
		/workspaces/1/sites /workspaces/1/sites/suggestions /workspaces/1/today /workspaces/1/distances /workspaces/1/map.json
		/scenarios/1 /scenarios/1/edit /scenarios/1/changes /scenarios/1/studies /studies/1
		/plans/N /plans/N?tour=5 /plans/N?clients&site=` + site + ` /plans/N/map.json /plans/N/print /plans/N/compare/N`)
	browse := func(title string) time.Duration {
		times := timings{}
		for range 40 {
			edit()
			for _, at := range rand.Perm(len(pages)) {
				path := pages[at]
				for strings.Contains(path, "N") {
					path = strings.Replace(path, "N", fmt.Sprint(1+rand.IntN(200)), 1)
				}
				times.get(a, pages[at], path)
			}
		}
		return times.report(b, title)
	}
	b.ReportMetric(float64(browse("Idle").Milliseconds()), "worst-p95-ms")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"time_limit_seconds": 3600}`)
	a.send(201, "POST /api/v1/scenarios/1/runs", "")
	b.ReportMetric(float64(browse("While a run is solving").Milliseconds()), "worst-p95-solving-ms")
	a.send(200, "GET /api/v1/scenarios/1/runs?limit=1", "").has(`"state":"running"`)
}

// BenchmarkMapOf100000Clients asks for tiles at each zoom, and for the exports.
func BenchmarkMapOf100000Clients(b *testing.B) {
	a := startApp(b, web.Config{Assets: fstest.MapFS{}}, nil)
	a.fillLarge(100_000, 500, `"time_limit_seconds": 15`)
	plan, times := a.plan(), timings{}
	for _, path := range []string{"/workspaces/1", plan} {
		for range 20 {
			times.get(a, path, path)
			times.get(a, path+"/map.json", path+"/map.json")
			for _, zoom := range []maptile.Zoom{4, 6, 8, 12} {
				tile := maptile.At(orb.Point{7 + 7*rand.Float64(), 48 + 5*rand.Float64()}, zoom)
				times.get(a, fmt.Sprintf("%s/tiles/%02d", path, zoom), fmt.Sprintf("%s/tiles/%d/%d/%d", path, zoom, tile.X, tile.Y))
			}
		}
	}
	for _, path := range []string{"/workspaces/1/clients", "/workspaces/1/clients?q=shop+12", "/workspaces/1/clients.csv", plan + "/tours.csv", plan + "/tours.geojson", plan + "/plan.xlsx"} {
		started := time.Now()
		answer, err := a.client.Do(a.request("GET "+path, ""))
		if err != nil {
			b.Fatal(err)
		}
		times["first bytes of "+path] = []time.Duration{time.Since(started)}
		_ = answer.Body.Close()
		times.get(a, "all of "+path, path)
	}
	times.report(b, "100,000 clients")
}
