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
			p.Distances = planner.Distances{Metric: planner.FromMatrix, Matrix: append(make([]float64, 35), -1)}
		}},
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
	} {
		p := network()
		change(p)
		err := p.Check()
		if _, ok := errors.AsType[*planner.ImpossibleError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
