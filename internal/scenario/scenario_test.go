package scenario_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

func TestCheckNamesEveryFieldAtFault(t *testing.T) {
	units := scenario.Units{Coordinates: scenario.Geographic}
	settings := scenario.Defaults(units)
	if got := settings.Check(units).Fields(); !slices.Equal(got, []string{"vehicle_capacity"}) {
		t.Errorf("the defaults are at fault in %v, want vehicle_capacity alone", got)
	}
	settings = scenario.Settings{
		VehicleCapacity: planner.Unit, CostPerKM: math.NaN(), TourCost: math.Inf(1), Period: "moon",
		Metric: planner.Euclidean, Detour: 0.5, TimeLimitSeconds: -1, Method: "guess", Epsilon: 2,
	}
	want := []string{"cost_per_km", "detour", "epsilon", "method", "metric", "period", "rounds", "time_limit_seconds", "tour_cost"}
	if got := settings.Check(units).Fields(); !slices.Equal(got, want) {
		t.Errorf("faults in %v, want %v", got, want)
	}
}

func TestNeighboursDifferInColourAndKnownSitesKeepTheirs(t *testing.T) {
	var row []planner.Site
	for i := range 3 * scenario.PaletteSize {
		row = append(row, planner.Site{ID: fmt.Sprint(i), At: planner.Point{X: float64(i)}})
	}
	colours := scenario.Colours{"0": 7}
	added := colours.Extend(row)
	if len(added) != len(row)-1 || colours["0"] != 7 {
		t.Fatalf("added %d colours and site 0 has %d, want %d and 7", len(added), colours["0"], len(row)-1)
	}
	for i := 1; i < len(row); i++ {
		if colours[row[i].ID] == colours[row[i-1].ID] {
			t.Errorf("sites %d and %d share a colour", i-1, i)
		}
	}
}

func TestReportJoinsToursWithTheirPlaces(t *testing.T) {
	// One tour round a 3-4-5 triangle, in a vehicle that is three quarters full.
	problem := &planner.Problem{
		Clients: []planner.Client{{ID: "a", Name: "Ash"}, {ID: "b", Name: "Birch"}},
		Sites:   []planner.Site{{ID: "s", Name: "Shed"}},
		Vehicle: planner.Vehicle{Capacity: 8 * planner.Unit},
	}
	report := scenario.NewReport(problem, &planner.Plan{
		Sites: []planner.OpenSite{{ID: "s", Load: 6 * planner.Unit, Capacity: 4 * planner.Unit}},
		Tours: []planner.Tour{{Site: "s", Load: 6 * planner.Unit, Distance: 12, Stops: []planner.Stop{{Client: "b", Leg: 3}, {Client: "a", Leg: 4}}}},
	})
	tour := report.Tour(1)
	if tour.From.Place.Name != "Shed" || tour.StopList[0].Place.Name != "Birch" || tour.LastLeg != 5 {
		t.Errorf("tour = %+v, want one from Shed, first to Birch, with a last leg of 5", tour)
	}
	if report.Fill() != 0.75 || report.Site("s").Use() != 1.5 {
		t.Errorf("fill %v and use %v, want 0.75 and 1.5", report.Fill(), report.Site("s").Use())
	}
	if report.Tour(0) != nil || report.Tour(2) != nil || report.Site("x") != nil {
		t.Error("found a tour or site that the plan lacks")
	}
}
