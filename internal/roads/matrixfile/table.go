// Package matrixfile turns a user's files of distances and times into a
// [roads.Table], and keeps it in a workspace. Pages, the API and the command
// line share it.
package matrixfile

import (
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/wording"
)

// Network is what a matrix is to serve. Its places help to tell the units.
type Network struct {
	Places []roads.Place
	Planar bool
}

// Table joins distances with the durations of a second file, which may be nil.
// Its notes say all that it assumed. It gives [scenario.Faults] for a unit that
// the user has to state.
func Table(distances, durations *Source, stated Units, network Network) (table *roads.Table, notes []string, err error) {
	if err := stated.Check().Err(); err != nil {
		return nil, nil, err
	}
	table = &roads.Table{Labels: slices.Sorted(slices.Values(distances.Names))}
	table.Distances = arrange(distances.Distances, distances.Names, table.Labels)
	notes = slices.Clone(distances.Notes)
	timed := distances
	switch {
	case distances.Durations == nil && distances.DistanceUnit == "" && distances.DurationUnit != "":
		return nil, nil, distances.refuse("its header says that it holds %s; give it as the durations, with a file of distances", roads.Unit(distances.DurationUnit).Name())
	case durations != nil && distances.Durations != nil:
		return nil, nil, distances.refuse("it has durations of its own, so leave out %s", durations.FileName)
	case durations != nil:
		if table.Durations, err = durationsOf(durations, distances.FileName, table.Labels); err != nil {
			return nil, nil, err
		}
		timed, notes = durations, append(notes, durations.Notes...)
	case distances.Durations != nil:
		table.Durations = arrange(distances.Durations, distances.Names, table.Labels)
	}
	notes = append(notes, fillGaps(table)...)
	if from, to, found := untimedRoad(table); found {
		return nil, nil, timed.refuse("there is a distance but no duration from %q to %q; give both or neither", from, to)
	}
	unitNotes, err := settleUnits(table, stated, Units{roads.Unit(distances.DistanceUnit), roads.Unit(timed.DurationUnit)}, network)
	if err != nil {
		return nil, nil, err
	}
	return table, append(notes, unitNotes...), nil
}

func durationsOf(source *Source, companion string, labels []string) ([]float32, error) {
	own := slices.Sorted(slices.Values(source.Names))
	if strangers := slices.Concat(notIn(labels, own), notIn(own, labels)); len(strangers) > 0 {
		return nil, source.refuse("it must have the same labels as %s, but only one of the two has %s", companion, wording.List(strangers))
	}
	// The reader takes the only numbers of a file for distances.
	if source.Durations == nil {
		return arrange(source.Distances, source.Names, labels), nil
	}
	return arrange(source.Durations, source.Names, labels), nil
}

func notIn(sorted, labels []string) (strangers []string) {
	for _, label := range labels {
		if _, found := slices.BinarySearch(sorted, label); !found {
			strangers = append(strangers, fmt.Sprintf("%q", label))
		}
	}
	return strangers
}

// arrange puts a file's values in the order of the sorted labels.
func arrange(values []float32, names, labels []string) []float32 {
	n := len(labels)
	rows := make([]int, n)
	for row, name := range names {
		position, _ := slices.BinarySearch(labels, name)
		rows[position] = row
	}
	arranged := make([]float32, 0, n*n)
	for _, from := range rows {
		for _, to := range rows {
			value := values[from*n+to]
			if from == to {
				value = 0
			} else if roads.IsNone(value) {
				value = roads.None
			}
			arranged = append(arranged, value)
		}
	}
	return arranged
}
