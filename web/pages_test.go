package web_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

func (a *app) submit(status int, path, form string) response {
	a.t.Helper()
	return a.send(status, "POST "+path, form, "Content-Type", formType)
}

func TestUsersTextStaysTextOnEveryPage(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 9.5`)
	const markup = "<img src=x>"
	a.send(200, "PATCH /api/v1/workspaces/1", `{"name": "`+markup+`", "description": "`+markup+`", "unit": "`+markup+`"}`)
	plan := a.plan()
	for _, path := range []string{
		"/", "/workspaces/1", "/workspaces/1/clients", "/workspaces/1/sites?page=99", "/workspaces/1/settings",
		"/workspaces/1/scenarios/new", "/scenarios/1", "/scenarios/1/edit", plan, plan + "?site=S%2F1", plan + "?tour=1", plan + "?tour=99",
	} {
		if page := a.send(200, "GET "+path, "").has("&lt;img src=x"); strings.Contains(page.body, "<img src=x") {
			t.Errorf("%s lets markup through", path)
		}
	}
}

func TestTheScenarioFormKeepsTheTextAndShowsEveryFault(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	a.submit(422, "/scenarios/1/edit", "name=Changed&vehicle_capacity=eight&cost_per_km=1,5,0&rounds=&epsilon=NaN").has(
		`value="eight"`, `class="fault" id="vehicle_capacity-help"`, `class="fault" id="cost_per_km-help"`,
		`class="fault" id="rounds-help"`, `class="fault" id="epsilon-help"`, `<details class="more" open`)
	if name := must(a.db.Scenario(t.Context(), 1)).Name; name == "Changed" {
		t.Error("a faulty form was saved")
	}
	a.submit(422, "/workspaces", "name=+").has(`class="fault" id="name-help"`)
	a.submit(422, "/workspaces/1/clients/import", "").has("Choose a file first.")
}

func TestAnOverloadIsPlainlyMarked(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 19, "method": "ls-dts"`)
	// All demand fits one vehicle, and the method gives a whole tour to one site.
	a.send(200, "POST /api/v1/workspaces/1/sites/import?replace=true", "id,lat,lon,capacity,fixed_cost\nA,56,-4,10,1\nB,56,-4.1,10,1\n")
	plan := a.plan()
	a.send(200, "GET "+plan, "").has(`id="overload"`, "Overloaded by 8.5")
	a.send(200, "GET "+plan+"/map.json", "").has(`"state":"overloaded"`)
	a.send(200, "GET /workspaces/1", "").has("Overloaded")
}

func TestEveryMethodCanBeChosenAndStatesWhatItProves(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	a.send(200, "PATCH /api/v1/workspaces/1", `{"currency": "£"}`)
	for _, method := range planner.Methods() {
		a.send(200, "GET /scenarios/1/edit", "").has(fmt.Sprintf(`<option value="%s"`, method))
		a.send(200, "PATCH /api/v1/scenarios/1", fmt.Sprintf(`{"method": %q, "epsilon": 0.5, "seed": 7, "time_limit_seconds": 0}`, method))
		plan := a.plan()
		a.send(200, "GET /api/v1"+plan, "").has(`"epsilon":0.5,"seed":7`, fmt.Sprintf(`"method":%q,"feasible"`, method))
		page := a.send(200, "GET "+plan, "").has("can cost less than £")
		if guaranteed := strings.Contains(page.body, "This plan meets the guarantee"); guaranteed != (method == planner.Bifactor) {
			t.Errorf("%s: guarantee shown: %t", method, guaranteed)
		}
	}
}

func TestMissingThingsGetAPage(t *testing.T) {
	a := newApp(t)
	for _, path := range []string{"/plans/1", "/scenarios/x", "/workspaces/99999999999999999999", "/assets/none.js", "/nothing"} {
		a.send(404, "GET "+path, "").has("There is no such page")
	}
}

func TestUnchangedAssetsAreNotSentAgain(t *testing.T) {
	a := newApp(t)
	tag := a.send(200, "GET /assets/app.js", "").header.Get("ETag")
	a.send(304, "GET /assets/app.js", "", "If-None-Match", tag)
}

func TestPagesSayThatTheDatabaseIsDownAndRecoverByThemselves(t *testing.T) {
	t.Parallel()
	database := must(pgx.ParseConfig(testdb.New(t)))
	// The app reaches PostgreSQL's socket through a link, which the test takes away.
	folder, socket := must(os.MkdirTemp("", "link")), fmt.Sprint("/.s.PGSQL.", database.Port) //nolint:usetesting // The path of a socket must be short.
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	link := func() {
		if err := os.Symlink(database.Host+socket, folder+socket); err != nil {
			t.Fatal(err)
		}
	}
	link()
	a := startAppOn(t, strings.Replace(database.ConnString(), database.Host, folder, 1), web.Config{}, jobs.Config{})
	a.send(200, "GET /readyz", "")
	if err := os.Remove(folder + socket); err != nil {
		t.Fatal(err)
	}
	a.db.Pool().Reset()
	if page := a.send(503, "GET /", "").has("The database is not answering"); page.header.Get("Refresh") == "" {
		t.Error("the page does not try again")
	}
	a.send(503, "GET /api/v1/workspaces", "").has(`"status":503`)
	a.send(503, "GET /readyz", "")
	a.send(200, "GET /healthz", "")
	link()
	a.send(200, "GET /", "").has("Workspaces")
}
