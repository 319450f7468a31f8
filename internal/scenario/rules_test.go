package scenario_test

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

func TestRulesReachTheProblemInThePlannersUnits(t *testing.T) {
	settings := scenario.Settings{Speed: 40, Rules: scenario.Rules{
		MinSites: 1, MaxSites: 2, MaxReachKM: 3, OverloadPercent: 25, MaxTourKM: 5, MaxTourHours: 6, MaxStops: 7, ServiceMinutes: 15, CostPerHour: 9,
		SiteStates: scenario.SiteStates{"a": scenario.Optional, "b": scenario.MustOpen},
	}}
	sites := []planner.Site{{ID: "a", State: planner.Excluded}, {ID: "b"}, {ID: "c", State: planner.Excluded}}
	got := settings.Problem(nil, sites)
	if got.Rules != (planner.Rules{MinSites: 1, MaxSites: 2, MaxReach: 3, Overload: 0.25}) || got.Costs.PerHour != 9 || got.Distances.Speed != 40 ||
		got.Vehicle != (planner.Vehicle{MaxDistance: 5, MaxDuration: 6, MaxStops: 7, ServiceTime: 0.25}) {
		t.Errorf("got %+v", got)
	}
	if got.Sites[0].State != planner.Optional || got.Sites[1].State != planner.MustOpen || got.Sites[2].State != planner.Excluded || sites[0].State != planner.Excluded {
		t.Errorf("the problem has %+v, and the workspace %+v", got.Sites, sites)
	}
}

func TestCheckNamesEveryRuleAtFault(t *testing.T) {
	units := scenario.Units{Coordinates: scenario.Geographic}
	settings := scenario.Defaults(units)
	settings.VehicleCapacity = planner.Unit
	settings.Rules = scenario.Rules{
		MinSites: 3, MaxSites: 2, MaxReachKM: math.NaN(), OverloadPercent: 101, MaxTourKM: -1, MaxStops: -1,
		MaxTourHours: 1, ServiceMinutes: 61, SiteStates: scenario.SiteStates{"a": "maybe"},
	}
	want := []string{"max_reach_km", "max_sites", "max_stops", "max_tour_km", "overload_percent", "service_minutes", "site_states", "speed"}
	if got := settings.Check(units).Fields(); !slices.Equal(got, want) {
		t.Errorf("faults in %v, want %v", got, want)
	}
}

func TestSitesAreListedByIDOrName(t *testing.T) {
	sites := []planner.Site{{ID: "S1", Name: "Leeds"}, {ID: "S2", Name: "Newport"}, {ID: "S3", Name: "Newport"}}
	states := scenario.SiteStates{}
	err := states.Set(scenario.MustOpen, []string{" leeds\r\n", "", "S2"}, sites)
	if err != nil || !maps.Equal(states, scenario.SiteStates{"S1": scenario.MustOpen, "S2": scenario.MustOpen}) {
		t.Errorf("got %v, %v", states, err)
	}
	for label, want := range map[string]string{"Newport": "the sites S2 and S3", "S1": "under two states", "Hull": `no site has the id or name "Hull"`} {
		if err := states.Set(scenario.Excluded, []string{label}, sites); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", label, err, want)
		}
	}
}
