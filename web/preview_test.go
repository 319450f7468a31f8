package web_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/depotplan/depotplan/web"
)

func TestThePreviewInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab().inNewWorkspace(a)
	b.upload("sites", "sites.csv", sitesCSV)
	b.see(".note.good", "Imported 3 sites")

	b.click("#paste-clients summary")
	b.read(fmt.Sprintf(`document.querySelector("#paste-clients textarea").value = %q`,
		"Shop\tlat\tlon\tMon\tTue\nYork\t-1.08\t53.96\t1\t2\nTwin\t-1.08\t53.96\t1\t0\nBath\t-2.36\t51.38\t1\t\n"))
	b.click("#paste-clients button")
	b.see("#findings", "if latitude and longitude were swapped")
	b.click("#swap")
	b.see("#swap[aria-pressed=true]", "Swap")
	b.expect(`document.querySelector("#findings").innerText.includes("far from")`, "false")
	b.see("#notes", "At the same point as an earlier row: row 3.")
	b.expect(drawn("depot-clients", "p.name"), "Bath|Twin|York")
	b.pick("column_demand", "Tue")
	b.see("#bad-rows", "Row 4, column “Tue”: it is blank")
	b.expect(drawn("depot-clients", "p.name"), "Twin|York")
	b.do(chromedp.Reload())
	b.click("#skip_bad_rows")
	if b.see("#confirm-import:enabled", "Import 2 clients"); len(b.saved().Clients) != 0 {
		t.Error("the preview has saved clients")
	}
	if clients := b.confirm("Imported 2 clients").Clients; clients[0].At.Y != 53.96 || clients[1].Demand != 0 {
		t.Errorf("got %+v", clients)
	}

	b.click(".tabs [href$='/clients']")
	b.see("table", "Mon: 1")
	b.send("clients", "old.csv", "name,lat,lon,demand\nYork,53.96,-1.08,5\nPlze\xf2,53.5,-1.1,1\n")
	b.see("#findings", "code page cannot be told")
	b.pick("encoding", "Central European")
	b.see("#first-rows", "Plzeň")
	b.see("#decision", "1 added, 1 updated, 1 removed")
	b.click("#replace")
	b.confirm("1 added, 1 updated, 1 removed")
}

// hold pastes rows into workspace 1, and gives the path of their preview.
func (a *app) hold(table, rows string) string {
	a.t.Helper()
	page := a.submit(200, "/workspaces/1/"+table+"/import?pasted=true", "rows="+url.QueryEscape(rows)).body
	_, path, _ := strings.Cut(page, `hx-get="`)
	path, _, _ = strings.Cut(path, `"`)
	return path
}

func TestThePreviewKeepsTextAsTextAndListsEveryBadRow(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	path := a.hold("clients", "id,lat,lon,demand,<img src=x>\nA,53,-1,1,<img src=x>\n"+strings.Repeat("=B,53,-1,<img src=x>\n", 300))
	if page := a.send(200, "GET "+path+"?rows_column=%3Cimg+src%3Dx%3E", "").has("300 bad rows", "&lt;img src=x"); strings.Contains(page.body, "<img src=x") {
		t.Error("the preview lets markup through")
	}
	a.send(200, "GET "+path+"/bad-rows.csv", "").has("\n3,demand,", "\n302,demand,")
	a.submit(422, path, "").has("300 bad rows")
	a.send(200, "GET /api/v1/workspaces/1", "").has(`"clients":6`)
	a.submit(200, path, "skip_bad_rows=on").has("Imported 1 client")
	a.submit(200, path, "skip_bad_rows=on").has("has been imported or discarded")
	a.send(200, "GET "+path+"/map.json", "").has(`"clients":[]`)
}

func TestAFileThatIsNoTableIsExplainedInThePreview(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	path := a.hold("sites", "%PDF-1.7")
	a.send(200, "GET "+path, "").has("This is a PDF document", "Choose another file")
	a.send(200, "GET "+path+"/map.json", "").has(`"sites":[]`)
}

func TestTheAPITakesTheChoicesOfThePreview(t *testing.T) {
	a := newApp(t)
	a.send(201, "POST /api/v1/workspaces", `{"name": "Mixed"}`)
	const file = "Kind;Who;Up;Across;Mon, Tue;Phone\nShop;Plze\xf2;13,4;49,7;1,234;+420\nShop;Bad;;;;\nHub;Praha;14,4;50,1;;\n"
	query := url.Values{
		"column": {"name=Who", "lat=Up", "lon=Across"}, "demand_column": {"Mon, Tue"}, "rows": {"Kind!=Hub"},
		"encoding": {"windows-1250"}, "decimal": {"point"}, "swap": {"true"}, "skip_bad_rows": {"true"},
	}.Encode()
	a.send(200, "POST /api/v1/workspaces/1/clients/import?dry_run=true&"+query, file).has(`"added":1`, "Left out for a fault: row 3")
	a.send(200, "GET /api/v1/workspaces/1", "").has(`"clients":0`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import?"+query, file).has(`"added":1`)
	const tidy = "id,name,lat,lon,demand,Kind,Phone\nPlzeň,Plzeň,49.7,13.4,1234,Shop,'+420\n"
	a.send(200, "GET /api/v1/workspaces/1/clients.csv", "").has(tidy)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", tidy).has(`"added":0,"updated":1`)
	a.send(200, "GET /workspaces/1/clients.csv", "").has(tidy)
	a.send(200, "GET /workspaces/1/sites/template.csv", "").has("capacity,fixed_cost")
	a.send(422, "POST /api/v1/workspaces/1/clients/import?column=colour=Red", tidy).has("FIELD=HEADER")
}

func TestAPinToADeletedSiteIsShownUntilItIsDeleted(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", "name,pinned to\nYork,Norwich\n").has(`"updated":1`)
	a.submit(200, "/workspaces/1/sites/many", "do=delete&pick=S3").has("York (C1) is pinned to “S3”, which is not a site")
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("C1", "S3")
	a.send(200, "DELETE /workspaces/1/stray-pins", "")
	a.plan()
}
