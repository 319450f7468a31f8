package planner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// The iterations are endless, so only the size of the problem ends this search.
func TestATinySearchEndsByItselfOnTheOptimum(t *testing.T) {
	plan, err := planner.Solve(t.Context(), network(), planner.Options{Iterations: 1 << 60})
	if err != nil || !tiny.Equal(plan.Cost.Total, 20+5*2*(2+12)) {
		t.Errorf("got %+v and %v", plan, err)
	}
}

func TestAPreviousPlanMayNameClientsAndSitesThatAreGone(t *testing.T) {
	p, options := network(), planner.Options{Method: planner.Search}
	p.Previous = solve(t, p, options).Tours
	p.Clients = append(p.Clients[1:], planner.Client{ID: "E", At: planner.Point{X: 3}, Demand: 4 * unit})
	p.Sites[1].ID = "Renamed"
	if plan := solve(t, p, options); !tiny.Equal(plan.Cost.Total, 20+5*2*(2+12)) {
		t.Errorf("got %+v", plan)
	}
}

func TestASearchThatCannotFitTheSitesSaysSo(t *testing.T) {
	p := network()
	p.Sites[0].Capacity, p.Sites[1].Capacity = 9*unit, 7*unit
	plan := solve(t, p, planner.Options{Method: planner.Search})
	var overload planner.Amount
	for _, site := range plan.Sites {
		overload += max(0, site.Load-site.Capacity)
	}
	if plan.Feasible || overload != unit || !slices.ContainsFunc(plan.Notes, func(note string) bool { return strings.Contains(note, "least overloaded") }) {
		t.Errorf("got %+v", plan)
	}
}
