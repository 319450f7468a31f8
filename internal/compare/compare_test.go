package compare_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// side has the clients a, b and c, served from the three sites given.
func side(cost float64, serving ...string) compare.Side {
	s := compare.Side{Plan: &planner.Plan{Feasible: true, Cost: planner.Cost{Total: cost}}}
	s.Units, s.Settings.Period = scenario.Units{Currency: "£"}, "year"
	s.Problem = &planner.Problem{
		Clients: []planner.Client{{ID: "a", Demand: 1}, {ID: "b", Demand: 1}, {ID: "c", Demand: 1}},
		Sites:   []planner.Site{{ID: "L", Name: "Leeds"}, {ID: "Y", Name: "York"}, {ID: "H", Name: "Hull"}},
	}
	for i, site := range serving {
		s.Plan.Tours = append(s.Plan.Tours, planner.Tour{Site: site, Stops: []planner.Stop{{Client: s.Problem.Clients[i%3].ID}}})
		if i == 0 || site != serving[i-1] {
			s.Plan.Sites = append(s.Plan.Sites, planner.OpenSite{ID: site})
		}
	}
	return s
}

func TestTheSentenceClaimsOnlyWhatIsTrue(t *testing.T) {
	for want, change := range map[string]func(*compare.Side){
		"Closing Leeds and opening York saves £41,200 a year (3.1%) and moves 2 clients.":                                func(b *compare.Side) { b.Problem.Sites[0].State = planner.Excluded },
		"On different inputs, plan B costs £41,200 less a year (3.1%); it closes Leeds, opens York and moves 2 clients.": func(b *compare.Side) { b.Settings.CostPerKM = 2 },
		"Plan B closes Leeds, opens York and moves 2 clients; its cost is counted differently.":                          func(b *compare.Side) { b.Settings.Period = "month" },
		"With the same sites, plan B costs the same and moves no client.":                                                func(b *compare.Side) { *b = side(1_329_000, "L", "L", "H") },
		"Opening York costs £1,000 more a year (0.1%) and moves 1 client.":                                               func(b *compare.Side) { *b = side(1_330_000, "L", "L", "H", "Y") },
	} {
		b := side(1_287_800, "Y", "Y", "H")
		change(&b)
		if got := compare.Plans(side(1_329_000, "L", "L", "H"), b).Sentence(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestDifferentUnitsAndOverloadsAreOwnedUp(t *testing.T) {
	b := side(1, "L")
	b.Units, b.Settings.Period, b.Plan.Feasible = scenario.Units{Currency: "€", Unit: "kg"}, "week", false
	caveats := strings.Join(compare.Plans(side(1, "L"), b).Caveats(), " ")
	for _, want := range []string{"per year in A and per week in B", "£ in A and € in B", "none in A and kg in B", "Plan B overloads"} {
		if !strings.Contains(caveats, want) {
			t.Errorf("no %q in: %s", want, caveats)
		}
	}
}

func TestChangedInputsAreNamedAndANewNameIsNoChange(t *testing.T) {
	a, b := side(1, "L", "L", "L"), side(1, "Y", "L")
	b.Settings.VehicleCapacity, b.Problem.Sites[1].FixedCost, b.Problem.Sites[0].Name = 8*planner.Unit, 900, "Leeds North"
	b.Problem.Sites[2].ID, b.Problem.Sites[2].Name = "B", "Bath"
	b.Problem.Clients = []planner.Client{{ID: "a", Demand: 1, At: planner.Point{X: 1}}, {ID: "b", Demand: planner.Unit}}
	comparison := compare.Plans(a, b)
	var got []string
	for _, difference := range comparison.Differences {
		got = append(got, difference.Text)
	}
	want := []string{
		"Vehicle capacity: 8 instead of 0.", "New as a candidate: Bath.", "No longer a candidate: Hull.", "Fixed cost of York: £900 instead of £0.",
		"No longer served: c.", "Location changed: a.", "Demand changed: b.", "Total demand: 1.000001 instead of 0.000003.",
	}
	if !reflect.DeepEqual(got, want) || len(comparison.Moves) != 1 {
		t.Errorf("got %q and %+v", got, comparison.Moves)
	}
}

func TestOnlySoundPlansOfOneMeasureAreRanked(t *testing.T) {
	yearly := compare.Measure{Period: "year"}
	ranked, reference := compare.Rank([]compare.Entry{
		{Index: 0, Measure: compare.Measure{Period: "day"}, Cost: 1, Feasible: true},
		{Index: 1, Measure: yearly, Cost: 900, Feasible: true, Baseline: true},
		{Index: 2, Measure: yearly, Cost: 5},
		{Index: 3, Measure: yearly, Cost: 800, Feasible: true},
	})
	var got [][2]int
	for _, entry := range ranked {
		got = append(got, [2]int{entry.Index, entry.Rank})
	}
	if !reflect.DeepEqual(got, [][2]int{{3, 1}, {1, 2}, {2, 0}, {0, 0}}) || reference.Index != 1 {
		t.Errorf("got %v against %+v", got, reference)
	}
}
