package wording

import (
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Number(1234567.891, 2), "1,234,567.89"},
		{Number(-123456, 0), "-123,456"},
		{Number(999.96, 1), "1,000.0"},
		{Number(-0.001, 1), "0.0"},
		{Plural(1, "site"), "1 site"},
		{Plural(1200, "tour"), "1,200 tours"},
		{Cost(54793.4), "54,793"},
		{Cost(424.9), "424.90"},
		{Cost(500), "500"},
		{Distance(1204.56, "km"), "1,204.6 km"},
		{Distance(3, ""), "3.0"},
		{Labels{Currency: "€"}.Money("5"), "€5"},
		{Labels{Currency: "NZD"}.Money("5"), "NZD\u00a05"},
		{Percent(0.875), "87.5%"},
		{Percent(1), "100%"},
		{Percent(0), "0%"},
		{Percent(1e-5), "under 0.1%"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestBoundClaimsNoMoreThanIsProved(t *testing.T) {
	for _, c := range []struct {
		cost, bound float64
		feasible    bool
		want        string
	}{
		{55_000, 50_000, true, "less than 50,000, so this one is at most 10% above the best possible. The true gap is usually far smaller."},
		{55_011, 50_000.9, true, "less than 50,000, so this one is at most 10.1% above"},
		{50_000, 50_000, true, "this one is the best possible"},
		{40_000, 50_000, false, "capacities can cost less than 50,000. This one costs less only because it overloads"},
		{60_000, 50_000, false, "the best plan that fits may cost more"},
	} {
		plan := &planner.Plan{Feasible: c.feasible, Cost: planner.Cost{Total: c.cost}, LowerBound: &planner.LowerBound{Best: c.bound}}
		if got := Bound(plan, Labels{}); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestNothingIsSaidOfWhatAPlanLacks(t *testing.T) {
	plan := &planner.Plan{Feasible: true, Sites: []planner.OpenSite{{ID: "A"}}}
	if got := Bound(plan, Labels{}) + Guarantee(plan, Labels{}) + Overloaded(plan, Labels{}); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestOverloadsAndTheGuarantee(t *testing.T) {
	const u = planner.Unit
	problem := &planner.Problem{Sites: []planner.Site{{ID: "A", Name: "Leeds"}, {ID: "B"}, {ID: "C"}}}
	plan := &planner.Plan{
		Cost:      planner.Cost{Total: 900},
		Guarantee: &planner.Guarantee{MaxOverload: 250 * u, MaxCost: 4000, Met: true},
		Sites: []planner.OpenSite{
			{ID: "A", Load: 1200 * u, Capacity: 1000 * u, Overload: 200 * u},
			{ID: "B", Load: 5 * u, Capacity: 5 * u},
			{ID: "C", Load: 6 * u, Capacity: 5 * u, Overload: u},
		},
	}
	if got := Overloaded(plan, Labels{Unit: "t"}); got != "This plan overloads 2 sites by 201 t in all." {
		t.Errorf("got %q", got)
	}
	if got := Overloads(problem, plan); !slices.Equal(got, []string{
		"Leeds (A) is over its capacity by 200: it serves 1,200 and holds 1,000.",
		"C is over its capacity by 1: it serves 6 and holds 5.",
	}) {
		t.Errorf("got %q", got)
	}
	if got := Guarantee(plan, Labels{}); !strings.HasSuffix(got, "at most 4,000, with no site more than 250 over its capacity. This plan meets the guarantee: it costs 900 and its largest overload is 200.") {
		t.Errorf("got %q", got)
	}
	plan.Guarantee.Met = false
	if got := Guarantee(plan, Labels{}); !strings.Contains(got, "does not meet") {
		t.Errorf("got %q", got)
	}
}
