package facility

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func onClients(in *instance.Instance) *Problem { return New(in, Clients(in), in.Opening) }

func sample(seed uint64, clients, sites int) *Problem {
	return onClients(tiny.Instance(seed, tiny.Shape{Clients: clients, Sites: sites, Demand: 20, Vehicle: 40, Matrices: true}))
}

// denseCost prices a set of sites by a flow with every arc, or gives +Inf if
// they cannot hold the demand.
func denseCost(p *Problem, open []bool) (cost float64) {
	network := flow.New(len(p.Customers), p.in.Capacity, open)
	for i, customer := range p.Customers {
		network.Connect(i, flow.Arc{Site: network.Spill(), Cost: 1e6})
		for site := range open {
			network.Connect(i, flow.Arc{Site: site, Cost: p.UnitCost(i, site)})
		}
		network.Serve(i, customer.Demand)
	}
	if network.Load(network.Spill()) > 0 {
		return math.Inf(1)
	}
	for site := range open {
		if open[site] {
			cost += p.Opening[site]
		}
	}
	for i := range p.Customers {
		for _, share := range network.Shares(i) {
			cost += share.Cost * float64(share.Amount)
		}
	}
	return cost
}

func optimum(p *Problem) float64 {
	best, open := math.Inf(1), make([]bool, p.in.Sites())
	for set := range 1 << len(open) {
		for site := range open {
			open[site] = set>>site&1 == 1
		}
		best = min(best, denseCost(p, open))
	}
	return best
}

func checkSolution(t *testing.T, seed uint64, p *Problem, s *Solution) {
	t.Helper()
	room := slices.Clone(p.in.Capacity)
	for i, customer := range p.Customers {
		for _, share := range s.Shares[i] {
			customer.Demand -= share.Amount
			if room[share.Site] -= share.Amount; room[share.Site] < 0 || !s.Open[share.Site] {
				t.Fatalf("seed %d: site %d is closed or overloaded", seed, share.Site)
			}
		}
		if customer.Demand != 0 {
			t.Fatalf("seed %d: customer %d lacks %d", seed, i, customer.Demand)
		}
	}
}

func TestAssignIsOptimalThoughDistantSitesArePruned(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(400) {
		p := sample(seed, 40, 50)
		if seed%2 == 1 {
			for i := range p.Customers {
				p.Customers[i].Places = []int{i, (i + 1) % len(p.Customers), p.in.Place(i % p.in.Sites())}
			}
			p = New(p.in, p.Customers, p.Opening)
		}
		open, missing := make([]bool, p.in.Sites()), p.total
		for _, site := range rand.New(rand.NewPCG(seed, 0)).Perm(len(open)) {
			open[site], missing = missing > 0, missing-p.in.Capacity[site]
		}
		s := p.Assign(t.Context(), open)
		checkSolution(t, seed, p, s)
		if want := denseCost(p, open); !tiny.Equal(s.Cost, want) {
			t.Errorf("seed %d: the assignment costs %v, want %v", seed, s.Cost, want)
		}
		checkSolution(t, seed, p, p.Assign(ended, open))
	}
}

func TestLocalSearchEndsWhereNoAddDropOrSwapPays(t *testing.T) {
	for seed := range uint64(300) {
		p := sample(seed, 15, 8)
		s := p.Improve(t.Context(), slices.Repeat([]bool{true}, p.in.Sites()), math.MaxInt64)
		checkSolution(t, seed, p, s)
		for a := range s.Open {
			for b := range a + 1 {
				open := slices.Clone(s.Open)
				open[a], open[b] = !s.Open[a], !s.Open[b]
				if cost := denseCost(p, open); (a == b || open[a] != open[b]) && !tiny.AtMost(s.Cost, cost) {
					t.Fatalf("seed %d: changing sites %d and %d lowers the cost from %v to %v", seed, a, b, s.Cost, cost)
				}
			}
		}
	}
}

func TestRelaxationStaysBelowTheOptimumAndNearIt(t *testing.T) {
	var shortfall float64
	const seeds = 200
	for seed := range uint64(seeds) {
		p := sample(seed, 15, 6)
		bound, best := p.Relax().Raise(t.Context(), 1, 250), optimum(p)
		if !tiny.AtMost(bound, best) {
			t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, bound, best)
		}
		shortfall += (best - bound) / (best + 1e-9) / seeds
	}
	if shortfall > 0.05 {
		t.Errorf("the bound falls short by %.1f%% on average", 100*shortfall)
	}
}

func TestExactFindsAndProvesTheOptimumInAnyCurrency(t *testing.T) {
	tiny.NeedHiGHS(t)
	for _, currency := range []float64{1e-12, 1, 1e22} {
		in := &instance.Instance{
			Space:  space.Plane([][2]float64{{0, 1}, {4, 2}, {9, 0}, {7, 7}, {1, 8}, {0, 0}, {9, 1}, {8, 8}, {4, 4}}),
			Demand: []int64{3, 5, 4, 6, 2}, Capacity: []int64{9, 12, 8, 11}, Opening: []float64{20, 31, 17, 40}, Vehicle: 6, Rate: 1,
		}
		want := optimum(onClients(in))
		in.Rate *= currency
		for site := range in.Opening {
			in.Opening[site] *= currency
		}
		p := onClients(in)
		start := p.Assign(t.Context(), slices.Repeat([]bool{true}, in.Sites()))
		if tiny.AtMost(start.Cost/currency, want) {
			t.Fatal("the start leaves nothing to find")
		}
		s, bound, err := p.Exact(t.Context(), start)
		if err != nil {
			t.Fatal(err)
		}
		if !tiny.Equal(s.Cost/currency, want) || !tiny.Equal(bound/currency, want) {
			t.Errorf("currency %v: the cost is %v and the bound %v, want %v", currency, s.Cost/currency, bound/currency, want)
		}
	}
}
