package web_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"

	"github.com/depotplan/depotplan/internal/tiles"
	"github.com/depotplan/depotplan/web"
)

// fillLarge makes workspace 1 with random places in Germany, and scenario 1. The
// client Lone lies apart, at 55° N 16° E.
func (a *app) fillLarge(clients, sites int, settings string) {
	a.t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	var clientFile, siteFile strings.Builder
	clientFile.WriteString("id,name,lat,lon,demand\nC0,Lone,55,16,1\n")
	for i := 1; i < clients; i++ {
		fmt.Fprintf(&clientFile, "C%d,Shop %[1]d,%.5f,%.5f,%d\n", i, 48+5*random.Float64(), 7+7*random.Float64(), 1+random.IntN(9))
	}
	siteFile.WriteString("id,name,lat,lon,capacity,fixed_cost\n")
	for i := range sites {
		fmt.Fprintf(&siteFile, "S%d,Depot %[1]d,%.5f,%.5f,%d,%d\n", i, 48+5*random.Float64(), 7+7*random.Float64(), 25*clients/sites, 2000+random.IntN(1000))
	}
	a.send(201, "POST /api/v1/workspaces", `{"name": "Germany"}`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", clientFile.String())
	a.send(200, "POST /api/v1/workspaces/1/sites/import", siteFile.String())
	a.send(201, "POST /api/v1/workspaces/1/scenarios", `{"name": "Vans", "vehicle_capacity": 80, `+settings+`}`)
}

func TestALargeNetworkIsDrawnFromTiles(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab()
	a.fillLarge(tiles.Threshold+1, 10, `"method": "ls-dts"`)
	plan := a.plan()
	a.send(200, "GET /workspaces/1/map.json", "").has(`"clients":[]`)
	a.send(404, "GET /workspaces/1/tiles/1/2/0", "")
	var counted float64
	for _, dot := range must(mvt.Unmarshal([]byte(a.send(200, "GET /workspaces/1/tiles/0/0/0", "").body)))[0].Features {
		counted += dot.Properties.MustFloat64("count")
	}
	if counted != tiles.Threshold+1 {
		t.Errorf("the world's tile counts %v clients", counted)
	}
	lone := orb.Point{16, 55}
	tile := maptile.At(lone, 12)
	for _, path := range []string{"/workspaces/1", plan} {
		layers := must(mvt.Unmarshal([]byte(a.send(200, fmt.Sprintf("GET %s/tiles/12/%d/%d", path, tile.X, tile.Y), "").body)))
		layers.ProjectToWGS84(tile)
		if dots := layers[len(layers)-1].Features; len(dots) != 1 || !lone.Bound().Pad(1e-4).Contains(dots[0].Point()) {
			t.Errorf("%s has %+v", path, dots)
		}
	}

	b.do(chromedp.Navigate(a.url + "/workspaces/1/clients?page=9"))
	b.clickMap(55, 16)
	b.value(cell("Name of Lone"), "Lone")
	b.do(chromedp.Navigate(a.url + plan))
	b.clickMap(55, 16)
	b.see("#stops", "Lone")
	b.expect(drawn("depot-stops", "p.name")+`.includes("Lone")`, "true")

	b.do(chromedp.Navigate("about:blank"))
	a.send(204, "DELETE /api/v1/workspaces/1", "")
	a.send(404, "GET "+plan+"/tiles/0/0/0", "")
}
