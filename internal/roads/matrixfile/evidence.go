package matrixfile

import (
	"slices"

	"github.com/depotplan/depotplan/internal/roads"
)

const (
	sampledPoints = 200
	// shortestLeg, in kilometres, leaves out pairs so close that the way to the
	// road outweighs the road.
	shortestLeg = 0.2
	// straightest and median are positions in a sorted sample. The very lowest
	// ratios are left to misplaced points.
	straightest, median = 0.05, 0.5
)

// ratios is a sorted sample.
type ratios []float64

func (r ratios) at(position float64) float64 { return r[int(position*float64(len(r)))] }

// in reads a ratio of the file's numbers to kilometres as a detour factor.
func (r ratios) in(unit roads.Unit, position float64) float64 {
	return r.at(position) * unit.Converter()(1)
}

func (r ratios) plausibleIn(unit roads.Unit) bool {
	return len(r) > 0 && r.in(unit, median) >= 0.95 && r.in(unit, median) <= 10
}

// prove says whether the distances can be in no other unit. Metres are far from
// any other. Kilometres and miles differ only by 1.6, so they are told apart by
// the straightest roads, which are never shorter than the great circle and, among
// enough pairs, not half as long again.
func (r ratios) prove(unit roads.Unit) bool {
	if unit == roads.Metres {
		return r.plausibleIn(unit)
	}
	const enough = 10
	return len(r) >= enough && r.in(unit, straightest) >= 0.97 && r.in(unit, straightest) <= 1.5
}

// speedIn reads ratios of kilometres to the file's durations as km/h.
func (r ratios) speedIn(unit roads.Unit) float64 { return r.at(median) / unit.Converter()(1) }

// plausibleSpeed spans less than the factor of 60 between units, so at most one fits.
func plausibleSpeed(kmPerHour float64) bool { return kmPerHour >= 5 && kmPerHour <= 150 }

// sampleDetours compares the table's numbers with the great circle.
func sampleDetours(table *roads.Table, places []roads.Place) (detours ratios) {
	placeIn := map[int]roads.Place{}
	for i, row := range roads.MatchLabels(table.Labels, places).Rows {
		placeIn[int(row)] = places[i]
	}
	var rows []int
	for row := range table.Labels {
		if _, located := placeIn[row]; located {
			rows = append(rows, row)
		}
	}
	step := 1 + len(rows)/sampledPoints
	for i := 0; i < len(rows); i += step {
		distances, _ := table.Row(rows[i])
		for j := 0; j < len(rows); j += step {
			if line := roads.GreatCircle(placeIn[rows[i]].At, placeIn[rows[j]].At); line >= shortestLeg && !roads.IsNone(distances[rows[j]]) {
				detours = append(detours, float64(distances[rows[j]])/line)
			}
		}
	}
	slices.Sort(detours)
	return detours
}

// sampleSpeeds is empty where distances have no unit.
func sampleSpeeds(table *roads.Table) (speeds ratios) {
	if table.DistanceUnit == roads.AsGiven {
		return nil
	}
	kilometres := table.DistanceUnit.Converter()
	for from := 0; from < len(table.Labels); from += 1 + len(table.Labels)/sampledPoints {
		distances, durations := table.Row(from)
		for to, duration := range durations {
			if duration > 0 {
				speeds = append(speeds, kilometres(distances[to])/float64(duration))
			}
		}
	}
	slices.Sort(speeds)
	return speeds
}
