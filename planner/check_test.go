package planner_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

type problem = planner.Problem

func TestMalformedProblemsNameTheField(t *testing.T) {
	for _, c := range []struct {
		field  string
		change func(*problem)
	}{
		{"vehicle.capacity", func(p *problem) { p.Vehicle.Capacity = 0 }},
		{"vehicle.max_stops", func(p *problem) { p.Vehicle.MaxStops = -1 }},
		{"vehicle.max_distance", func(p *problem) { p.Vehicle.MaxDistance = math.Inf(1) }},
		{"costs.per_distance", func(p *problem) { p.Costs.PerDistance = math.NaN() }},
		{"costs.per_tour", func(p *problem) { p.Costs.PerTour = -1 }},
		{"costs.rounds", func(p *problem) { p.Costs.Rounds = 0 }},
		{"distances.metric", func(p *problem) { p.Distances.Metric = "" }},
		{"distances.detour", func(p *problem) { p.Distances = planner.Distances{Metric: planner.GreatCircle, Detour: 0.5} }},
		{"distances.matrix", func(p *problem) { p.Distances.Metric = planner.FromMatrix }},
		{"distances.matrix", func(p *problem) {
			p.Distances = planner.Distances{Metric: planner.FromMatrix, Matrix: append(make([]float64, 35), -2)}
		}},
		{"distances.speed", func(p *problem) { p.Distances.Speed = -1 }},
		{"distances.speed", func(p *problem) { p.Costs.PerHour = 30 }},
		{"distances.durations", func(p *problem) { p.Distances.Durations = make([]float64, 36) }},
		{"distances.durations", func(p *problem) { tabulate(p).Durations = make([]float64, 35) }},
		{"vehicle.max_duration", func(p *problem) { p.Vehicle.MaxDuration = -1 }},
		{"vehicle.service_time", func(p *problem) { p.Vehicle.ServiceTime = math.NaN() }},
		{"costs.per_hour", func(p *problem) { p.Costs.PerHour = -1 }},
		{"rules.min_sites", func(p *problem) { p.Rules = planner.Rules{MinSites: 2, MaxSites: 1} }},
		{"rules.max_sites", func(p *problem) { p.Rules.MaxSites = -1 }},
		{"rules.max_reach", func(p *problem) { p.Rules.MaxReach = -1 }},
		{"rules.overload", func(p *problem) { p.Rules.Overload = 10 }},
		{"sites[0].handling_cost", func(p *problem) { p.Sites[0].HandlingCost = -1 }},
		{"sites[1].id", func(p *problem) { p.Sites[1].ID = "West" }},
		{"sites[0].at", func(p *problem) { p.Sites[0].At.X = math.NaN() }},
		{"sites[0].capacity", func(p *problem) { p.Sites[0].Capacity = -1 }},
		{"sites[0].fixed_cost", func(p *problem) { p.Sites[0].FixedCost = -1 }},
		{"sites[0].state", func(p *problem) { p.Sites[0].State = "shut" }},
		{"clients[2].id", func(p *problem) { p.Clients[2].ID = "" }},
		{"clients[0].at", func(p *problem) { p.Distances.Metric, p.Clients[0].At.Y = planner.GreatCircle, 91 }},
		{"clients[0].demand", func(p *problem) { p.Clients[0].Demand = -1 }},
		{"clients[0].pinned_to", func(p *problem) { p.Clients[0].PinnedTo = "North" }},
		{"clients", func(p *problem) { p.Clients[1].Demand = math.MaxInt64 }},
	} {
		p := network()
		c.change(p)
		checkRefused(t, p, planner.Options{}, c.field)
	}
}

func TestBadOptionsNameTheField(t *testing.T) {
	for field, options := range map[string]planner.Options{
		"method": {Method: "best"}, "epsilon": {Epsilon: 1.01}, "time_limit": {TimeLimit: -1}, "iterations": {Iterations: -1}, "threads": {Threads: -1},
	} {
		checkRefused(t, network(), options, field)
	}
}

func checkRefused(t *testing.T, p *problem, options planner.Options, field string) {
	t.Helper()
	_, err := planner.Solve(t.Context(), p, options)
	if input, ok := errors.AsType[*planner.InputError](err); !ok || input.Field != field {
		t.Errorf("got %#v, want an error in %s", err, field)
	}
}

func TestImpossibleProblemsSayWhy(t *testing.T) {
	for want, change := range map[string]func(*problem){
		"there are no clients":          func(p *problem) { p.Clients = nil },
		"there are no sites":            func(p *problem) { p.Sites = nil },
		"every client's demand is zero": func(p *problem) { p.Clients = []planner.Client{{ID: "A"}} },
		"demand is 1,212 but the sites hold 20": func(p *problem) {
			p.Clients[0].Demand, p.Sites[0].State = 1200*unit, planner.Excluded
		},
		"check that both are in the same unit": func(p *problem) { p.Vehicle.Capacity = 1 },
		"holds 7, which is less than one delivery to Bakery (B)": func(p *problem) {
			p.Clients, p.Clients[1].Demand, p.Sites[0].Capacity, p.Sites[1].Capacity = p.Clients[:2], 8*unit, 7*unit, 7*unit
		},
		"pinned to site East, which is excluded":     func(p *problem) { p.Clients[0].PinnedTo, p.Sites[1].State = "East", planner.Excluded },
		"pinned to site East need 4, but it holds 3": func(p *problem) { p.Clients[0].PinnedTo, p.Sites[1].Capacity = "East", 3*unit },
		"limit of 9 for Bakery (B), D":               func(p *problem) { p.Vehicle.MaxDistance = 9 },
		"limit of 10 for A":                          func(p *problem) { p.Vehicle.MaxDistance, p.Clients[0].PinnedTo = 10, "East" },

		"greatest distance of 4 for Bakery (B), D": func(p *problem) { p.Rules.MaxReach = 4 },
		"limit of 1.2 hours for Bakery (B), D": func(p *problem) {
			p.Distances.Speed, p.Vehicle.ServiceTime, p.Vehicle.MaxDuration = 10, 0.25, 1.2
		},
		"no road leads from a site and back for A, D": func(p *problem) {
			roads := tabulate(p)
			for other := range 6 {
				roads.Matrix[2*6+other], roads.Matrix[other*6+5] = planner.NoRoad, planner.NoRoad
			}
		},
		"is 1, but 2 must open or have clients pinned to them: West, East": func(p *problem) {
			p.Rules.MaxSites, p.Sites[0].State, p.Clients[3].PinnedTo = 1, planner.MustOpen, "East"
		},
		"is 2, but only 1 can open":              func(p *problem) { p.Rules.MinSites, p.Sites[0].State = 2, planner.Excluded },
		"is 2, but there are clients for only 1": func(p *problem) { p.Rules.MinSites, p.Clients = 2, p.Clients[:1] },
		"so many hold 15 at most": func(p *problem) {
			p.Rules.MaxSites, p.Sites[0].Capacity, p.Sites[1].Capacity = 1, 15*unit, 12*unit
		},
		"need 8, but the only sites that may serve them hold 7; the sites are East, and the clients C, D": func(p *problem) {
			p.Rules.MaxReach, p.Sites[1].Capacity = 50, 7*unit
		},
		"needs a site of its own: ": func(p *problem) { p.Rules = planner.Rules{MaxSites: 1, MaxReach: 50} },
	} {
		p := network()
		change(p)
		err := p.Check()
		if _, ok := errors.AsType[*planner.ImpossibleError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
