package highs

import "time"

// childVariable, set in the environment, turns the binary into the solver.
// With the value compileOnly, it fills the compilation cache and exits.
const childVariable, compileOnly = "DEPOTPLAN_HIGHS_CHILD", "compile"

// request is the one gob value on the child's standard input. The input then
// stays open for as long as the parent lives.
type request struct {
	Program     *program
	Start       []float64
	RelativeGap float64
	MemoryLimit int64
	// Deadline is when the parent kills the child, or zero.
	Deadline time.Time
}

// report is one of the gob values on the child's standard output.
type report struct {
	Kind     reportKind
	Solution Solution
	Failure  string
}

type reportKind int

const (
	// compiling and compiled enclose work that may fill the compilation cache.
	compiling reportKind = iota + 1
	compiled
	// improved carries better values, a better bound, or both.
	improved
	// finished, outOfMemory and failed are last words.
	finished
	outOfMemory
	failed
)
