package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// Constants of highs_c_api.h.
const (
	statusError      = -1
	formatRowwise    = 2
	senseMinimize    = 1
	solutionFeasible = 2

	modelOptimal               = 7
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9
	modelUnbounded             = 10
	modelTimeLimit             = 13
	modelMemoryLimit           = 18
)

// solver is one Highs object of the C API, with the program that it holds.
type solver struct {
	*machine
	handle  uint64
	program *program
}

// runSolver solves a request in this process, calling improved along the way.
func runSolver(ctx context.Context, m *machine, job request, improved func(Solution)) (Solution, error) {
	s := &solver{machine: m, handle: m.call(ctx, "Highs_create"), program: job.Program}
	s.do(ctx, "Highs_setBoolOptionValue", s.putString(ctx, "output_flag"), 0)
	s.setOption(ctx, "mip_rel_gap", job.RelativeGap)
	s.passProgram(ctx)
	// Simplex starts from a basis, not from values.
	if s.hasIntegers() {
		if job.Start != nil {
			s.do(ctx, "Highs_setSolution", s.put(ctx, job.Start), 0, 0, 0)
		}
		s.watch(ctx, improved)
	}
	if !job.Deadline.IsZero() {
		// Stopping a little early leaves time to report the final bound.
		left := time.Until(job.Deadline)
		s.setOption(ctx, "time_limit", max(left-min(left/20, 200*time.Millisecond), 0).Seconds())
	}
	s.call(ctx, "Highs_run", s.handle) // The model status says more than the result.
	return s.outcome(ctx)
}

// do calls a function on the Highs object and checks its status.
func (s *solver) do(ctx context.Context, name string, arguments ...uint64) {
	if api.DecodeI32(s.call(ctx, name, append([]uint64{s.handle}, arguments...)...)) == statusError {
		s.fail(fmt.Errorf("%s refused its input", name))
	}
}

func (s *solver) setOption(ctx context.Context, name string, value float64) {
	s.do(ctx, "Highs_setDoubleOptionValue", s.putString(ctx, name), api.EncodeF64(value))
}

func (s *solver) hasIntegers() bool { return slices.Contains(s.program.Integrality, 1) }

func (s *solver) passProgram(ctx context.Context) {
	p := s.program
	arrays := []uint64{
		s.put(ctx, p.Cost), s.put(ctx, p.Lower), s.put(ctx, p.Upper),
		s.put(ctx, p.RowLower), s.put(ctx, p.RowUpper),
		s.put(ctx, p.RowStart), s.put(ctx, p.Column), s.put(ctx, p.Coefficient),
		s.put(ctx, p.Integrality),
	}
	shape := []uint64{
		uint64(len(p.Cost)), uint64(len(p.RowLower)), uint64(len(p.Column)),
		formatRowwise, senseMinimize, api.EncodeF64(0),
	}
	s.do(ctx, "Highs_passMip", append(shape, arrays...)...)
	for _, address := range arrays {
		s.call(ctx, "free", address)
	}
}

func (s *solver) outcome(ctx context.Context) (Solution, error) {
	solution := Solution{Bound: math.Inf(-1)}
	switch status := api.DecodeI32(s.call(ctx, "Highs_getModelStatus", s.handle)); {
	case s.err != nil:
		return solution, s.err
	case status == modelOptimal:
		solution.Status = Optimal
	case status == modelTimeLimit:
		solution.Status = OutOfTime
	case status == modelInfeasible, status == modelUnboundedOrInfeasible && s.program.boundedBelow():
		solution.Status = Infeasible
		return solution, nil
	case status == modelUnbounded, status == modelUnboundedOrInfeasible:
		return solution, errors.New("the model is unbounded or infeasible")
	case status == modelMemoryLimit:
		return solution, ErrOutOfMemory
	default:
		return solution, fmt.Errorf("it stopped with model status %d", status)
	}
	if solution.Status == Optimal || info[int32](ctx, s, "Highs_getIntInfoValue", "primal_solution_status", 0) == solutionFeasible {
		solution.Values = make([]float64, len(s.program.Cost))
		address := s.put(ctx, solution.Values)
		s.do(ctx, "Highs_getSolution", address, 0, 0, 0)
		s.get(address, solution.Values)
		solution.Objective = s.program.objective(solution.Values)
	}
	if s.hasIntegers() {
		solution.Bound = info(ctx, s, "Highs_getDoubleInfoValue", "mip_dual_bound", solution.Bound)
	} else if solution.Status == Optimal {
		solution.Bound = solution.Objective
	}
	return solution, s.err
}

// info reads a figure of the last run. HiGHS leaves value as it is if the run
// ended before it had any figures.
func info[T int32 | float64](ctx context.Context, s *solver, getter, name string, value T) T {
	address := s.put(ctx, value)
	s.do(ctx, getter, s.putString(ctx, name), address)
	s.get(address, &value)
	return value
}
