package planner

import (
	"cmp"
	"math"
)

// distance measures between two places, numbered sites first and then clients.
// It is written apart from the solver's on purpose, with other formulas.
func (a *audit) distance(from, to int) float64 {
	if from == to {
		return 0
	}
	p, q := a.point(from), a.point(to)
	switch a.Distances.Metric {
	case FromMatrix:
		return a.Distances.Matrix[from*(len(a.Sites)+len(a.Clients))+to]
	case GreatCircle:
		return haversine(p, q) * cmp.Or(a.Distances.Detour, DefaultDetour)
	case EuclideanHundredths:
		return math.Ceil(100 * math.Sqrt(float64((p.X-q.X)*(p.X-q.X))+float64((p.Y-q.Y)*(p.Y-q.Y))))
	default:
		return math.Hypot(p.X-q.X, p.Y-q.Y)
	}
}

// hours is negative, as a distance is, where there is no road.
func (a *audit) hours(from, to int) float64 {
	if durations := a.Distances.Durations; len(durations) > 0 && from != to {
		return durations[from*(len(a.Sites)+len(a.Clients))+to]
	}
	return a.distance(from, to) * a.pace()
}

// pace is the hours for a unit of distance, or zero with no speed.
func (a *audit) pace() float64 {
	if a.Distances.Speed == 0 {
		return 0
	}
	return 1 / a.Distances.Speed
}

func (a *audit) point(place int) Point {
	if place < len(a.Sites) {
		return a.Sites[place].At
	}
	return a.Clients[place-len(a.Sites)].At
}

// haversine gives kilometres on a sphere of the earth's mean radius.
func haversine(p, q Point) float64 {
	const diameter, radians = 2 * 6371.0088, math.Pi / 180
	north, east := math.Sin((q.Y-p.Y)*radians/2), math.Sin((q.X-p.X)*radians/2)
	h := north*north + math.Cos(p.Y*radians)*math.Cos(q.Y*radians)*east*east
	return diameter * math.Asin(math.Sqrt(min(1, h)))
}
