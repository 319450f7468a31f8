package planner_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func TestEveryMethodFindsTheOptimumOfEdgeCases(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*planner.Problem)
		tours  int
		cost   float64
	}{
		"one client": {func(p *planner.Problem) { p.Clients = p.Clients[:1] }, 1, 10 + 5*(2+6)},
		"one site":   {func(p *planner.Problem) { p.Clients, p.Sites = p.Clients[:2], p.Sites[:1] }, 1, 10 + 5*(2+12)},
		"coincident points": {func(p *planner.Problem) {
			for i := range p.Clients {
				p.Clients[i].At, p.Sites[i%2].At = planner.Point{}, planner.Point{}
			}
			p.Sites[1].FixedCost = 11
		}, 2, 10 + 5*2*2},
		"9.5 in vehicles of 8": {func(p *planner.Problem) {
			p.Clients = p.Clients[:1]
			p.Clients[0].Demand = 95 * unit / 10
		}, 2, 10 + 5*2*(2+6)},
		"site states and no demand": {func(p *planner.Problem) {
			p.Clients[2].Demand, p.Clients[3].Demand, p.Sites[1].State = 0, 0, planner.MustOpen
			p.Sites = append(p.Sites, planner.Site{ID: "Free", Capacity: 20 * unit, State: planner.Excluded})
		}, 1, 20 + 5*(2+12)},
	} {
		t.Run(name, func(t *testing.T) {
			forEachMethod(t, func(t *testing.T, method planner.Method) {
				p := network()
				c.change(p)
				plan := solve(t, p, planner.Options{Method: method})
				if !plan.Feasible || len(plan.Tours) != c.tours || !tiny.Equal(plan.Cost.Total, c.cost) || plan.LowerBound.Best <= 0 {
					t.Errorf("got %+v, want %d tours at a cost of %v", plan, c.tours, c.cost)
				}
				if split := p.Clients[0].Demand > p.Vehicle.Capacity; split != strings.Contains(strings.Join(plan.Notes, ""), "several trips: A") {
					t.Errorf("the notes are %q", plan.Notes)
				}
				if g := plan.Guarantee; (g != nil && g.Met) != (method == planner.Bifactor) {
					t.Errorf("the guarantee is %+v", g)
				}
			})
		})
	}
}

func TestTheOptimumLiesBetweenTheBoundAndAFeasiblePlan(t *testing.T) {
	for seed := range uint64(400) {
		p, optimum := generated(seed)
		if p.Check() != nil {
			continue
		}
		method := []planner.Method{planner.LocalDoubleTree, planner.LocalLinKernighan}[seed%2]
		plan := solve(t, p, planner.Options{Method: method, Threads: 1 + int(seed/2%2), Epsilon: []float64{1, 0.5, 0.1}[seed%3]})
		if !tiny.AtMost(plan.LowerBound.Best, optimum) || plan.Feasible && !tiny.AtMost(optimum, plan.Cost.Total) {
			t.Errorf("seed %d: the bound is %v, the optimum %v and the cost %v", seed, plan.LowerBound.Best, optimum, plan.Cost.Total)
		}
	}
}

func TestBifactorStatesItsGuaranteeOnlyOnAMetric(t *testing.T) {
	p := network()
	plan := solve(t, p, planner.Options{Method: planner.Bifactor, Epsilon: 0.5})
	// Each half has a tree of 5 + 5×(1+3+4), and facility location at 10 + 5×(4+6).
	want := planner.Guarantee{Epsilon: 0.5, MaxOverload: 4 * unit, MaxCost: 4*2*45 + 2/0.5*2*60, Met: true}
	if *plan.Guarantee != want {
		t.Errorf("got %+v, want %+v", *plan.Guarantee, want)
	}
	p.Distances = planner.Distances{Metric: planner.FromMatrix, Matrix: slices.Repeat([]float64{1}, 36)}
	if plan = solve(t, p, planner.Options{Method: planner.Bifactor}); plan.Guarantee != nil {
		t.Errorf("a matrix has the guarantee %+v", *plan.Guarantee)
	}
}

func TestAnInfeasibleProgramSaysHowFarItStretched(t *testing.T) {
	p := network()
	p.Sites[0].Capacity, p.Sites[1].Capacity = 10*unit, 6*unit
	plan := solve(t, p, planner.Options{Method: planner.IntegerLinKernighan})
	if plan.Feasible || len(plan.Notes) != 1 || !strings.Contains(plan.Notes[0], "33.33%") {
		t.Errorf("feasible is %t, and the notes are %q", plan.Feasible, plan.Notes)
	}
}

func TestPaperMethodsRefuseRulesThatTheyCannotHonour(t *testing.T) {
	for rule, change := range map[string]func(*planner.Problem){
		"number of stops":               func(p *planner.Problem) { p.Vehicle.MaxStops = 3 },
		"tour length":                   func(p *planner.Problem) { p.Vehicle.MaxDistance = 500 },
		"pinned clients":                func(p *planner.Problem) { p.Clients[0].PinnedTo = "East" },
		"tour duration":                 func(p *planner.Problem) { p.Vehicle.MaxDuration, p.Distances.Speed = 8, 50 },
		"least number":                  func(p *planner.Problem) { p.Rules.MinSites = 2 },
		"greatest number of open sites": func(p *planner.Problem) { p.Rules.MaxSites = 1 },
		"from site to client":           func(p *planner.Problem) { p.Rules.MaxReach = 50 },
		"handling costs":                func(p *planner.Problem) { p.Sites[0].HandlingCost = 1 },
		"500,000 tours": func(p *planner.Problem) {
			p.Clients[0].Demand++
		},
	} {
		for _, method := range planner.Methods()[1:] {
			p := network()
			change(p)
			_, err := planner.Solve(t.Context(), p, planner.Options{Method: method, Epsilon: 1e-9})
			if _, ok := errors.AsType[*planner.InputError](err); !ok || !strings.Contains(err.Error(), rule) {
				t.Errorf("%s: got %v, want a refusal of %s", method, err, rule)
			}
		}
	}
}

func TestEveryMethodGivesAPlanWhenInterrupted(t *testing.T) {
	forEachMethod(t, func(t *testing.T, method planner.Method) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		p := network()
		plan := solveWithin(ctx, t, p, planner.Options{Method: method, Progress: func(planner.Progress) { cancel() }})
		if err := planner.Verify(p, plan); err != nil || ctx.Err() == nil {
			t.Errorf("the check gave %v, and the context %v", err, ctx.Err())
		}
	})
}

func TestTheOrderOfRowsHasNoEffect(t *testing.T) {
	p, options := network(), planner.Options{Method: planner.LocalLinKernighan}
	p.Sites = p.Sites[:1]
	want := solve(t, p, options)
	slices.Reverse(p.Clients)
	if got := solve(t, p, options); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
