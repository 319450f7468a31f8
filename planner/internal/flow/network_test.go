package flow

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/highs"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// trial is a random network, and the demands that it should be serving.
type trial struct {
	*Network
	random *rand.Rand
	demand []int64
}

func newTrial(seed uint64) *trial {
	random := rand.New(rand.NewPCG(seed, 0))
	capacity, demand := make([]int64, 1+random.IntN(7)), make([]int64, 1+random.IntN(14))
	open := make([]bool, len(capacity))
	for site := range capacity {
		capacity[site], open[site] = 1+random.Int64N(30), random.IntN(4) > 0
	}
	n := New(len(demand), capacity, open)
	for customer := range demand {
		n.Connect(customer, Arc{n.Spill(), 20 + random.Float64()})
		for site := range capacity {
			// Even seeds have whole costs, and so ties.
			if cost := float64(random.IntN(8)) + float64(seed%2)*random.Float64(); random.IntN(5) > 0 {
				n.Connect(customer, Arc{site, cost})
			}
		}
		demand[customer] = 1 + random.Int64N(12)
		n.Serve(customer, demand[customer])
	}
	return &trial{n, random, demand}
}

// change makes one random change, which it may give up or undo.
func (n *trial) change() {
	if customer := n.random.IntN(len(n.demand)); n.random.IntN(4) == 0 {
		n.Withdraw(customer)
		n.demand[customer] = 1 + n.random.Int64N(12)
		n.Serve(customer, n.demand[customer])
		return
	}
	n.Try()
	keep := n.random.IntN(3) > 0
	for range 1 + n.random.IntN(2) {
		if site := n.random.IntN(n.Spill()); !n.IsOpen(site) {
			n.Open(site)
		} else if !n.Close(site, n.Cost()+200*n.random.Float64()) {
			keep = false
			break
		}
	}
	if keep {
		n.Keep()
	} else {
		n.Undo()
	}
}

// addTo appends the transportation problem to a model, and returns its columns' range.
func (n *trial) addTo(model *highs.Model) (first, end int) {
	first = len(model.Columns)
	loads := make([][]highs.Term, n.Spill()+1)
	for customer, demand := range n.demand {
		served := highs.Row{Lower: float64(demand), Upper: float64(demand)}
		for _, arc := range n.Arcs(customer) {
			if term := (highs.Term{Column: len(model.Columns), Coefficient: 1}); n.IsOpen(arc.Site) {
				model.Columns = append(model.Columns, highs.Column{Cost: arc.Cost, Upper: math.Inf(1)})
				served.Terms, loads[arc.Site] = append(served.Terms, term), append(loads[arc.Site], term)
			}
		}
		model.Rows = append(model.Rows, served)
	}
	for site := range n.Spill() {
		model.Rows = append(model.Rows, highs.Row{Upper: float64(n.capacity[site]), Terms: loads[site]})
	}
	return first, len(model.Columns)
}

// The problems share no row, so one program solves them all for one start-up of HiGHS.
func TestFlowCostsWhatHiGHSFindsAfterEveryChange(t *testing.T) {
	tiny.NeedHiGHS(t)
	type state struct {
		seed             uint64
		step, first, end int
		cost             float64
	}
	var model highs.Model
	var states []state
	for seed := range uint64(60) {
		n := newTrial(seed)
		for step := range 8 {
			first, end := n.addTo(&model)
			states = append(states, state{seed, step, first, end, n.Cost()})
			n.change()
		}
	}
	solution, err := highs.Solve(t.Context(), model, highs.Options{})
	if err != nil || solution.Status != highs.Optimal {
		t.Fatalf("HiGHS gave status %v, %v", solution.Status, err)
	}
	for _, s := range states {
		var want float64
		for column := s.first; column < s.end; column++ {
			want += model.Columns[column].Cost * solution.Values[column]
		}
		if !tiny.Equal(s.cost, want) {
			t.Fatalf("seed %d, step %d: the flow costs %v, and HiGHS finds %v", s.seed, s.step, s.cost, want)
		}
	}
}

func TestPricesProveTheFlowOptimalAfterEveryChange(t *testing.T) {
	for seed := range uint64(1000) {
		n := newTrial(seed)
		for step := range 20 {
			n.change()
			loads, cost := make([]int64, n.Spill()+1), 0.0
			for customer, missing := range n.demand {
				_, least := n.Cheapest(customer, -1)
				for _, share := range n.Shares(customer) {
					if share.Amount <= 0 || !n.IsOpen(share.Site) || !tiny.Equal(share.Cost+n.Price(share.Site), least) {
						t.Fatalf("seed %d, step %d: customer %d has the share %+v, and is worth %v", seed, step, customer, share, least)
					}
					loads[share.Site] += share.Amount
					missing, cost = missing-share.Amount, cost+float64(share.Amount)*share.Cost
				}
				if missing != 0 {
					t.Fatalf("seed %d, step %d: customer %d lacks %d", seed, step, customer, missing)
				}
			}
			for site, load := range loads {
				if room := n.capacity[site] - load; load != n.Load(site) || room < 0 || n.IsOpen(site) && room > 0 && !tiny.Equal(n.Price(site), 0) {
					t.Fatalf("seed %d, step %d: site %d has load %d, room %d and price %v", seed, step, site, n.Load(site), room, n.Price(site))
				}
			}
			if !tiny.Equal(cost, n.Cost()) {
				t.Fatalf("seed %d, step %d: the flow costs %v and says %v", seed, step, cost, n.Cost())
			}
		}
	}
}

func TestCloseGivesUpExactlyWhenTheLimitIsReached(t *testing.T) {
	for seed := range uint64(500) {
		n := newTrial(seed)
		if !n.IsOpen(0) {
			n.Open(0)
		}
		before := n.Cost()
		closes := func(limit float64) (bool, float64) {
			n.Try()
			defer n.Undo()
			return n.Close(0, limit), n.Cost()
		}
		_, after := closes(math.Inf(1))
		above, _ := closes(after + 1e-6)
		below, _ := closes(after - 1e-6)
		if !above || below || n.Cost() != before || !n.IsOpen(0) {
			t.Fatalf("seed %d: closing succeeds just above its cost: %t, just below: %t; undone, %v became %v", seed, above, below, before, n.Cost())
		}
	}
}

// A small site between two large ones holds one unit of a large customer. With
// some costs, rounding makes the way through it seem the cheapest.
func TestWorkDoesNotGrowWithTheAmounts(t *testing.T) {
	const large = 100_000
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := New(6, []int64{2 * large, 1, 2 * large, 1, 3 * large}, []bool{true, true, true, true, true})
		for customer := range 6 {
			n.Connect(customer, Arc{n.Spill(), 2})
			for site := range n.Spill() {
				n.Connect(customer, Arc{site, random.Float64()})
			}
			n.Serve(customer, large)
		}
		n.Close(0, math.Inf(1))
		if n.Open(0); n.Work > large/10 {
			t.Fatalf("seed %d: six customers took %d steps", seed, n.Work)
		}
	}
}
