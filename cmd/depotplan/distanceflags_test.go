package main

import (
	"math"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/roads/osrm/osrmtest"
	"github.com/depotplan/depotplan/planner"
)

// threeTowns has a depot and two shops, each about 11 km from the next.
func threeTowns(t *testing.T, more ...string) []string {
	t.Helper()
	return append([]string{
		"solve", "--vehicle-capacity", "8", "--iterations", "100",
		"--clients", tempFile(t, "shops.csv", "id,name,lat,lon,demand\nA,Ash,0.1,10,1\nB,Birch,0.1,10.1,1\n"),
		"--sites", tempFile(t, "depots.csv", "id,name,lat,lon,capacity,fixed_cost\nS,Shed,0,10,10,0\n"),
	}, more...)
}

// ringRoad is shorter from Shed by Birch to Ash than the other way round.
const ringRoad = ",Shed,Ash,Birch\nShed,0,30000,17000\nAsh,12000,0,30000\nBirch,30000,13000,0\n"

func TestSolveTakesAMatrixInItsDirectionAndSaysWhatUnitItRead(t *testing.T) {
	minutes := tempFile(t, "times.csv", ",A,B,S\nA,0,1,1\nB,1,0,1\nS,1,1,0\n")
	distances := tempFile(t, "roads.csv", ringRoad)
	plan, stderr := solvedPlan(t, threeTowns(t, "--distances", distances)...)
	if plan.Distance != 42 || plan.Tours[0].Stops[0].Client != "B" || !strings.Contains(stderr, "read as metres") {
		t.Errorf("got %+v and %q", plan, stderr)
	}
	depotplan(t, threeTowns(t, "--distances", distances, "--durations", minutes)...).failedWith(t, "must have the same labels")
	minutes = tempFile(t, "times.csv", strings.ReplaceAll(ringRoad, "000", ""))
	plan, _ = solvedPlan(t, threeTowns(t, "--distances", distances, "--durations", minutes, "--duration-unit", "min", "--service-minutes", "9")...)
	if math.Abs(plan.Duration-1) > 1e-9 {
		t.Errorf("42 minutes and two stops of 9 took %v h", plan.Duration)
	}
	if got := depotplan(t, threeTowns(t, "--distances", distances, "--format", "csv")...).succeeded(t).stdout; !strings.Contains(got, ",lat,lon,") {
		t.Errorf("got %s", got)
	}
}

func TestSolveMeasuresAndDrawsRoadsOnTheServerInTheEnvironment(t *testing.T) {
	server := osrmtest.Start(t)
	t.Setenv("DEPOTPLAN_OSRM_URL", server.URL)
	plan, _ := solvedPlan(t, threeTowns(t, "--max-stops", "1")...)
	shed, birch := planner.Point{X: 10}, planner.Point{X: 10.1, Y: 0.1}
	want := 2*11.12 + (osrmtest.Metres(shed, birch)+osrmtest.Metres(birch, shed))/1000
	if math.Abs(plan.Distance-want) > 1e-9 || math.Abs(plan.Duration-want/osrmtest.Speed) > 1e-6 {
		t.Errorf("got %v km in %v h, want %v km", plan.Distance, plan.Duration, want)
	}
	if got := depotplan(t, threeTowns(t, "--max-stops", "1", "--format", "geojson")...).succeeded(t).stdout; !strings.Contains(got, "[[10,0],[10.1,0],[10.1,0.1],[10,0.1],[10,0]]") {
		t.Errorf("got %s", got)
	}
	server.Asked()
	depotplan(t, threeTowns(t, "--detour", "1.2")...).succeeded(t)
	if requests, _ := server.Asked(); requests > 0 {
		t.Error("the environment won over the command line")
	}
}

func TestSolveKeepsTheRulesOfItsFlags(t *testing.T) {
	plan, _ := solvedPlan(t, twoShops(t, "--exclude", "Near", "--max-stops", "1", "--speed", "100", "--cost-per-hour", "100", "--cost-per-km", "0")...)
	if len(plan.Tours) != 2 || plan.Sites[0].ID != "Far" || math.Abs(plan.Cost.Routing-plan.Distance) > 1e-6 {
		t.Errorf("got %+v", plan)
	}
	if plan, _ := solvedPlan(t, twoShops(t, "--must-open", "Near,Far")...); plan.Cost.Opening != 200 {
		t.Errorf("got %+v", plan)
	}
}

func TestSolveExplainsDistancesAndRulesThatItRefuses(t *testing.T) {
	distances := tempFile(t, "roads.csv", ringRoad)
	for want, more := range map[string][]string{
		"--distance-unit: State the unit":       {"--distances", tempFile(t, "d.csv", strings.ReplaceAll(ringRoad, "000", ""))},
		"--distance-unit: Choose m, km or mi":   {"--distances", distances, "--distance-unit", "yd"},
		"no row for client Birch (B)":           {"--distances", tempFile(t, "d.csv", strings.ReplaceAll(ringRoad, "Birch", "Beech"))},
		"--durations needs --distances":         {"--durations", distances},
		"only one of --detour, --distances":     {"--distances", distances, "--detour", "2"},
		"http or https address of an OSRM":      {"--osrm-url", "5000"},
		"--speed: Enter a speed":                {"--distances", distances, "--max-tour-hours", "8"},
		"--max-sites: Enter no fewer":           {"--min-sites", "2", "--max-sites", "1"},
		`--exclude: no site has the id or name`: {"--exclude", "Barn"},
		"cannot honour a greatest number":       {"--max-stops", "1", "--method", "ls-dts"},
		"Birch (B)":                             {"--max-reach-km", "15"},
	} {
		depotplan(t, threeTowns(t, more...)...).failedWith(t, want)
	}
}
