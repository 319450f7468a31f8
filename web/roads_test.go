package web_test

import (
	"fmt"
	"io/fs"
	"math"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/roads/osrm/osrmtest"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

// startRoadApp has six clients, three sites, and a scenario on a stand-in's roads.
func startRoadApp(t *testing.T, assets fs.FS) (*app, *osrmtest.Server) {
	roads := osrmtest.Start(t)
	a := startAppOn(t, testdb.New(t), web.Config{Assets: assets}, jobs.Config{OSRM: must(osrm.New(roads.URL))})
	a.fill(`"vehicle_capacity": 10, "metric": "osrm"`)
	return a, roads
}

// awaitRun waits until a run's JSON has a text.
func (a *app) awaitRun(id int, text string) response {
	a.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		if run := a.send(200, fmt.Sprint("GET /api/v1/runs/", id), ""); strings.Contains(run.body, text) || time.Now().After(deadline) {
			return run.has(text)
		}
	}
}

func TestAPlanKeepsItsDistancesWhenTheMapChanges(t *testing.T) {
	t.Parallel()
	a, roads := startRoadApp(t, nil)
	first := a.plan()
	before, drawing := a.verified(first), a.send(200, "GET "+first+"/tours.geojson", "").body
	roads.Change(func(s *osrmtest.Setup) { s.Stretch = 2 })
	a.send(200, "GET /workspaces/1/distances", "").has("81 legs saved", roads.URL)
	if cached := a.verified(a.plan()); math.Abs(cached.Distance-before.Distance) > 1e-6 {
		t.Errorf("from the cache, %v km became %v", before.Distance, cached.Distance)
	}
	a.send(204, "DELETE /api/v1/workspaces/1/road-cache", "")
	if fresh := a.verified(a.plan()); math.Abs(fresh.Distance-2*before.Distance) > 1e-6 {
		t.Errorf("on a map twice as long, %v km became %v", before.Distance, fresh.Distance)
	}
	if after := a.verified(first); after.Distance != before.Distance || a.send(200, "GET "+first+"/tours.geojson", "").body != drawing {
		t.Errorf("the first plan changed from %+v to %+v", before, after)
	}
}

func TestAMovedSiteAsksOnlyForItsOwnRowAndColumn(t *testing.T) {
	t.Parallel()
	a, roads := startRoadApp(t, nil)
	a.plan()
	roads.Asked()
	a.send(200, "POST /api/v1/workspaces/1/sites/import", strings.Replace(sitesCSV, "53.8008", "53.81", 1))
	a.verified(a.plan())
	if _, pairs := roads.Asked(); pairs != 9+8 {
		t.Errorf("asked for %d pairs", pairs)
	}
	a.send(200, "GET /api/v1/workspaces/1/road-cache", "").has(`"pairs":98`)
}

func TestOneUnreachablePointIsNamedAndOneAtSeaIsNoted(t *testing.T) {
	t.Parallel()
	a, roads := startRoadApp(t, nil)
	roads.Change(func(s *osrmtest.Setup) {
		s.Island, s.Offshore = planner.Point{X: -2.359, Y: 51.3811}, planner.Point{X: -1.0815, Y: 53.959}
	})
	a.send(201, "POST /api/v1/scenarios/1/runs", "")
	a.awaitRun(1, `"state":"failed"`).has("no road", "Bath (C4)")
	a.send(200, "GET /scenarios/1", "").has("The last run failed", "Bath (C4)")
	a.send(204, "DELETE /api/v1/workspaces/1/clients?place=C4", "")
	a.send(200, "GET "+a.plan(), "").has("far from any road", "client York (C1) by 12.0 km")
}

func TestMeasuringShowsItsStageAndCanBeCancelled(t *testing.T) {
	t.Parallel()
	a, roads := startRoadApp(t, nil)
	roads.Change(func(s *osrmtest.Setup) {
		s.Before = func(_ http.ResponseWriter, r *http.Request) bool {
			<-r.Context().Done()
			return true
		}
	})
	a.send(201, "POST /api/v1/scenarios/1/runs", "")
	a.awaitRun(1, "Measuring the roads")
	a.send(200, "POST /api/v1/runs/1/cancel", "")

	// The only worker is free again, and a server that draws nothing costs no plan.
	roads.Change(func(s *osrmtest.Setup) { s.Before, s.MaxRoutePoints = nil, 0 })
	plan := a.plan()
	a.send(200, "GET "+plan, "").has("Straight lines stand in for the roads of 2 tours")
	if drawing := a.send(200, "GET "+plan+"/map.json", "").body; strings.Contains(drawing, `"path"`) {
		t.Errorf("got %s", drawing)
	}
}

func TestRoadsAreRefusedWhereNoServerIsSet(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10, "metric": "osrm"`)
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("--osrm-url")
}

func TestToursAreDrawnAlongTheRoads(t *testing.T) {
	a, _ := startRoadApp(t, builtAssets(t))
	a.send(200, "PATCH /api/v1/scenarios/1", `{"max_stops": 1}`)
	plan := a.plan()
	// From Leeds to York, the stand-in's road turns north at this corner.
	a.send(200, "GET "+plan+"/tours.geojson", "").has("[[-1.5491,53.8008],[-1.0815,53.8008],[-1.0815,53.959],")
	b := a.openTab()
	b.do(chromedp.Navigate(a.url + plan + "?site=S%2F1"))
	b.see("#selection h2", "Leeds")
	b.clickMap(53.8008, -1.0815)
	b.see("#stops", "York")
	b.see("#stops", "Arrival")
}
