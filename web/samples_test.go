package web_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web"
)

// realFile reads one of the real files that are kept beside the project.
func realFile(t testing.TB, name string) string {
	content, err := os.ReadFile("../../shared/samples/" + name)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("skipped: there is no ../shared/samples beside the project")
	}
	return string(must(content, err))
}

// importing is a browser in a new workspace.
type importing struct {
	*tab
	app *app
	id  int64
}

func (b *tab) inNewWorkspace(a *app) importing {
	id := decode[struct{ ID int64 }](a.send(201, "POST /api/v1/workspaces", `{"name": "Import"}`)).ID
	b.do(chromedp.Navigate(fmt.Sprint(a.url, "/workspaces/", id)))
	return importing{b, a, id}
}

func (b importing) saved() store.Places { return must(b.app.db.Places(b.t.Context(), b.id)) }

func (b importing) confirm(notice string) store.Places {
	b.t.Helper()
	b.click("#preview:not(.htmx-request) #confirm-import:enabled")
	b.see(".note.good", notice)
	return b.saved()
}

func (b importing) requireNear(clients []planner.Client, lat, lon, within float64) {
	b.t.Helper()
	for _, client := range clients {
		if math.Abs(client.At.Y-lat) > within || math.Abs(client.At.X-lon) > within {
			b.t.Errorf("%s is at %v", client.ID, client.At)
		}
	}
}

func TestRealFilesInTheBrowser(t *testing.T) {
	realFile(t, "README.md")
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab()
	for _, importFiles := range []func(importing){importAuckland, importNepal, importBuenosAires, importSeoul, importArgentina} {
		importFiles(b.inNewWorkspace(a))
	}
}

func (b importing) sendReal(form, name string) { b.send(form, name, realFile(b.t, name)) }

func importAuckland(b importing) {
	b.sendReal("clients", "auckland-locations.csv")
	b.see("#first-rows", "66 clients")
	b.see("#findings", "Distribution Centre")
	b.pick("rows_column", "Type")
	b.pick("rows_test", "is not")
	b.pick("rows_value", "Distribution Centre")
	b.fill("default_demand", "0")
	b.click("#import-and-go-on:enabled")
	b.see(".note.good", "Imported 65 clients")
	b.fill("default_capacity", "1000")
	b.fill("default_fixed_cost", "0")
	places := b.confirm("Imported 1 site")
	if b.requireNear(places.Clients, -36.9, 174.8, 0.4); places.Sites[0].ID != "Distribution Centre Auckland" {
		b.t.Errorf("the depot is %+v", places.Sites)
	}

	b.click(".tabs [href$='/clients']")
	b.see("table", "Countdown Airport")
	b.sendReal("clients", "auckland-demands.csv")
	b.see("#findings", "choose the column that holds the demand")
	b.pick("column_demand", "15/06/21")
	if airport := b.confirm("65 updated").Clients[0]; airport.ID != "Countdown Airport" || airport.Demand != 6*planner.Unit || airport.At != places.Clients[0].At {
		b.t.Errorf("got %+v", airport)
	}
}

func importNepal(b importing) {
	b.sendReal("sites", "nepal-warehouses.geojson")
	b.see("#findings", "no column for fixed_cost")
	b.fill("default_fixed_cost", "500")
	if sites := b.confirm("Imported 12 sites").Sites; sites[11].ID != "12" || sites[0].Capacity != 10_000*planner.Unit {
		b.t.Errorf("got %+v", sites)
	}
}

func importBuenosAires(b importing) {
	b.sendReal("clients", "buenos-aires-markets.csv")
	b.fill("default_demand", "1")
	b.requireNear(b.confirm("Imported 6 clients").Clients, -34.6, -58.5, 0.15)
}

func importSeoul(b importing) {
	b.sendReal("clients", "seoul-shops.xlsx")
	b.fill("default_demand", "1")
	b.requireNear(b.confirm("Imported 578 clients").Clients, 37.5, 127, 0.3)
}

func importArgentina(b importing) {
	b.sendReal("clients", "argentina-swapped.csv")
	b.expect(drawn("depot-clients", "p.name")+`.split("|").length`, "8")
	b.expect(drawn("land", "p.kind"), "")
	b.click("#swap")
	b.expect(drawn("land", "p.kind"), "land")
	b.requireNear(b.confirm("Imported 8 clients").Clients, -29, -59.6, 0.6)
}
