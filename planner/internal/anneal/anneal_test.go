package anneal

import (
	"math"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func TestAnnealingAndCrossingGiveSoundSolutionsAndLoseNoGround(t *testing.T) {
	cooling := Cooling{From: 2, To: 0.05, Steps: 500, TrySites: true}
	for seed := range uint64(150) {
		s := randomState(seed)
		start := s.Best()
		donor := s.Start(start.Tours, seed+1)
		donor.Vary(t.Context(), cooling)
		checkSolution(t, s.Model, donor.Best())

		s.Anneal(t.Context(), cooling)
		annealed := s.Best()
		checkSolution(t, s.Model, s.Current())
		s.Cross(t.Context(), donor.Best(), 500)
		checkSolution(t, s.Model, s.Best())
		if start.Beats(annealed.Score) || annealed.Beats(s.Best().Score) {
			t.Errorf("seed %d: the scores went from %v to %v to %v", seed, start.Score, annealed.Score, s.Best().Score)
		}
	}
}

// Two towns lie far apart on a line, each with a site and three visits. Each parent
// serves one town by one tour, and the other by three.
func TestCrossingTakesTheBetterDistrictOfEachParent(t *testing.T) {
	at := []float64{1, 2, 3, 1001, 1002, 1003, 0, 1000}
	m := &Model{Vehicle: 3, Sites: []Site{{Capacity: 3}, {Capacity: 3}}}
	for range 6 {
		m.Visits = append(m.Visits, Visit{Demand: 1, Stops: 1, Pin: instance.AnySite})
	}
	m.Measure(func(from, to int) float64 { return math.Abs(at[from] - at[to]) }, true)
	s := m.Start([]Tour{{0, []int32{0, 1, 2}}, {1, []int32{3}}, {1, []int32{4}}, {1, []int32{5}}}, 1)
	other := Solution{Tours: []Tour{{0, []int32{0}}, {0, []int32{1}}, {0, []int32{2}}, {1, []int32{3, 4, 5}}}}
	if s.Cross(t.Context(), other, 1000); !tiny.Equal(s.Best().Cost, 12) {
		t.Errorf("got %+v, want a cost of 12", s.Best())
	}
}
