package web_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/depotplan/depotplan/web"
)

// accessible fails on any serious or critical finding of axe.
func (b *tab) accessible() {
	b.t.Helper()
	b.expect(`[...document.querySelectorAll("network-map")].every(map => map.ariaBusy === "false") && !document.querySelector(".htmx-request") && !!window.htmx`, "true")
	b.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Run(ctx, chromedp.Evaluate[bool](string(must(os.ReadFile("../node_modules/axe-core/axe.min.js")))+`;
			window.findings = undefined;
			axe.run({resultTypes: ["violations"]}).then(result => window.findings = result.violations
				.filter(v => ["serious", "critical"].includes(v.impact)).map(v => v.id + ": " + v.nodes[0].html).join("\n"));
			true`))
		return err
	}))
	if findings := b.await("window.findings", func(got string) bool { return got != "undefined" }); findings != "" {
		b.t.Errorf("on %s:\n%s", b.read("location.href"), findings)
	}
}

func cell(label string) string { return fmt.Sprintf(`[aria-label=%q]`, label) }

func (b *tab) typeIn(selector, text string) {
	b.t.Helper()
	b.see(selector, "")
	b.read(fmt.Sprintf(`(field => (field.focus(), field.select()))(document.querySelector(%q))`, selector))
	b.do(chromedp.KeyEvent(text))
}

func (b *tab) value(selector, want string) {
	b.t.Helper()
	b.expect(fmt.Sprintf(`document.querySelector(".htmx-request") ? "" : document.querySelector(%q).value`, selector), want)
}

func (b *tab) dragOnMap(fromLat, fromLon, toLat, toLon float64) {
	b.t.Helper()
	fromX, fromY := b.point(onMap(fromLat, fromLon))
	toX, toY := b.point(onMap(toLat, toLon))
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, fromX, fromY, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, toX, toY, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, toX, toY, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

func TestEditingInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab()
	a.fill(`"vehicle_capacity": 10`)
	b.do(chromedp.Navigate(a.url + "/workspaces/1/clients"))
	editCells(a, b)
	editManyRows(a, b)
	b.do(chromedp.Navigate(a.url + "/workspaces/1/sites"))
	editOnTheMap(a, b)
}

func editCells(a *app, b *tab) {
	york := cell("Demand of York")
	b.typeIn(york, "1250"+kb.Enter)
	b.value(york, "1,250")
	b.do(chromedp.KeyEvent("lots" + kb.Tab))
	b.see("#rows .note", "Not saved. Demand: Enter a number")
	b.value(cell("Demand of Harrogate"), "lots")
	b.accessible()
	b.typeIn(cell("Demand of Harrogate"), kb.Escape)
	b.expect(`document.querySelector("#rows .note")`, "null")

	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C1", `{"demand": 6, "name": "Jorvik"}`)
	b.typeIn(york, "7"+kb.Enter)
	b.see("#rows .note", "someone else has changed the demand to 6 and name to “Jorvik”")
	b.value(cell("Demand of Jorvik"), "7")
	b.click("[name=keep]")
	b.expect(`document.querySelector("#rows .note")`, "null")
	a.send(200, "GET /workspaces/1/clients.csv", "").has("C1,Jorvik,53.959,-1.0815,7\nC2,Harrogate,53.9921,-1.5418,3.5\n")

	a.send(204, "DELETE /api/v1/workspaces/1/clients?place=C6", "")
	b.typeIn(cell("Demand of Newport"), "2"+kb.Tab)
	b.click("[name=restore]")
	b.expect(`document.querySelector("#rows .note")`, "null")
	a.send(200, "GET /workspaces/1/clients.csv", "").has("C6,Newport,51.5842,-2.9977,2\n")
}

func editManyRows(a *app, b *tab) {
	const listed = `[...document.querySelectorAll("#rows [name=pick]")].map(tick => tick.value)`
	b.typeIn("#q", "OR")
	b.expect(listed, "C1,C3,C6")
	b.click("#sort-name")
	b.expect("location.search", "?q=OR&sort=name")
	b.expect(listed, "C3,C1,C6")
	b.click("#tick-all")
	b.click(cell("Tick Newport"))
	b.see("#ticked", "2 ticked")
	b.click("#many [value=off]")
	b.see("#outcome", "Switched off 2 clients.")
	b.expect(drawn("depot-clients", `p.detail.includes("switched off") ? p.client : ""`), "|C1|C3")
	b.click("#tick-all")
	b.click("#many [value=delete]")
	b.see("#outcome", "Deleted 3 clients.")
	b.expect(drawn("depot-clients", "p.client"), "C2|C4|C5")
	b.click("#outcome button")
	b.expect(listed, "C3,C1,C6")
	a.send(200, "GET /workspaces/1/clients.csv", "").has("C1,Jorvik,53.959,-1.0815,7,true\n")
}

func editOnTheMap(a *app, b *tab) {
	b.clickMap(52.5, -1)
	b.see("#new-place", "New site")
	b.accessible()
	b.typeIn("#name", "<script>alert(1)</script>"+kb.Tab+"30"+kb.Tab+"1,000"+kb.Enter)
	b.see("#outcome", "Added “<script>alert(1)</script>”.")
	b.expect(drawn("depot-sites", "p.name"), "<script>alert(1)</script>|Bristol|Leeds|Norwich")

	b.dragOnMap(52.6309, 1.2974, 52, 0.5)
	b.see("#outcome", "Moved “Norwich”.")
	b.expect(fmt.Sprintf(`Number(document.querySelector(%q).value).toFixed(1)`, cell("Longitude of Norwich")), "0.5")
	b.click("#outcome button")
	b.value(cell("Longitude of Norwich"), "1.2974")

	b.click("a[href$='/suggestions']")
	b.see("#proposals", "Near Bath")
	b.accessible()
	b.click("#add-suggested")
	b.see(".note.good", "Added 4 sites.")
	a.send(200, "GET /workspaces/1/sites.csv", "").has(",Near Bath,51.3811,-2.359,20,1000\n")
}

func TestAskingWhatIfInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab()
	a.fill(`"vehicle_capacity": 10, "period": "year"`)
	b.do(chromedp.Navigate(a.url + "/workspaces/1/today"))
	b.clickMap(53.8008, -1.5491)
	b.click("[name=site][value='S&2']")
	b.click("#cost-today")
	b.see("#rules", "Must open: Bristol (S&2) and Leeds (S/1)")
	b.click("#adopt")
	b.see("#label", "Adopted")
	b.accessible()

	b.click("#what-if")
	b.see(".note.good", "This is a copy")
	b.clickMap(53.8008, -1.5491)
	b.value("#site", "S/1")
	b.choose("#site_state", "excluded")
	b.click("button[value=site]")
	b.see("#changes", "Leeds is closed.")
	b.click("#plan")
	b.click("#compare")
	compareClosure(b)

	b.do(chromedp.Navigate(a.url + "/scenarios/1/changes"))
	b.fill("percent", "10")
	b.choose("#where", "area")
	for _, corner := range [][2]float64{{53.2, -2.2}, {53.2, -0.3}, {53.82, -1.75}, {53.82, -2.2}} {
		b.clickMap(corner[0], corner[1])
	}
	b.click("button[value=demand]")
	b.see("#changes", "Demand is 10% higher for the 1 client in area 1.")
	b.accessible()
	b.click("#plan")
	b.see("#loads", "9.7 of 20")
	b.click("#loads tbody tr:last-child a")
	b.click("#site-clients")
	b.see("#shares", "<img src=x onerror=alert(1)>")
	b.accessible()

	b.do(chromedp.Navigate(a.url + "/scenarios/1/studies"))
	b.click("[value=site_count]")
	b.see("#finding", "The cheapest plan found opens 2 sites")
	b.expect(`document.querySelectorAll("#stacked rect").length`, "6")
	b.accessible()
	b.click("#cases a[aria-label^=Compare]")
	b.see("#finding", "and moves 3 clients.")

	b.do(chromedp.Navigate(a.url + "/workspaces/1"))
	b.see(".ranking tbody tr:nth-child(2)", "Baseline")
	b.see(".ranking tbody tr:nth-child(3)", "(copy)")
	b.accessible()
	b.do(chromedp.Navigate(a.url + "/plans/1/print"))
	b.see(".printout", "Tours from Leeds")
	b.expect(drawn("depot-open-site-names", "p.label"), "Bristol|Leeds")
}

func compareClosure(b *tab) {
	b.see("#finding", "Closing Leeds costs")
	b.see("#moves", "York\tLeeds\tBristol\t4")
	b.expect(drawn("depot-moved", "p.client"), "C1|C2|C3")
	b.expect(drawn("depot-open-site-names", "p.label"), "Bristol|Leeds closes")
	b.accessible()
	const views = `new Set([...document.querySelectorAll("network-map")].map(({map}) => map.getCenter().toString() + map.getZoom()))`
	before := b.read("[..." + views + "]")
	b.click("network-map .maplibregl-ctrl-zoom-in")
	b.await("[..."+views+"]", func(now string) bool { return now != before && strings.Count(now, "LngLat") == 1 })
}
