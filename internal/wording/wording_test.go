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

func TestTimesFiguresAndLists(t *testing.T) {
	for _, c := range [][2]string{
		{Duration(0.75), "45 min"},
		{Duration(7.999), "8 h"},
		{Duration(2.09), "2 h 05 min"},
		{Clock(0.09), "0:05"},
		{Figure(1200), "1,200"},
		{Figure(0.1 * 3 * 100), "30"},
		{Figure(2.5), "2.5"},
		{List([]string{"a", "b", "c"}), "a, b and c"},
		{List(strings.Split("abcdefghijkl", "")), "a, b, c, d, e, f, g, h, i, j and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestOnlyTheRulesInForceAreStated(t *testing.T) {
	problem := &planner.Problem{Sites: []planner.Site{{ID: "A", Name: "Leeds"}, {ID: "B"}}, Clients: []planner.Client{{ID: "c"}}}
	if got := Rules(problem, Labels{}); got != nil {
		t.Errorf("with no rules: %q", got)
	}
	problem.Sites[0].State, problem.Clients[0].PinnedTo = planner.MustOpen, "A"
	problem.Rules = planner.Rules{MinSites: 2, MaxSites: 3, MaxReach: 80, Overload: 0.07}
	problem.Vehicle = planner.Vehicle{MaxDuration: 7.5, ServiceTime: 10.0 / 60}
	if got := Rules(problem, Labels{Distance: "km"}); !slices.Equal(got, []string{
		"Open 2 to 3 sites.", "Must open: Leeds (A).", "Pinned to a site: 1 client.", "No client is more than 80 km from its site.",
		"A site may exceed its capacity by 7%.", "A tour takes at most 7 h 30 min, with its stops and the way back.", "Each stop takes 10 min.",
	}) {
		t.Errorf("got %q", got)
	}
}
