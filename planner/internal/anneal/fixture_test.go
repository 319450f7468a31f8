package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// randomState starts with a tour for each visit. Over the seeds it meets directed
// distances, pins, every rule, handling costs, prices on moving and overloaded sites.
func randomState(seed uint64) *State {
	random := rand.New(rand.NewPCG(seed, 7))
	m := &Model{Vehicle: 10 + random.Int64N(60), TourCost: float64(random.IntN(3) * 10)}
	m.Sites = make([]Site, 1+random.IntN(5))
	for site := range m.Sites {
		m.Sites[site] = Site{Capacity: 20 + random.Int64N(150), Opening: float64(random.IntN(3) * 40)}
	}
	var tours []Tour
	for visit := range 2 + random.Int32N(40) {
		tours = append(tours, Tour{Site: random.IntN(len(m.Sites)), Visits: []int32{visit}})
		m.Visits = append(m.Visits, Visit{Demand: 1 + random.Int64N(10), Stops: 1 + random.IntN(8)/7, Pin: instance.AnySite})
		if seed%3 == 0 && random.IntN(5) == 0 {
			m.Visits[visit].Pin = tours[visit].Site
		}
	}
	if seed%4 == 0 {
		m.Rules = instance.Rules{MaxStops: 2 + random.IntN(5), MaxLength: 300}
	}
	places := make([][2]float64, len(m.Visits)+len(m.Sites))
	for i := range places {
		places[i] = [2]float64{100 * random.Float64(), 100 * random.Float64()}
	}
	m.Measure(func(from, to int) float64 {
		if seed%2 == 0 {
			return math.Hypot(places[from][0]-places[to][0], places[from][1]-places[to][1])
		}
		return 100 * random.Float64()
	}, seed%2 == 0)
	if seed%5 < 2 {
		addRules(m, tours, random)
	}
	for visit := 0; seed%7 < 3 && visit < len(m.Visits); visit++ {
		m.Moving = append(m.Moving, slices.Repeat([]float64{30 * random.Float64()}, len(m.Sites)))
		m.Moving[visit][random.IntN(len(m.Sites))] = 0
	}
	return m.Start(tours, seed)
}

// addRules keeps the tours allowed, though they may breach the quota.
func addRules(m *Model, tours []Tour, random *rand.Rand) {
	m.Limit(350, func(int, int) float64 { return 100 * random.Float64() })
	m.Quota = &instance.Quota{Least: random.IntN(3)}
	m.Quota.Most = m.Quota.Least + random.IntN(3)
	for site := range m.Sites {
		m.Sites[site].Handling = float64(random.IntN(3))
		m.Quota.Exempt = append(m.Quota.Exempt, random.IntN(5) == 0)
	}
	for _, tour := range tours {
		barred := make([]bool, len(m.Sites))
		barred[random.IntN(len(barred))], barred[tour.Site] = random.IntN(3) == 0, false
		m.Barred = append(m.Barred, barred)
	}
}

// recompute works out the totals from the order of the visits alone.
func recompute(s *State) totals {
	var want totals
	fined := func(over int64) float64 {
		if over <= 0 {
			return 0
		}
		return float64(over + s.surcharge)
	}
	loads := make([]int64, len(s.Sites))
	for _, tour := range s.Current().Tours {
		var load int64
		for _, visit := range tour.Visits {
			if load += s.Visits[visit].Demand; s.Moving != nil {
				want.cost += s.Moving[visit][tour.Site]
			}
		}
		loads[tour.Site] += load
		want.cost += s.TourCost + sumOf(s.Model, s.from, tour)
		want.excess += max(0, load-s.Vehicle)
		want.fines += s.fine.vehicle * fined(load-s.Vehicle)
	}
	for site, load := range loads {
		if load > 0 {
			want.cost += s.Sites[site].Opening + s.Sites[site].Handling*float64(load)
			want.used += one(s.Quota.Counts(site))
			want.overload += max(0, load-s.Sites[site].Capacity)
			want.fines += s.fine.site[site] * fined(load-s.Sites[site].Capacity)
		}
	}
	want.breach = s.Quota.Breach(want.used)
	want.fines += s.fine.breach * float64(want.breach)
	return want
}

func sumOf(m *Model, legs [][]float64, tour Tour) (length float64) {
	at := m.node(tour.Site)
	for _, next := range append(slices.Clone(tour.Visits), at) {
		length, at = length+legs[at][next], next
	}
	return length
}

// audit compares the running totals with a recomputation, and returns the objective.
func audit(t *testing.T, s *State, move string) float64 {
	t.Helper()
	want := recompute(s)
	if !tiny.Equal(s.cost, want.cost) || !tiny.Equal(s.objective(), want.objective()) || s.excess != want.excess || s.overload != want.overload || s.breach != want.breach {
		t.Fatalf("after %s the totals are %+v, want %+v", move, s.totals, want)
	}
	return want.objective()
}

// checkSolution wants each visit once, within the vehicles, pins and rules, at the
// score stated.
func checkSolution(t *testing.T, m *Model, solution Solution) {
	t.Helper()
	served := make([]int, len(m.Visits))
	for _, tour := range solution.Tours {
		stops := 0
		for _, visit := range tour.Visits {
			served[visit]++
			stops += m.Visits[visit].Stops
			if pin := m.Visits[visit].Pin; pin != instance.AnySite && pin != tour.Site {
				t.Fatalf("visit %d is pinned to %d, but on %+v", visit, pin, tour)
			}
			if m.Barred != nil && m.Barred[visit][tour.Site] {
				t.Fatalf("visit %d is barred from %+v", visit, tour)
			}
		}
		for _, g := range m.gauges {
			if sum := sumOf(m, g.legs, tour); !tiny.AtMost(sum, g.most) {
				t.Fatalf("%+v measures %v, above %v", tour, sum, g.most)
			}
		}
		if !m.Rules.Allow(stops, sumOf(m, m.from, tour)) {
			t.Fatalf("%+v breaks %+v", tour, m.Rules)
		}
	}
	if slices.Min(served) != 1 || slices.Max(served) != 1 {
		t.Fatalf("the visits are served %v times", served)
	}
	if want := recompute(m.Start(solution.Tours, 0)); want.excess > 0 || want.overload != solution.Overload || want.breach != solution.Breach || !tiny.Equal(want.cost, solution.Cost) {
		t.Fatalf("the score is %+v, but the totals are %+v", solution.Score, want)
	}
}

// forEachState calls the test again and again on states that wander, at a
// temperature high enough to pass through overloads.
func forEachState(t *testing.T, test func(s *State, visit int32)) {
	t.Helper()
	for seed := range uint64(60) {
		s := randomState(seed)
		for range 150 {
			visit := int32(s.random.below(len(s.Visits)))
			s.step(visit, 3*s.edge)
			audit(t, s, "a step")
			test(s, visit)
		}
	}
}
