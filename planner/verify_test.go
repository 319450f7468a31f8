package planner_test

import (
	"math"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestVerifyRejectsAMisstatedPlan(t *testing.T) {
	type plan = planner.Plan
	for i, c := range []struct {
		want   string
		change func(*plan)
	}{
		{"is not a site", func(p *plan) { p.Tours[0].Site = "North" }},
		{"is not a client", func(p *plan) { p.Tours[0].Stops[0].Client = "E" }},
		{"no stops", func(p *plan) { p.Tours[0].Stops = nil }},
		{"gets 0 of its demand", func(p *plan) { p.Tours = p.Tours[:1] }},
		{"not part of its demand", func(p *plan) { p.Tours = append(p.Tours, p.Tours[0]) }},
		{"not part of its demand", func(p *plan) { p.Tours[0].Stops[0].Amount = 0 }},
		{"the leg to", func(p *plan) { p.Tours[0].Stops[1].Leg += 0.001 }},
		{"its load, distance and cost", func(p *plan) { p.Tours[0].Load-- }},
		{"its load, distance and cost", func(p *plan) { p.Tours[0].Distance-- }},
		{"its load, distance and cost", func(p *plan) { p.Tours[0].Cost = math.NaN() }},
		{"site West has the figures", func(p *plan) { p.Sites = p.Sites[1:] }},
		{"site West has the figures", func(p *plan) { p.Sites[0].Load-- }},
		{"site West has the figures", func(p *plan) { p.Sites[0].Clients++ }},
		{"site West has the figures", func(p *plan) { p.Sites[0].Cost.Opening = 0 }},
		{"the plan lists 3", func(p *plan) { p.Sites = append(p.Sites, p.Sites[0]) }},
		{"gives feasible as false", func(p *plan) { p.Feasible = false }},
		{"the distance is", func(p *plan) { p.Distance++ }},
		{"opening costs", func(p *plan) { p.Cost.Total -= 0.01 }},
		{"opening costs", func(p *plan) { p.Cost.Opening, p.Cost.Routing = p.Cost.Routing, p.Cost.Opening }},
		{"lower bound", func(p *plan) { p.LowerBound.Best = p.Cost.Total + 1 }},
		{"lower bound", func(p *plan) { p.LowerBound.Tree = p.Cost.Total + 1 }},
		{"lower bound", func(p *plan) { p.LowerBound.Best = math.NaN() }},
	} {
		corrupted := solve(t, network(), planner.Options{Method: planner.LocalDoubleTree})
		c.change(corrupted)
		if err := planner.Verify(network(), corrupted); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
}

func TestVerifyRejectsAPlanThatBreaksARule(t *testing.T) {
	plan := solve(t, network(), planner.Options{Method: planner.LocalDoubleTree})
	for want, change := range map[string]func(*problem){
		"is excluded":                      func(p *problem) { p.Sites[0].State = planner.Excluded },
		"2 stops, above the limit":         func(p *problem) { p.Vehicle.MaxStops = 1 },
		"12 long, above the limit":         func(p *problem) { p.Vehicle.MaxDistance = 11.999 },
		"pinned to East":                   func(p *problem) { p.Clients[0].PinnedTo = "East" },
		"8 in a vehicle of 7.999999":       func(p *problem) { p.Vehicle.Capacity-- },
		"4 of its demand of 4.000001":      func(p *problem) { p.Clients[0].Demand++ },
		"Overload:0.000001":                func(p *problem) { p.Sites[0].Capacity = 8*unit - 1 },
		"below the least number of 3":      func(p *problem) { p.Rules.MinSites = 3 },
		"above the greatest number of 1":   func(p *problem) { p.Rules.MaxSites = 1 },
		"B is not within 4.9 of site West": func(p *problem) { p.Rules.MaxReach = 4.9 },
		"is reached after":                 func(p *problem) { p.Distances.Speed = 10 },
		"Handling:40":                      func(p *problem) { p.Sites[0].HandlingCost = 1 },
		"no road leads back to site West": func(p *problem) {
			roads := tabulate(p)
			roads.Matrix[2*6], roads.Matrix[3*6] = planner.NoRoad, planner.NoRoad
		},
		"no road leads to client": func(p *problem) {
			roads := tabulate(p)
			roads.Matrix[2*6+3], roads.Matrix[3*6+2] = planner.NoRoad, planner.NoRoad
		},
		"site North": func(p *problem) {
			p.Sites = append(p.Sites, planner.Site{ID: "North", State: planner.MustOpen})
		},
	} {
		p := network()
		change(p)
		if err := planner.Verify(p, plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerifyAllowsOnlyThePapersMethodsToSplitWhatFitsAVehicle(t *testing.T) {
	plan := solve(t, network(), planner.Options{Method: planner.LocalDoubleTree, Epsilon: 0.25})
	plan.Method = planner.Search
	if err := planner.Verify(network(), plan); err == nil || !strings.Contains(err.Error(), "visited 2 times") {
		t.Errorf("got %v", err)
	}
}

func TestVerifyRechecksTimes(t *testing.T) {
	p := network()
	p.Distances.Speed, p.Vehicle.ServiceTime = 4, 0.5
	for want, change := range map[string]func(*problem, *planner.Plan){
		"takes 4 hours, above the limit of 3.99": func(p *problem, _ *planner.Plan) { p.Vehicle.MaxDuration = 3.99 },
		"its duration is 4, not 3":               func(_ *problem, plan *planner.Plan) { plan.Tours[0].Duration-- },
		"is reached after":                       func(_ *problem, plan *planner.Plan) { plan.Tours[0].Stops[1].Arrival -= 0.5 },
		"site West has the figures":              func(_ *problem, plan *planner.Plan) { plan.Sites[0].Duration++ },
		"the duration is 8":                      func(_ *problem, plan *planner.Plan) { plan.Duration++ },
	} {
		changed, plan := *p, solve(t, p, planner.Options{Method: planner.Search})
		change(&changed, plan)
		if err := planner.Verify(&changed, plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
