// Package tiny supports tests: it makes seeded instances, and solves the
// smallest of them by brute force.
package tiny

import (
	"math/rand/v2"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// Shape holds the greatest sizes of an instance. Each is drawn from 1 up.
type Shape struct {
	Clients, Sites  int
	Demand, Vehicle int64
	// Matrices allows distances that are neither symmetric nor metric.
	Matrices bool
}

// Instance makes an instance with no pins or rules. Over the seeds it meets zero
// costs, coincident places, demands above a vehicle, and sites with no room to spare.
func Instance(seed uint64, shape Shape) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	clients, sites := 1+random.IntN(shape.Clients), 1+random.IntN(shape.Sites)
	in := &instance.Instance{
		Space:    Space(random, clients+sites, shape.Matrices),
		Vehicle:  1 + random.Int64N(shape.Vehicle),
		TourCost: pick(random, 0, 0, 3, 100.0),
		Rate:     pick(random, 0, 0.25, 1, 1, 1, 3),
	}
	for range clients {
		in.Demand, in.Pin = append(in.Demand, 1+random.Int64N(shape.Demand)), append(in.Pin, instance.AnySite)
	}
	missing := in.TotalDemand()
	largest, dearest := pick[int64](random, 1, 2, 3, 6)*missing/int64(sites), pick(random, 0, 10, 100, 1000.0)
	for range sites {
		capacity := 1 + random.Int64N(largest+1)
		in.Capacity, in.Opening = append(in.Capacity, capacity), append(in.Opening, dearest*random.Float64())
		missing -= capacity
	}
	for ; missing > 0; missing-- {
		in.Capacity[random.IntN(sites)]++
	}
	return in
}

// Space makes a space of any kind, on a grid that may be coarse enough for ties.
func Space(random *rand.Rand, size int, matrices bool) *space.Space {
	grid := pick(random, 1, 3, 10, 80, 80, 80)
	if matrices && random.IntN(3) == 0 {
		matrix := make([]float64, size*size)
		for i := range matrix {
			matrix[i] = float64(random.IntN(grid))
		}
		return space.Table(matrix, size)
	}
	points := make([][2]float64, size)
	for i := range points {
		points[i] = [2]float64{float64(random.IntN(grid)), float64(random.IntN(grid))}
	}
	return pick(random, space.Plane(points), space.Plane(points), space.PlaneHundredths(points), space.Sphere(points, 1.3))
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// AtMost says whether x ≤ y, but for rounding.
func AtMost(x, y float64) bool { return x <= y+1e-7*(1+max(y, -y)) }

// Equal says whether x = y, but for rounding.
func Equal(x, y float64) bool { return AtMost(x, y) && AtMost(y, x) }
