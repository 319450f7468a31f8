// Package family generates the random instances of Carrasco Heine, Demleitner
// and Matuschke, "Bifactor Approximation for Location Routing with Vehicle and
// Facility Capacities", section 5.2.
package family

import (
	"hash/crc32"
	"math/rand/v2"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/planner"
)

const (
	// Places lie in a square of this side, cut into gridSide × gridSide cells.
	side     = 1000
	gridSide = 3
	// crowdedShare is the chance that a place lies in a conglomerate.
	crowdedShare = 0.8

	minDemand, maxDemand = 10, 20
)

// Generate draws an instance of the named family. In a name like 10000-3-mls
// the numbers count clients and conglomerates, and the letters are small, medium
// or large for vehicle capacity, site cost and site capacity. The same name and
// seed give the same instance. Every number in it is whole.
func Generate(name string, seed uint64) (*planner.Problem, error) {
	f, err := parseName(name)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(name)))))
	cells := random.Perm(gridSide * gridSide)
	region := region{crowded: cells[:f.conglomerates], sparse: cells[f.conglomerates:]}
	problem := &planner.Problem{
		Sites:     make([]planner.Site, f.sites()),
		Clients:   make([]planner.Client, f.clients),
		Vehicle:   planner.Vehicle{Capacity: units(f.vehicleCapacity)},
		Costs:     planner.Costs{PerDistance: 1, Rounds: 1},
		Distances: planner.Distances{Metric: planner.Euclidean},
	}
	for i := range problem.Sites {
		problem.Sites[i] = planner.Site{
			ID:        benchfile.SiteID(i),
			At:        region.draw(random),
			Capacity:  units(f.siteCapacity),
			FixedCost: float64(between(random, f.lowestCost, 2*f.lowestCost)),
		}
	}
	for i := range problem.Clients {
		problem.Clients[i] = planner.Client{
			ID:     benchfile.ClientID(i),
			At:     region.draw(random),
			Demand: units(between(random, minDemand, maxDemand)),
		}
	}
	return problem, nil
}

// region lists the cells that are conglomerates, and the others.
type region struct{ crowded, sparse []int }

func (r region) draw(random *rand.Rand) planner.Point {
	cells := r.sparse
	if len(r.crowded) > 0 && random.Float64() < crowdedShare {
		cells = r.crowded
	}
	cell := cells[random.IntN(len(cells))]
	coordinate := func(band int) float64 { return float64((band*side + random.IntN(side)) / gridSide) }
	return planner.Point{X: coordinate(cell % gridSide), Y: coordinate(cell / gridSide)}
}

// between includes both ends.
func between(random *rand.Rand, low, high int) int { return low + random.IntN(high-low+1) }

func units(count int) planner.Amount { return planner.Amount(count) * planner.Unit }
