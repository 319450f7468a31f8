package planner_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

// extreme makes a problem whose amounts, costs and coordinates each lie anywhere
// in the range that the checks allow.
func extreme(seed uint64) *planner.Problem {
	random := rand.New(rand.NewPCG(seed, 3))
	magnitude := func() float64 { return []float64{0, 1e-9, 1, 1, 1e6, 1e15}[random.IntN(6)] }
	size, extent, rent := []int64{10, 1e4, 1e7, 1e12, 1e16}[random.IntN(5)], magnitude(), magnitude()
	amount := func(times int64) planner.Amount { return planner.Amount(1 + random.Int64N(size*times)) }
	p := &planner.Problem{
		Vehicle:   planner.Vehicle{Capacity: amount(4) + planner.Amount(size/4)},
		Costs:     planner.Costs{PerDistance: magnitude(), PerTour: magnitude(), Rounds: max(1e-9, magnitude())},
		Distances: planner.Distances{Metric: []planner.Metric{planner.Euclidean, planner.EuclideanHundredths, planner.GreatCircle}[random.IntN(3)]},
	}
	if p.Distances.Metric == planner.GreatCircle {
		extent = min(extent, 90)
	}
	point := func() planner.Point { return planner.Point{X: extent * random.Float64(), Y: extent * random.Float64()} }
	for i := range 1 + random.IntN(30) {
		p.Clients = append(p.Clients, planner.Client{ID: fmt.Sprint(i), At: point(), Demand: amount(1)})
	}
	for i := range 1 + random.IntN(20) {
		site := planner.Site{ID: fmt.Sprint(i), At: point(), Capacity: amount(8), FixedCost: rent * random.Float64()}
		if random.IntN(8) == 0 {
			site.Capacity, site.FixedCost = []planner.Amount{1, planner.MaxAmount}[random.IntN(2)], magnitude()
		}
		p.Sites = append(p.Sites, site)
	}
	return p
}

func TestExtremeNumbersGiveAVerifiedPlan(t *testing.T) {
	for seed := range uint64(500) {
		if p := extreme(seed); p.Check() == nil {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { solve(t, p, planner.Options{Method: planner.LocalLinKernighan}) })
		}
	}
}

func TestASiteFarSmallerThanItsClientsIsNoObstacle(t *testing.T) {
	p := network()
	p.Vehicle.Capacity *= 1e10
	for i := range p.Clients {
		p.Clients[i].Demand *= 1e10
	}
	p.Sites[0].Capacity, p.Sites[1].Capacity = planner.MaxAmount, 1
	for _, method := range []planner.Method{planner.Bifactor, planner.IntegerDoubleTree} {
		if plan := solve(t, p, planner.Options{Method: method}); plan.Sites[0].ID != "West" {
			t.Errorf("%s opens %+v", method, plan.Sites)
		}
	}
}
