package web_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func TestAWhatIfIsComparedWithItsParentByTheAPI(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10, "period": "year"`)
	a.plan()
	a.send(422, "POST /api/v1/scenarios/1/duplicate", `{"site_changes": {"S9": {"capacity": 1}}}`).has("No site has the id S9")
	a.send(201, "POST /api/v1/scenarios/1/duplicate", `{"site_states": {"S/1": "excluded"}}`).has(`"id":2`, `"parent_id":1`, "(copy)")
	a.planOf(2)
	a.send(200, "GET /api/v1/plans/1/compare/2", "").
		has(`"summary":"Closing Leeds costs `, "more a year", "and moves 3 clients.", `"sites_opened":[]`, `"sites_closed":["S/1"]`, `{"client":"C1","from":["S/1"],"to":["S&2"]}`, "May not open: Leeds.")
	a.send(200, "GET /api/v1/plans/1/compare/2/moves.csv", "").has("C1,York,53.959,-1.0815,4,S/1,Leeds,S&2,Bristol")
	a.send(200, "GET /workspaces/1/compare?b=2", "").has("Closing Leeds costs")

	a.send(201, "POST /api/v1/workspaces", `{"name": "Other"}`)
	a.send(201, "POST /api/v1/workspaces/2/benchmark/import", benchmarkDat)
	a.send(404, "GET /api/v1"+a.planOf(3)+"/compare/1", "")
	a.send(404, "GET /plans/3/map.json?after=1", "")
}

func TestAVersionIsNamedAdoptedAndToldOutOfDate(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10`)
	a.plan()
	a.plan()
	a.send(200, "PATCH /api/v1/plans/1", `{"name": "<b>Budget</b>", "note": "Agreed\nin March", "adopted": true}`).has(`"adopted":true`, `"author":"`)
	a.send(200, "PATCH /api/v1/plans/2", `{"adopted": true}`)
	a.send(200, "PATCH /api/v1/plans/1", `{"adopted": false}`).has("Budget")
	a.send(200, "GET /api/v1/plans/2", "").has(`"adopted":true`).lacks("changed_since")
	a.send(200, "GET /scenarios/1", "").has("&lt;b&gt;Budget", `id="trend"`, "Adopted").lacks(`id="drift"`)

	a.send(409, "PATCH /api/v1/workspaces/1/clients?place=C1", `{"demand": 5, "was": {"demand": 3}}`).has("changed the demand to 4")
	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C1", `{"demand": 5, "was": {"demand": 4}}`).has(`"demand":5`)
	a.send(200, "GET /api/v1/plans/2", "").has("Demand changed: York.")
	a.send(200, "GET /plans/2", "").has("Demand changed: York.")
	a.send(200, "GET /plans/2/drift", "").has("Out of date")
}

type studyAnswer struct {
	ID, Pending int
	Summary     string
	Cases       []struct {
		Label, State, Error string
		ScenarioID          int `json:"scenario_id"`
		Plan                struct {
			ID        int
			OpenSites int `json:"open_sites"`
		}
	}
}

func (a *app) study(kind string) studyAnswer {
	a.t.Helper()
	found := decode[studyAnswer](a.send(201, "POST /api/v1/scenarios/1/studies", `{"kind": "`+kind+`"}`))
	for deadline := time.Now().Add(time.Minute); found.Pending > 0 && time.Now().Before(deadline); time.Sleep(30 * time.Millisecond) {
		found = decode[studyAnswer](a.send(200, fmt.Sprint("GET /api/v1/studies/", found.ID), ""))
	}
	return found
}

func TestEachStudyGivesOrdinaryPlansOrSaysWhyNot(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10, "site_changes": {"S3": {"capacity": 1}, "S&2": {"capacity": 12}}, "period": "year"`)
	a.send(409, "POST /api/v1/scenarios/1/studies", `{"kind": "demand"}`).has("plan the scenario first")
	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C4", `{"pinned_to": "Bristol"}`)
	a.plan()

	counts := a.study("site_count")
	for i, c := range counts.Cases {
		if c.Plan.OpenSites != i+2 {
			t.Errorf("case %d is %+v", i, c)
		}
	}
	demand, closures := a.study("demand"), a.study("closure")
	for i, want := range []string{"The cheapest plan found opens 2 sites", "Bristol and Leeds open in every case.", "No plan within the capacities for 1 closure"} {
		if got := []studyAnswer{counts, demand, closures}[i]; !strings.Contains(got.Summary, want) || len(got.Cases) != []int{2, 6, 3}[i] {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
	a.send(200, "GET /studies/3", "").has("Without Leeds", "No plan", "Without Bristol")
	a.send(200, fmt.Sprint("GET /api/v1/plans/1/compare/", demand.Cases[5].Plan.ID), "").has("Total demand: 24.05 instead of 18.5.")

	aCase := fmt.Sprint(" /api/v1/scenarios/", demand.Cases[0].ScenarioID)
	a.send(409, "PATCH"+aCase, `{"rounds": 2}`)
	a.send(201, "POST"+aCase+"/duplicate", `{"name": "Lean year"}`).lacks("study_id")
	a.send(200, "GET /api/v1/workspaces/1", "").has(`"scenarios":2`)
	a.send(204, "DELETE /api/v1/studies/2", "")
	a.send(404, "GET"+aCase, "")
	a.send(204, "DELETE /api/v1/scenarios/1", "")
	a.send(404, "GET /api/v1/studies/1", "")
}

func TestTheWorkbookHasNumbersThatAddUpAndTextThatIsNoFormula(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8, "tour_cost": 30`)
	plan := a.plan()
	answer := a.send(200, "GET /api/v1"+plan+"/plan.xlsx", "")
	book := must(excelize.OpenReader(strings.NewReader(answer.body), excelize.Options{RawCellValue: true}))
	defer book.Close()
	var shares float64
	var formula string
	for i, row := range must(book.GetRows("Cost to serve"))[1:] {
		if shares += must(strconv.ParseFloat(row[9], 64)); row[1] == "=1+1" {
			formula = "none" + must(book.GetCellFormula("Cost to serve", fmt.Sprint("B", i+2)))
		}
	}
	total := must(strconv.ParseFloat(must(book.GetCellValue("Summary", "B2")), 64))
	if math.Abs(shares-total) > 0.00501 || math.Abs(total-must(a.db.PlanSummary(t.Context(), 1)).TotalCost) > 1e-9 || formula != "none" || len(must(book.GetRows("Stops"))) != 1+6 {
		t.Errorf("shares %v, total %v, formula %q", shares, total, formula)
	}
	if got := answer.header.Get("Content-Disposition"); got != "attachment; filename=vans-lorries-v1-plan.xlsx" {
		t.Errorf("saved as %s", got)
	}
	a.send(200, "GET "+plan+"/costs.csv", "").has("C5,'=1+1,")
}
