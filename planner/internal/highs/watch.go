package highs

import (
	"context"
	"math"

	"github.com/tetratelabs/wazero/api"
)

// Callback types of highs_c_api.h. HiGHS makes the second whenever it checks
// its limits, and neither for the sub-programs of its heuristics.
const (
	callbackImprovingSolution = 4
	callbackInterrupt         = 6
)

// watch has HiGHS hand over each better solution and bound as it finds them,
// so that nothing is lost when the process is killed.
func (s *solver) watch(ctx context.Context, improved func(Solution)) {
	valuesName, boundName := s.putString(ctx, "mip_solution"), s.putString(ctx, "mip_dual_bound")
	reported := math.Inf(-1)
	callback := func(ctx context.Context, stack []uint64) {
		kind, data := api.DecodeI32(stack[0]), uint64(api.DecodeU32(stack[2]))
		better := Solution{Bound: reported}
		if kind == callbackImprovingSolution {
			better.Values = make([]float64, len(s.program.Cost))
			s.get(s.call(ctx, "Highs_getCallbackDataOutItem", data, valuesName), better.Values)
			better.Objective = s.program.objective(better.Values)
		} else {
			s.get(s.call(ctx, "Highs_getCallbackDataOutItem", data, boundName), &better.Bound)
		}
		if s.err != nil {
			panic(s.err) // wazero unwinds Highs_run.
		}
		if rose := better.Bound > reported && better.Bound < infiniteValue; rose || better.Values != nil {
			reported = better.Bound
			improved(better)
		}
	}
	s.do(ctx, "Highs_setCallback", s.functionPointer(ctx, callback), 0)
	s.do(ctx, "Highs_startCallback", callbackImprovingSolution)
	s.do(ctx, "Highs_startCallback", callbackInterrupt)
}
