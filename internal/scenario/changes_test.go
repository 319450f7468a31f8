package scenario_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

var onAPlane = scenario.Units{Coordinates: scenario.Planar}

func threeSites() ([]planner.Client, []planner.Site) {
	servedBy := func(site string) []planner.Cell { return []planner.Cell{{Column: "Served by", Value: site}} }
	return []planner.Client{
			{ID: "a", Demand: 10 * planner.Unit, PinnedTo: "S2", Extra: servedBy("leeds")},
			{ID: "b", Demand: 1, Extra: servedBy("S3")},
			{ID: "c", Demand: planner.Unit, SwitchedOff: true},
			{ID: "d", Demand: planner.Unit, PinnedTo: "S2"},
		},
		[]planner.Site{{ID: "S1", Name: "Leeds", Capacity: 5 * planner.Unit}, {ID: "S2", Name: "York"}, {ID: "S3", Name: "Hull", State: planner.MustOpen}}
}

func TestChangesLieOverTheDataAndAreTakenBackOneByOne(t *testing.T) {
	clients, sites := threeSites()
	plain := scenario.Defaults(onAPlane)
	settings := plain.Clone()
	settings.SiteStates["S2"], settings.LiftPins = scenario.Excluded, true
	settings.SiteChanges["S1"] = scenario.SiteChange{Capacity: new(7 * planner.Unit), FixedCost: new(2.5)}
	settings.DemandChanges = []scenario.DemandChange{{Percent: 10}, {Percent: -50, Name: "the north", Area: make([]planner.Point, 3)}}

	problem := settings.Resolve(clients, sites, scenario.Inside{nil, {"a": true}})
	if a, leeds := problem.Clients[0], problem.Sites[0]; len(problem.Clients) != 3 || a.Demand != 5_500_000 || a.PinnedTo != "" || leeds.Capacity != 7*planner.Unit || leeds.FixedCost != 2.5 {
		t.Errorf("got %+v", problem)
	}
	if sameClients, sameSites := threeSites(); !reflect.DeepEqual(clients, sameClients) || !reflect.DeepEqual(sites, sameSites) {
		t.Error("the workspace's places were changed")
	}
	var said []string
	for _, change := range settings.ListChanges(sites, []int{0, 1}, onAPlane) {
		said, settings = append(said, change.Text), settings.Without(change.Key)
	}
	want := []string{
		"York is closed.", "Clients pinned to a closed site may go to any other.", "Leeds holds 7 instead of 5.", "Leeds costs 2.50 instead of 0.",
		"Demand is 10% higher for all clients.", "Demand is 50% lower for the 1 client in the north.",
	}
	if !reflect.DeepEqual(said, want) || !reflect.DeepEqual(settings.Resolve(clients, sites, nil), plain.Resolve(clients, sites, nil)) {
		t.Errorf("said %q, and left %+v", said, settings)
	}
}

func TestTodaysNetworkOpensItsSitesAloneAndKeepsClientsWhereTheyAre(t *testing.T) {
	clients, sites := threeSites()
	if columns := scenario.SiteColumns(clients, sites); !reflect.DeepEqual(columns, []scenario.SiteColumn{{Name: "Served by", Clients: 2, Sites: []string{"S1", "S3"}}}) {
		t.Errorf("columns: %+v", columns)
	}
	problem := scenario.Defaults(onAPlane).AsToday(scenario.Today{Sites: []string{"S1", "S2"}, Column: "Served by"}).Resolve(clients, sites, nil)
	pins := [3]string{problem.Clients[0].PinnedTo, problem.Clients[1].PinnedTo, problem.Clients[2].PinnedTo}
	if pins != [3]string{"S1", "", "S2"} || problem.Sites[1].State != planner.MustOpen || problem.Sites[2].State != planner.Excluded {
		t.Errorf("got %+v", problem)
	}
}

func TestScalingIsExactAndNeverWrapsRound(t *testing.T) {
	if got := scenario.Scale(900_000_000_001*planner.Unit, 10); got != 990_000_000_001_100_000 {
		t.Errorf("got %s", got)
	}
	if got := scenario.Scale(planner.MaxAmount, 1000); got <= planner.MaxAmount {
		t.Errorf("got %s", got)
	}
}

func TestTheCostsToServeAddUpToThePlansCost(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 20 {
		problem := &planner.Problem{
			Vehicle:   planner.Vehicle{Capacity: 10 * planner.Unit, ServiceTime: random.Float64()},
			Costs:     planner.Costs{PerDistance: 1.3, PerTour: 40, PerHour: 25, Rounds: 52},
			Distances: planner.Distances{Metric: planner.Euclidean, Speed: 50},
			// This one opens and serves nobody.
			Sites: []planner.Site{{ID: "idle", FixedCost: 777, State: planner.MustOpen}},
		}
		somewhere := func() planner.Point {
			return planner.Point{X: float64(random.IntN(4)) * 30, Y: float64(random.IntN(4)) * 30}
		}
		for i := range 12 {
			problem.Clients = append(problem.Clients, planner.Client{ID: strconv.Itoa(i), At: somewhere(), Demand: planner.Amount(random.IntN(14_000_000))})
			problem.Sites = append(problem.Sites, planner.Site{ID: strconv.Itoa(i), At: somewhere(), Capacity: 40 * planner.Unit, FixedCost: 5000, HandlingCost: random.Float64()})
		}
		plan, err := planner.Solve(t.Context(), problem, planner.Options{Iterations: 100, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		report := scenario.NewReport(problem, plan)
		var cents scenario.Cents
		var total float64
		for _, site := range report.Sites {
			for _, share := range report.Shares(site, true) {
				if total += cents.Next(share.Total()); share.Driving < 0 {
					t.Errorf("negative share: %+v", share)
				}
			}
		}
		if math.Abs(total-plan.Cost.Total) > 0.00501 {
			t.Errorf("the shares add up to %v, and the plan costs %v", total, plan.Cost.Total)
		}
	}
}
