package highs

import (
	"fmt"
	"math"
)

// program is a [Model] in the flat arrays of the C API, with the matrix by rows.
type program struct {
	Cost, Lower, Upper []float64
	// Integrality is 1 for an integer column and 0 for a continuous one.
	Integrality        []int32
	RowLower, RowUpper []float64
	// Row i has the entries from RowStart[i] up to RowStart[i+1].
	RowStart, Column []int32
	Coefficient      []float64
}

const (
	// HiGHS takes a cost or bound from infiniteValue up as infinite, and refuses
	// a coefficient from hugeCoefficient up.
	infiniteValue   = 1e20
	hugeCoefficient = 1e15
	// tolerance is the default feasibility tolerance of HiGHS for integer programs.
	tolerance = 1e-6
)

// flatten checks a model, and adds up terms that repeat a column in a row.
func flatten(model Model) (*program, error) {
	p := &program{RowStart: []int32{0}}
	for i, column := range model.Columns {
		if !(math.Abs(column.Cost) < infiniteValue) || !usableBounds(column.Lower, column.Upper) {
			return nil, fmt.Errorf("HiGHS cannot take column %d, with cost %g and bounds %g to %g",
				i, column.Cost, column.Lower, column.Upper)
		}
		p.Cost = append(p.Cost, column.Cost)
		p.Lower = append(p.Lower, column.Lower)
		p.Upper = append(p.Upper, column.Upper)
		p.Integrality = append(p.Integrality, 0)
		if column.Integer {
			p.Integrality[i] = 1
		}
	}
	// entryEnd is one past the latest entry of each column.
	entryEnd := make([]int32, len(model.Columns))
	for i, row := range model.Rows {
		if !usableBounds(row.Lower, row.Upper) {
			return nil, fmt.Errorf("HiGHS cannot take row %d, with bounds %g to %g", i, row.Lower, row.Upper)
		}
		for _, term := range row.Terms {
			if term.Column < 0 || term.Column >= len(model.Columns) || !(math.Abs(term.Coefficient) < hugeCoefficient) {
				return nil, fmt.Errorf("HiGHS cannot take row %d, with coefficient %g on column %d of %d",
					i, term.Coefficient, term.Column, len(model.Columns))
			}
			if end := entryEnd[term.Column]; end > p.RowStart[i] {
				p.Coefficient[end-1] += term.Coefficient
				continue
			}
			p.Column = append(p.Column, int32(term.Column))
			p.Coefficient = append(p.Coefficient, term.Coefficient)
			entryEnd[term.Column] = int32(len(p.Column))
		}
		p.RowLower = append(p.RowLower, row.Lower)
		p.RowUpper = append(p.RowUpper, row.Upper)
		p.RowStart = append(p.RowStart, int32(len(p.Column)))
	}
	return p, nil
}

func usableBounds(lower, upper float64) bool {
	return lower < infiniteValue && upper > -infiniteValue
}

// admits reports whether values, one a column, are a feasible solution.
func (p *program) admits(values []float64) bool {
	for i, value := range values {
		fractional := p.Integrality[i] == 1 && math.Abs(value-math.Round(value)) > tolerance
		if fractional || !within(value, p.Lower[i], p.Upper[i]) {
			return false
		}
	}
	for i := range p.RowLower {
		var sum float64
		for entry := p.RowStart[i]; entry < p.RowStart[i+1]; entry++ {
			sum += p.Coefficient[entry] * values[p.Column[entry]]
		}
		if !within(sum, p.RowLower[i], p.RowUpper[i]) {
			return false
		}
	}
	return true
}

// within allows for the tolerance, and for rounding in a large sum.
func within(value, lower, upper float64) bool {
	slack := tolerance + 1e-12*math.Abs(value)
	return !math.IsInf(value, 0) && value >= lower-slack && value <= upper+slack
}

func (p *program) objective(values []float64) (sum float64) {
	for i, value := range values {
		sum += p.Cost[i] * value
	}
	return sum
}

// boundedBelow reports whether the column bounds alone rule out an objective
// of minus infinity.
func (p *program) boundedBelow() bool {
	for i, cost := range p.Cost {
		if (cost > 0 && p.Lower[i] <= -infiniteValue) || (cost < 0 && p.Upper[i] >= infiniteValue) {
			return false
		}
	}
	return true
}
