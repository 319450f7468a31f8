package export

import (
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

// fullExample adds a matrix, times, handling, an allowance for the overload, and
// the user's own columns, of which one has the name of one of ours.
func fullExample() (*planner.Problem, *planner.Plan) {
	problem, plan := example()
	problem.Distances, problem.Rules.Overload = planner.Distances{Metric: planner.FromMatrix}, 0.5
	problem.Clients[0].Extra = []planner.Cell{{Column: "Phone", Value: "+44 113"}}
	problem.Clients[1].Extra = []planner.Cell{{Column: "Amount", Value: "two\nlines"}, {Column: "=Note", Value: "x"}}
	problem.Sites[1].Extra = []planner.Cell{{Column: "kind", Value: "Leased"}}
	plan.Feasible, plan.Duration, plan.Sites[0].Duration = true, 10, 10
	plan.Cost.Handling, plan.Sites[0].Cost.Handling = 29, 29
	plan.Tours[0].Duration, plan.Tours[0].Stops[0].Arrival = 5.5, 1.25
	return problem, plan
}

func TestEveryExportShowsTimesHandlingAllowanceAndOwnColumns(t *testing.T) {
	problem, plan := fullExample()
	for name, c := range map[string]struct {
		write writer
		wants []string
	}{
		"tours": {ToursCSV, []string{"lat,lon,amount,leg_distance,tour_load,tour_distance,arrival_hours,tour_hours,Phone,client_Amount,'=Note\n", ",260,1.25,5.5,'+44 113,,\n"}},
		"loads": {LoadsCSV, []string{"total_cost,handling_cost,hours,overload_allowed,kind\n", ",1500,29,10,true,Leased\n"}},
		"map":   {ToursGeoJSON, []string{`"hours":5.5`, `"Phone":"+44 113","amount":2.5,"arrival_hours":1.25`, `"handling_cost":29`, `"overload_allowed":true`, `"site_kind":"Leased"`}},
		"text": {Report, []string{
			"29 for handling", "Time          10 h a round", "A site may exceed its capacity by 50%.", "over by 4.5, as allowed",
			"From Leeds (L)  kind: Leased", "time 5 h 30 min\n     1:15  Smith, Jones (007)  Phone: +44 113\n", "Amount: two lines",
		}},
	} {
		got := written(t, c.write, problem, plan)
		for _, want := range c.wants {
			if !strings.Contains(got, want) || strings.Contains(got, "OVERLOADED") {
				t.Errorf("%s: want %q and no alarm in\n%s", name, want, got)
			}
		}
	}
}

func TestGeoJSONFollowsTheRoadsWhereItHasThem(t *testing.T) {
	problem, plan := example()
	var text strings.Builder
	paths := [][]planner.Point{nil, {{X: -1, Y: 53}, {X: -2, Y: 53}, {X: -2, Y: 54}, {X: -1, Y: 53}}}
	if err := ToursGeoJSON(&text, Subject{Problem: problem, Plan: plan, Paths: paths}); err != nil {
		t.Fatal(err)
	}
	if got := text.String(); !strings.Contains(got, "[[-1,53],[-1.5,53.5],[-2,54],[-1,53]]") || !strings.Contains(got, "[[-1,53],[-2,53],[-2,54],[-1,53]]") {
		t.Errorf("got %s", got)
	}
}
