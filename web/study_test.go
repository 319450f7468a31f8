package web_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

// stallOnce holds the first run until it is cancelled, so that the test can
// watch its progress however fast the planner is.
func stallOnce() func(context.Context, *planner.Problem, planner.Options) (*planner.Plan, error) {
	var stalled atomic.Bool
	return func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		if !stalled.Swap(true) {
			options.Progress(planner.Progress{Stage: "Choosing sites", Done: 0.25, Cost: 54321})
			<-ctx.Done()
		}
		return planner.Solve(ctx, problem, options)
	}
}

func TestAStudyInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, stallOnce())
	b := a.openTab()
	b.do(chromedp.Navigate(a.url))
	importFiles(b)
	planScenario(b)
	isolateTours(b)
	downloadExports(b)
	changeAndPlanAgain(b, a.url)
}

func importFiles(b *tab) {
	b.fill("name", "England")
	b.fill("currency", "GBP")
	b.click("form[action='/workspaces'] button")
	b.send("clients", "typo.csv", strings.Replace(clientsCSV, "3.5", "lots", 1))
	b.see("#bad-rows", "Row 3, column “demand”")
	b.click("#discard")
	b.upload("clients", "clients.csv", clientsCSV)
	b.see(".note.good", "Imported 6 clients")
	b.send("sites", "sites.csv", strings.ReplaceAll(sitesCSV, ",20,", ",,"))
	b.fill("default_capacity", "20")
	b.click("#confirm-import:enabled")
	b.see(".note.good", "Imported 3 sites")
	b.expect(drawn("depot-sites", "p.name"), "Bristol|Leeds|Norwich")
	b.expect(drawn("depot-clients", "p.name"), "<img src=x onerror=alert(1)>|=1+1|Bath|Harrogate|Newport|York")
	b.expect(drawn("land", "p.kind"), "land")
}

func planScenario(b *tab) {
	b.click("a[href$='/scenarios/new']")
	b.fill("vehicle_capacity", "9.5")
	b.fill("name", "Vans")
	b.fill("cost_per_km", "1.2")
	b.fill("tour_cost", "30")
	b.fill("rounds", "52")
	b.fill("time_limit_seconds", "0.2")
	b.click("button[value=plan]")
	b.see("#run", "54,321")
	b.click("#cancel")
	b.see("#outcome", "cancelled")
	b.click("#plan")
	b.see(".trail", "Plan v1")
	b.see(".figures", "Cost per year")
	b.see("#loads", "9.5 of 20")
	b.see("#bound", "No plan can cost less than GBP")
	b.see(".terms", "1.20 per km")
	b.expect(drawn("depot-open-site-names", "p.label"), "Bristol|Leeds")
	b.expect(`document.querySelector("#loads .bar rect[width='47.5%']") !== null`, "true")
	b.expect(drawn("depot-sites", `p.name + (p.closed ? " closed" : "")`), "Bristol|Leeds|Norwich closed")
	b.expect(drawn("depot-tours", `p.name.split(" ").pop()`), "Bristol|Leeds")
}

func isolateTours(b *tab) {
	b.clickMap(51.4545, -2.5879)
	b.see("#selection h2", "Bristol")
	b.expect("location.search", "?site=S%262")
	b.expect(drawn("depot-tours", `p.name.split(" ").pop()`), "Bristol")
	b.click("#selection .back")
	b.expect(drawn("depot-tours", `p.name.split(" ").pop()`), "Bristol|Leeds")

	b.clickMap(53.9590, -1.0815)
	b.see("#selection h2", "from Leeds")
	listed := b.read(`[...document.querySelectorAll("#stops tbody tr")]
		.map(row => row.cells[0].innerText + " " + row.cells[1].innerText.replace(/ \(C\d\)$/, "")).join("|")`)
	if !strings.Contains(listed, "York") {
		b.t.Errorf("York's tour lists %s", listed)
	}
	stops := drawn("depot-stops", `p.order + " " + p.name`)
	b.expect(stops, listed)
	b.do(chromedp.Reload())
	b.expect(stops, listed)
}

func downloadExports(b *tab) {
	number := strings.TrimPrefix(b.read("location.search"), "?tour=")
	var exported []string
	rows := must(csv.NewReader(strings.NewReader(strings.TrimPrefix(b.download("tours.csv", "vans-v1-tours.csv"), "\ufeff"))).ReadAll())
	for _, row := range rows[1:] {
		if row[slices.Index(rows[0], "tour")] == number {
			exported = append(exported, row[slices.Index(rows[0], "client")])
		}
	}
	b.expect(`document.querySelector("#stops").innerText.match(/C\d/g)`, strings.Join(exported, ","))

	shapes := map[string]int{}
	type collection struct {
		Features []struct{ Geometry struct{ Type string } }
	}
	for _, feature := range decode[collection](response{t: b.t, body: b.download("tours.geojson", "vans-v1-tours.geojson")}).Features {
		shapes[feature.Geometry.Type]++
	}
	if len(rows) != 1+6 || shapes["Point"] != 2+6 {
		b.t.Errorf("exported %d rows and %v, want 6 stops and 2 sites", len(rows)-1, shapes)
	}
	b.expect(`document.querySelectorAll(".strip .value")[2].innerText.trim()`, fmt.Sprint(shapes["LineString"]))
	if loads := b.download("loads.csv", "vans-v1-loads.csv"); !strings.Contains(loads, "Leeds") || strings.Contains(loads, "Norwich") {
		b.t.Errorf("load report: %s", loads)
	}
}

func changeAndPlanAgain(b *tab, url string) {
	b.do(chromedp.Navigate(url + "/scenarios/1"))
	b.click("footer .danger")
	b.see("dialog[open]", "Delete “Vans”")
	b.click("dialog[open] [value=keep]")
	b.expect(`document.querySelector("dialog").open`, "false")
	b.click("footer .danger")
	b.see("dialog[open]", "Delete “Vans”")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.expect(`document.querySelector("dialog").open`, "false")

	b.do(chromedp.Navigate(url + "/workspaces/1/sites"))
	b.click("[aria-label='Delete Leeds']")
	b.see(".note.good", "Deleted “Leeds”")

	b.do(chromedp.Navigate(url + "/scenarios/1/edit"))
	b.fill("vehicle_capacity", "20")
	b.click("button[value=plan]")
	b.see(".trail", "Plan v2")
	b.expect(drawn("depot-tours", `p.name.split(" ").pop()`), "Bristol")
	b.do(chromedp.Navigate(url + "/plans/1"))
	b.see("#loads", "Leeds")
}

func TestEachMapHasItsBackdrop(t *testing.T) {
	var working atomic.Bool
	working.Store(true)
	styles := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.Header().Set("Cache-Control", "no-store")
		if working.Load() {
			fmt.Fprint(w, `{"version": 8, "sources": {}, "layers": [{"id": "outside", "type": "background"}]}`)
		}
	}))
	defer styles.Close()
	a := startApp(t, web.Config{Assets: builtAssets(t), BaseMap: styles.URL}, nil)
	a.fill(`"vehicle_capacity": 8`)
	b := a.openTab()
	const bottomLayer = theMap + ".getStyle().layers[0].id"

	b.do(chromedp.Navigate(a.url + "/workspaces/1"))
	b.expect(bottomLayer, "outside")
	b.expect(drawn("depot-sites", "p.name"), "Bristol|Leeds|Norwich")

	working.Store(false)
	b.do(chromedp.Reload())
	b.expect(drawn("land", "p.kind"), "land")

	a.send(201, "POST /api/v1/workspaces", `{"name": "Plane"}`)
	b.do(chromedp.Navigate(a.url + "/workspaces/2"))
	b.click(".panel > .more summary")
	b.upload("benchmark", "triangle.dat", benchmarkDat)
	b.see("h1", "triangle")
	b.expect(bottomLayer, "paper")
	b.expect(drawn("depot-clients", "p.name"), "C1|C2")
}
