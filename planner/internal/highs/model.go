// Package highs solves linear and mixed-integer programs on HiGHS, in a child
// process of the running binary.
package highs

import "time"

// Model is a program to minimise.
type Model struct {
	Columns []Column
	Rows    []Row
}

// Column is a variable with its cost and bounds. A bound may be infinite.
type Column struct {
	Cost, Lower, Upper float64
	Integer            bool
}

// Row keeps a sum of terms between two bounds. A bound may be infinite.
type Row struct {
	Lower, Upper float64
	Terms        []Term
}

// Term is a coefficient on a column.
type Term struct {
	Column      int
	Coefficient float64
}

// Options steer one solve.
type Options struct {
	// TimeLimit is wall time, start-up included. Zero is no limit.
	TimeLimit time.Duration
	// RelativeGap ends the solve once the best solution is proven this close.
	RelativeGap float64
	// Start is a feasible value for every column, or nil. One that breaks a
	// bound or a row is ignored.
	Start []float64
	// MemoryLimit caps the solver's heap, in bytes. Zero means 2 GB, which is
	// also the most that it can address.
	MemoryLimit int64
}

// Status says how a solve ended.
type Status int

// The ways a solve ends.
const (
	Optimal Status = iota + 1
	Infeasible
	OutOfTime
)

// Solution is the outcome of a solve.
type Solution struct {
	Status Status
	// Values is the best solution found, or nil if there is none.
	Values    []float64
	Objective float64
	// Bound is a proven lower bound on the optimum, or minus infinity.
	Bound float64
}
