package roads

import "github.com/depotplan/depotplan/planner"

// Absent is the row of a place that a table lacks.
const Absent = -1

// Fill gives a copy of the problem with the table's distances and times. Rows
// holds the table's row for each site and then each client.
func (t *Table) Fill(problem *planner.Problem, rows []int32) *planner.Problem {
	filled := *problem
	filled.Distances.Metric = planner.FromMatrix
	filled.Distances.Matrix = t.pick(t.Distances, t.DistanceUnit, rows)
	if t.Durations != nil {
		filled.Distances.Durations = t.pick(t.Durations, t.DurationUnit, rows)
	}
	return &filled
}

func (t *Table) pick(values []float32, unit Unit, rows []int32) []float64 {
	convert, n := unit.Converter(), len(t.Labels)
	picked := make([]float64, 0, len(rows)*len(rows))
	for i, from := range rows {
		for j, to := range rows {
			value := float64(planner.NoRoad)
			switch {
			case i == j, from == to && from != Absent:
				value = 0
			case from == Absent || to == Absent:
			default:
				if stored := values[int(from)*n+int(to)]; !IsNone(stored) {
					value = convert(stored)
				}
			}
			picked = append(picked, value)
		}
	}
	return picked
}
