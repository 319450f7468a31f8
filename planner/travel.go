package planner

import (
	"cmp"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/space"
)

// travel holds the measures of a leg. The solver minimises one of them, the cost;
// the others limit tours and fill in the plan's figures.
type travel struct {
	distance *space.Space
	// time, divided by speed, gives hours. It is nil if the problem has no times.
	time  *space.Space
	speed float64
	// cost, times rate, is the cost of driving a leg once. Unless it is blended, it
	// is the distance wherever there is a road.
	cost    *space.Space
	rate    float64
	blended bool
	// barrier is what cost gives for a missing road, or zero if none is missing. It
	// is more than twice the cost of any tour on roads.
	barrier float64
}

// travel numbers the problem's sites and then its clients, as a matrix does.
func (p *Problem) travel() travel {
	d, costs := p.Distances, p.Costs
	t := travel{distance: p.space(), rate: costs.PerDistance}
	t.cost = t.distance
	switch {
	case len(d.Durations) > 0:
		t.time, t.speed = space.Table(d.Durations, t.distance.Size()), 1
		if t.blended = costs.PerHour > 0; t.blended {
			t.rate = 1
		}
	case d.Speed > 0:
		t.time, t.speed, t.rate = t.distance, d.Speed, costs.PerDistance+costs.PerHour/d.Speed
	}
	if d.Metric == FromMatrix && (t.blended || slices.Contains(d.Matrix, NoRoad) || slices.Contains(d.Durations, NoRoad)) {
		t.tabulateCosts(d, costs)
	}
	return t
}

func (t *travel) tabulateCosts(d Distances, costs Costs) {
	size := t.distance.Size()
	cells := slices.Clone(d.Matrix)
	for at, hours := range d.Durations {
		if hours == NoRoad {
			cells[at] = NoRoad
		} else if t.blended && cells[at] != NoRoad {
			cells[at] = costs.PerDistance*cells[at] + costs.PerHour*hours
		}
	}
	longest := 1.0
	for row := range slices.Chunk(cells, size) {
		longest += max(0, slices.Max(row))
	}
	for at, cell := range cells {
		if cell == NoRoad && at/size != at%size {
			t.barrier, cells[at] = 4*longest, 4*longest
		}
	}
	t.cost = space.Table(cells, size)
}

// renumber keeps the listed places, in that order.
func (t travel) renumber(places []int) travel {
	selected := map[*space.Space]*space.Space{nil: nil}
	for _, measure := range []**space.Space{&t.distance, &t.time, &t.cost} {
		if _, done := selected[*measure]; !done {
			selected[*measure] = (*measure).Select(places)
		}
		*measure = selected[*measure]
	}
	return t
}

func (t travel) hours(from, to int) float64 {
	if t.time == nil {
		return 0
	}
	return t.time.Distance(from, to) / t.speed
}

func (p *Problem) space() *space.Space {
	points := make([][2]float64, 0, len(p.Sites)+len(p.Clients))
	for _, site := range p.Sites {
		points = append(points, [2]float64{site.At.X, site.At.Y})
	}
	for _, client := range p.Clients {
		points = append(points, [2]float64{client.At.X, client.At.Y})
	}
	switch p.Distances.Metric {
	case GreatCircle:
		return space.Sphere(points, cmp.Or(p.Distances.Detour, DefaultDetour))
	case EuclideanHundredths:
		return space.PlaneHundredths(points)
	case FromMatrix:
		return space.Table(p.Distances.Matrix, len(points))
	default:
		return space.Plane(points)
	}
}
