package matrixfile

import (
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/wording"
)

// fillGaps settles what blank cells mean, and says so.
func fillGaps(table *roads.Table) (notes []string) {
	n := len(table.Labels)
	if mirror(table.Distances, n) {
		notes = append(notes, "No pair is given in both directions, so each way back is taken to equal the way there.")
		if table.Durations != nil {
			mirror(table.Durations, n)
		}
	}
	blanks := 0
	for pair, distance := range table.Distances {
		if roads.IsNone(distance) {
			blanks++
			if table.Durations != nil {
				table.Durations[pair] = roads.None
			}
		}
	}
	if first := slices.IndexFunc(table.Distances, roads.IsNone); first >= 0 {
		notes = append(notes, fmt.Sprintf("There is no distance for %s, such as from %q to %q. No tour will drive these.",
			wording.Plural(blanks, "leg"), table.Labels[first/n], table.Labels[first%n]))
	}
	return notes
}

// mirror completes a table that has only one direction of each pair, as the
// triangle in a road atlas does. It leaves any other table alone.
func mirror(values []float32, n int) (mirrored bool) {
	for from := range n {
		for to := range from {
			if !roads.IsNone(values[from*n+to]) && !roads.IsNone(values[to*n+from]) {
				return false
			}
		}
	}
	for pair, value := range values {
		if back := values[pair%n*n+pair/n]; roads.IsNone(value) && !roads.IsNone(back) {
			values[pair], mirrored = back, true
		}
	}
	return mirrored
}

// untimedRoad finds a leg with a distance and no duration, in a table that has durations.
func untimedRoad(table *roads.Table) (from, to string, found bool) {
	for pair, duration := range table.Durations {
		if roads.IsNone(duration) && !roads.IsNone(table.Distances[pair]) {
			return table.Labels[pair/len(table.Labels)], table.Labels[pair%len(table.Labels)], true
		}
	}
	return "", "", false
}
