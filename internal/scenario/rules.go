package scenario

import (
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// Rules are what a scenario forbids, and what its time costs. A zero is no rule.
// In a planar workspace, kilometres are units of distance.
type Rules struct {
	MinSites        int     `json:"min_sites"`
	MaxSites        int     `json:"max_sites"`
	MaxReachKM      float64 `json:"max_reach_km"`
	OverloadPercent float64 `json:"overload_percent"`
	MaxTourKM       float64 `json:"max_tour_km"`
	MaxTourHours    float64 `json:"max_tour_hours"`
	MaxStops        int     `json:"max_stops"`
	ServiceMinutes  float64 `json:"service_minutes"`
	CostPerHour     float64 `json:"cost_per_hour"`
	// SiteStates overrule the sites' own states.
	SiteStates SiteStates `json:"site_states,omitempty"`
}

// Impose writes the rules into a problem. The sites that it had stay as they are.
func (r Rules) Impose(problem *planner.Problem) {
	problem.Rules = planner.Rules{MinSites: r.MinSites, MaxSites: r.MaxSites, MaxReach: r.MaxReachKM, Overload: r.OverloadPercent / 100}
	problem.Vehicle.MaxStops, problem.Vehicle.MaxDistance = r.MaxStops, r.MaxTourKM
	problem.Vehicle.MaxDuration, problem.Vehicle.ServiceTime = r.MaxTourHours, r.ServiceMinutes/60
	problem.Costs.PerHour = r.CostPerHour
	problem.Sites = slices.Clone(problem.Sites)
	for i, site := range problem.Sites {
		if state, overruled := r.SiteStates[site.ID]; overruled {
			problem.Sites[i].State = state.planned()
		}
	}
}

const (
	maxCount    = 1_000_000
	maxLength   = 1e12
	maxHours    = 10_000
	maxOverload = 100
)

// CheckRules finds every rule that is out of range. Each test is written so
// that NaN fails it.
func (r Rules) CheckRules() Faults {
	faults := Faults{}
	const count, length = "Enter a whole number from zero to one million.", "Enter a distance from zero to one trillion."
	faults.require("min_sites", r.MinSites >= 0 && r.MinSites <= maxCount, count)
	faults.require("max_sites", r.MaxSites >= 0 && r.MaxSites <= maxCount, count)
	faults.require("max_sites", r.MaxSites == 0 || r.MaxSites >= r.MinSites, "Enter no fewer than the least number of sites.")
	faults.require("max_stops", r.MaxStops >= 0 && r.MaxStops <= maxCount, count)
	faults.require("max_reach_km", r.MaxReachKM >= 0 && r.MaxReachKM <= maxLength, length)
	faults.require("max_tour_km", r.MaxTourKM >= 0 && r.MaxTourKM <= maxLength, length)
	faults.require("max_tour_hours", r.MaxTourHours >= 0 && r.MaxTourHours <= maxHours, "Enter from zero to 10,000 hours.")
	faults.require("service_minutes", r.ServiceMinutes >= 0 && r.ServiceMinutes <= maxHours, "Enter from zero to 10,000 minutes.")
	faults.require("service_minutes", r.MaxTourHours <= 0 || r.ServiceMinutes <= 60*r.MaxTourHours, "One stop would take longer than a whole tour may.")
	faults.require("cost_per_hour", r.CostPerHour >= 0 && r.CostPerHour <= maxCost, "Enter a cost from zero to one trillion.")
	faults.require("overload_percent", r.OverloadPercent >= 0 && r.OverloadPercent <= maxOverload, "Enter a percentage from 0 to 100.")
	for _, state := range r.SiteStates {
		faults.require("site_states", slices.Contains(States(), state), "Give each site one of: "+list(States())+".")
	}
	return faults
}

// Timed says whether a rule or a cost depends on time.
func (r Rules) Timed() bool { return r.MaxTourHours > 0 || r.ServiceMinutes > 0 || r.CostPerHour > 0 }
