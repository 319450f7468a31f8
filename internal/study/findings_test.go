package study

import (
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestACancelledClosureIsNotCalledImpossible(t *testing.T) {
	planned := func(c Case, cost float64) Result {
		return Result{Case: c, Planned: true, Feasible: true, Cost: planner.Cost{Total: cost}}
	}
	findings := Findings{Kind: Closure, Period: "year", Results: []Result{
		planned(Case{Reference: true}, 10_000), planned(Case{Site: "Leeds"}, 12_000), {Case: Case{Site: "Hull"}}, {Case: Case{Site: "York"}, Unfinished: true},
	}}
	const want = "Only 3 of the 4 cases finished, and only those count here. Doing without Leeds costs 2,000 more a year. No plan within the capacities for 1 closure."
	if got := findings.Sentence(); got != want {
		t.Errorf("got %q", got)
	}
}
