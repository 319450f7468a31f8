package web_test

import (
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestAPITakesTwoFilesToAVerifiedPlanAndItsExports(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 9.5`)
	path := "GET /api/v1" + a.plan()
	plan := decode[planner.Plan](a.send(200, path, "").has(`"version":1`, `"lower_bound":{"best":`))
	problem := decode[planner.Problem](a.send(200, path+"/inputs", ""))
	if err := planner.Verify(&problem, &plan); err != nil || len(plan.Sites) != 2 || problem.Vehicle.Capacity.String() != "9.5" {
		t.Errorf("verifying gave %v for %+v", err, plan)
	}
	tours := a.send(200, path+"/tours.csv", "").has("York", "'=1+1")
	if got, want := tours.header.Get("Content-Disposition"), "attachment; filename=vans-lorries-v1-tours.csv"; got != want {
		t.Errorf("disposition = %q, want %q", got, want)
	}
	a.send(200, path+"/tours.geojson", "").has("LineString")
	a.send(200, path+"/loads.csv", "").has("Leeds", "Bristol")

	a.send(200, "PATCH /api/v1/scenarios/1", `{"tour_cost": 25}`).has(`"vehicle_capacity":9.5`, `"tour_cost":25`)
	a.plan()
	a.send(200, "GET /api/v1/scenarios/1/plans", "").has(`"version":2`, `"version":1`)
	a.send(200, "GET /api/v1/scenarios/1/runs", "").has(`"plan_id":2`)
	a.send(409, "POST /api/v1/runs/1/cancel", "").has("already ended as done")
	a.send(204, "DELETE /api/v1/scenarios/1", "")
	a.send(404, path, "")
}

func TestAPIImportsABenchmarkWithItsScenario(t *testing.T) {
	a := newApp(t)
	a.send(201, "POST /api/v1/workspaces", `{"name": "Plane"}`)
	a.send(422, "POST /api/v1/workspaces/1/benchmark/import?filename=cut.dat", "2\n1\n0 0\n").has("cut.dat")
	a.send(201, "POST /api/v1/workspaces/1/benchmark/import?filename=triangle.dat", benchmarkDat).has(`"name":"triangle"`, `"tour_cost":7`)
	a.send(200, "GET /api/v1/workspaces/1", "").has(`"coordinates":"planar"`, `"clients":2`)
	a.send(409, "POST /api/v1/workspaces/1/clients/import", clientsCSV).has("the file has lat and lon")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"time_limit_seconds": 0.1}`)
	// 100 for the site, 7 for the tour, and 3 + 4 + 5 of driving.
	a.send(200, "GET /api/v1"+a.plan(), "").has(`"total":119`)
}

func TestDefaultsFillMissingColumnsOfAnImport(t *testing.T) {
	a := newApp(t)
	a.send(201, "POST /api/v1/workspaces", `{"name": "Bare"}`)
	const places = "name,lat,lon\nYork,53.959,-1.0815\n"
	a.send(422, "POST /api/v1/workspaces/1/clients/import", places).has("give a default for demand")
	a.send(422, "POST /api/v1/workspaces/1/clients/import?default_demand=some", places).has("the default demand is wrong")
	a.send(200, "POST /api/v1/workspaces/1/clients/import?default_demand=2.5", places).has("every client has the default")
	a.send(200, "POST /api/v1/workspaces/1/sites/import?default_capacity=40&default_fixed_cost=900", places)
	a.send(200, "GET /api/v1/workspaces/1/clients", "").has(`"demand":2.5`)
	a.send(200, "GET /api/v1/workspaces/1/sites", "").has(`"capacity":40`, `"fixed_cost":900`)
}

func TestAPIListsArePaged(t *testing.T) {
	a := newApp(t)
	a.send(200, "GET /api/v1/workspaces", "").has(`{"items":[]}`)
	a.fill(`"vehicle_capacity": 8`)
	type page struct {
		Items      []planner.Client
		NextOffset int `json:"next_offset"`
	}
	first := decode[page](a.send(200, "GET /api/v1/workspaces/1/clients?limit=4", ""))
	last := decode[page](a.send(200, "GET /api/v1/workspaces/1/clients?limit=4&offset=4", ""))
	if len(first.Items) != 4 || first.NextOffset != 4 || len(last.Items) != 2 || last.NextOffset != 0 || last.Items[0].ID != "C5" {
		t.Errorf("pages = %+v and %+v", first, last)
	}
}

func TestAPIRefusesBadInputWithAProblemAndChangesNothing(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	for _, bad := range []struct {
		status           int
		line, body, says string
	}{
		{422, "POST /workspaces", `{"name": " "}`, "body.name"},
		{422, "POST /workspaces", `{"name": "a\u0000b"}`, "plain text"},
		{400, "POST /workspaces", `{"name`, "body"},
		{422, "POST /workspaces/1/scenarios", `{"name": "x"}`, "body.vehicle_capacity"},
		{422, "POST /workspaces/1/scenarios", `{"name": "x", "vehicle_capacity": -2}`, "negative"},
		{422, "PATCH /scenarios/1", `{"method": "guess"}`, "ls-dts"},
		{422, "PATCH /scenarios/1", `{"round": 3}`, "body.round"},
		{422, "POST /workspaces/1/clients/import?replace=true", "id,lat,lon,demand\nN1,1,1,1\nN2,1,1,many\n", "body.rows[3].demand"},
		{422, "POST /workspaces/1/clients/import", "", "clients.csv"},
		{422, "GET /workspaces?limit=0", "", "query.limit"},
		{404, "POST /workspaces/9/sites/import", sitesCSV, "workspace not found"},
		{404, "GET /workspaces/9/scenarios", "", "workspace not found"},
		{404, "DELETE /workspaces/1/sites?place=%00", "", "site not found"},
		{404, "GET /nothing", "", "Not Found"},
	} {
		answer := a.send(bad.status, strings.Replace(bad.line, " ", " /api/v1", 1), bad.body).has(bad.says)
		if got := answer.header.Get("Content-Type"); got != "application/problem+json" {
			t.Errorf("%s: content type %q", bad.line, got)
		}
	}
	a.send(200, "GET /api/v1/workspaces", "").has(`"clients":6,"sites":3,"scenarios":1`)
}

func TestAnImpossibleScenarioIsExplainedBeforeSolving(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", "id,lat,lon,demand\nC7,52,-1,12381.5\n")
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("12,400", "60")
	a.send(200, "POST /scenarios/1/runs", "").has("cannot be planned", "12,400")
	a.send(200, "GET /api/v1/scenarios/1/runs", "").has(`{"items":[]}`)
}

func TestTheOpenAPIDocumentDescribesTheRoutes(t *testing.T) {
	newApp(t).send(200, "GET /api/v1/openapi.json", "").has(`"/workspaces/{id}/clients/import"`, `"/plans/{id}/tours.geojson"`)
}
