package web_test

import (
	"mime/multipart"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

// ringRoad is 42 km from Shed by Birch to Ash and back, and 90 km the other way round.
const ringRoad = ",Shed,Ash,Birch\nShed,0,30,17\nAsh,12,0,30\nBirch,30,13,0\n"

// fillRing makes workspace 1 with the places of ringRoad, and scenario 1.
func (a *app) fillRing() {
	a.t.Helper()
	a.send(201, "POST /api/v1/workspaces", `{"name": "Ring"}`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", "id,name,lat,lon,demand\nA,Ash,0.1,10,1\nB,Birch,0.1,10.1,1\n")
	a.send(200, "POST /api/v1/workspaces/1/sites/import", "id,name,lat,lon,capacity,fixed_cost\nS,Shed,0,10,10,0\n")
	a.send(201, "POST /api/v1/workspaces/1/scenarios", `{"name": "Van", "vehicle_capacity": 8, "time_limit_seconds": 0.1}`)
}

// sendParts posts a multipart form. Parts are names and contents in turn, and a
// name that ends in .csv is a file.
func (a *app) sendParts(status int, path string, parts ...string) response {
	a.t.Helper()
	var body strings.Builder
	form := multipart.NewWriter(&body)
	for i := 0; i < len(parts); i += 2 {
		if field, isFile := strings.CutSuffix(parts[i], ".csv"); isFile {
			must(must(form.CreateFormFile(field, parts[i])).Write([]byte(parts[i+1])))
		} else {
			must(must(form.CreateFormField(field)).Write([]byte(parts[i+1])))
		}
	}
	if err := form.Close(); err != nil {
		a.t.Fatal(err)
	}
	return a.send(status, "POST "+path, body.String(), "Content-Type", form.FormDataContentType())
}

// verified gives a plan that has passed the verifier on the inputs that it keeps.
func (a *app) verified(path string) planner.Plan {
	a.t.Helper()
	plan := decode[planner.Plan](a.send(200, "GET /api/v1"+path, ""))
	problem := decode[planner.Problem](a.send(200, "GET /api/v1"+path+"/inputs?matrix=true", ""))
	if err := planner.Verify(&problem, &plan); err != nil {
		a.t.Error(err)
	}
	return plan
}

func TestAPIPlansOnAMatrixAndThePlanOutlivesIt(t *testing.T) {
	a := newApp(t)
	a.fillRing()
	const upload = "POST /api/v1/workspaces/1/distances/import?name=Roads"
	a.send(422, upload, ringRoad).has("State the unit of the distances")
	a.send(422, "PATCH /api/v1/scenarios/1", `{"matrix": "Roads"}`).has("no matrix named")
	a.send(201, upload+"&distance_unit=km", ringRoad).has(`"id":1`, `"points":3`, `"places":3,"covered":3,"missing":[]`)
	a.send(422, "PATCH /api/v1/scenarios/1", `{"matrix": "Roads", "max_tour_hours": 8}`).has("body.speed")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"matrix": "Roads"}`).has(`"metric":"matrix"`)
	first := a.plan()

	a.sendParts(201, "/api/v1/workspaces/1/distances/import?name=Roads&distance_unit=mi&duration_unit=min",
		"distances.csv", ringRoad, "durations.csv", ringRoad).has(`"id":1`, `"duration_unit":"min"`)
	if plan := a.verified(a.plan()); plan.Distance < 67.59 || plan.Distance > 67.6 || plan.Duration < 0.699 || plan.Duration > 0.701 {
		t.Errorf("42 miles in 42 minutes became %v km in %v h", plan.Distance, plan.Duration)
	}
	a.send(204, "DELETE /api/v1/matrices/1", "")
	a.send(200, "GET /api/v1/workspaces/1/matrices", "").has(`{"items":[]}`)
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("has been deleted")
	a.send(200, "GET /scenarios/1/edit", "").has("“Roads” (not available)")
	if plan := a.verified(first); plan.Distance != 42 || plan.Tours[0].Stops[0].Client != "B" {
		t.Errorf("the first plan is %+v", plan)
	}
	a.send(200, "GET "+first, "").has("From the matrix “Roads”")
	a.send(200, "GET "+first+"/tours.csv", "").has(",lat,lon,")
}

func TestTheDistancesPageAsksForWhatItNeedsAndTellsWhatAMatrixLacks(t *testing.T) {
	a := newApp(t)
	a.fillRing()
	const path = "/workspaces/1/distances/import"
	a.sendParts(422, path, "name", "Mine").has(`id="distances-help"`, "Choose a file of distances.")
	a.sendParts(422, path, "name", "Mine", "distances.csv", ringRoad).has(`class="fault" id="distance_unit-help"`, `value="Mine"`)
	a.sendParts(422, path, "distances.csv", strings.Replace(ringRoad, "13", "far", 1)).has("distances.csv", "Row 4")
	a.sendParts(200, path, "name", "<i>", "distance_unit", "km", "distances.csv", strings.ReplaceAll(ringRoad, "Birch", "Beech")).
		has("<h3>&lt;i&gt;</h3>", "Covers 2 of the workspace’s 3 places.", "It lacks client Birch (B).")
	a.send(200, "GET /api/v1/matrices/1", "").has(`"missing":[{"kind":"client","id":"B","name":"Birch"}]`)
	a.submit(200, "/scenarios/1/edit", "name=Van&vehicle_capacity=8&cost_per_km=1&rounds=1&metric=matrix:<i>&then=plan").
		has("cannot be planned", "no row for client Birch (B)")

	// A client with no demand needs no distances.
	a.send(200, "POST /api/v1/workspaces/1/clients/import", "id,name,lat,lon,demand\nB,Birch,0.1,10.1,0\n")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"time_limit_seconds": 0.1}`)
	if plan := a.verified(a.plan()); plan.Distance != 30+12 {
		t.Errorf("got %+v", plan)
	}
}

func TestEveryClientWithNoRoadInAMatrixIsNamedBeforeSolving(t *testing.T) {
	a := newApp(t)
	a.fillRing()
	clients, legs, names := "id,lat,lon,demand\n", "from,to,km\nS,A,1\nA,S,1\nS,B,1\nB,S,1\n", []string{}
	for _, letter := range "abcdefghijklmnopqrstuvwxyz" {
		name := "Lighthouse on the rock called " + string(letter)
		clients, legs, names = clients+name+",0.2,10,0.1\n", legs+name+",S,1\n", append(names, name)
	}
	a.send(200, "POST /api/v1/workspaces/1/clients/import", clients)
	a.send(201, "POST /api/v1/workspaces/1/distances/import?name=Roads", legs)
	a.send(200, "PATCH /api/v1/scenarios/1", `{"matrix": "Roads"}`)
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("no road").has(names...)
	a.send(200, "POST /scenarios/1/runs", "").has("cannot be planned").has(names...)
}
