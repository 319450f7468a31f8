package suggest

import (
	"math"
	"math/rand/v2"

	"github.com/depotplan/depotplan/planner"
)

// vector is a point of the plane, or of a sphere in space, where neither the poles
// nor the 180th meridian are special.
type vector [3]float64

func embed(at planner.Point, planar bool) vector {
	if planar {
		return vector{at.X, at.Y}
	}
	lon, lat := at.X*math.Pi/180, at.Y*math.Pi/180
	return vector{math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)}
}

// squared takes pointers, since copying costs more than the arithmetic.
func (v *vector) squared(w *vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return x*x + y*y + z*z
}

// weighted is a client.
type weighted struct {
	vector
	weight float64
	row    int
	// reach is the distance to the nearest site that there is already.
	reach float64
}

func nearest(centres []vector, to vector) (at int, distance float64) {
	least := math.Inf(1)
	for i := range centres {
		if squared := to.squared(&centres[i]); squared < least {
			at, least = i, squared
		}
	}
	return at, math.Sqrt(least)
}

// seed draws each centre with a chance in proportion to demand times the distance
// still to go. It stops early once every client has a site at its door.
func seed(points []weighted, count int, random *rand.Rand) (centres []vector) {
	gaps := make([]float64, len(points))
	for i, point := range points {
		gaps[i] = point.reach
	}
	for len(centres) < count {
		picked, total := -1, 0.0
		for i, point := range points {
			chance := point.weight
			if !math.IsInf(gaps[i], 1) {
				chance *= gaps[i]
			}
			if total += chance; random.Float64()*total < chance {
				picked = i
			}
		}
		if picked < 0 {
			break
		}
		centres = append(centres, points[picked].vector)
		for i, point := range points {
			gaps[i] = min(gaps[i], math.Sqrt(point.squared(&points[picked].vector)))
		}
	}
	return centres
}

// improve takes one step of Weiszfeld's method for each centre, and gives the cost
// before it. A client at the centre itself is left out of the step, which it would
// otherwise freeze.
func improve(points []weighted, centres []vector) (cost float64) {
	sums, pulls := make([]vector, len(centres)), make([]float64, len(centres))
	for _, point := range points {
		at, distance := nearest(centres, point.vector)
		cost += point.weight * min(distance, point.reach)
		if distance >= point.reach || distance == 0 {
			continue
		}
		pull := point.weight / distance
		pulls[at] += pull
		for axis := range point.vector {
			sums[at][axis] += pull * point.vector[axis]
		}
	}
	for at, pull := range pulls {
		if pull > 0 {
			centres[at] = vector{sums[at][0] / pull, sums[at][1] / pull, sums[at][2] / pull}
		}
	}
	return cost
}
