package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/planner"
)

// solverFlags are the settings of every command that solves.
type solverFlags struct {
	set        *pflag.FlagSet
	method     string
	timeLimit  time.Duration
	iterations int64
	threads    int
	seed       uint64
	epsilon    float64
}

// addSolverFlags adds --method, --time, --iterations, --threads, --seed and
// --epsilon to cmd.
func addSolverFlags(cmd *cobra.Command) *solverFlags {
	f := &solverFlags{set: cmd.Flags()}
	f.set.StringVar(&f.method, "method", string(planner.Methods()[0]), "how to solve: "+methodNames())
	f.set.DurationVar(&f.timeLimit, "time", 0, "wall time to allow, such as 10s or 2m; by default it grows with the problem")
	f.set.Int64Var(&f.iterations, "iterations", 0, "stop after this many search steps a thread, for a repeatable plan")
	f.set.IntVar(&f.threads, "threads", 0, "cores to use; by default all")
	f.set.Uint64Var(&f.seed, "seed", 1, "seed of the random choices")
	f.set.Float64Var(&f.epsilon, "epsilon", 1, "share of a vehicle, above 0 and at most 1, that the paper's methods fill and may overload a site by")
	return f
}

// options checks the flags and turns them into the planner's options.
func (f *solverFlags) options() (planner.Options, error) {
	options := planner.Options{
		Method:     planner.Method(f.method),
		TimeLimit:  f.timeLimit,
		Iterations: f.iterations,
		Threads:    f.threads,
		Seed:       f.seed,
		Epsilon:    f.epsilon,
	}
	// The planner reads a zero as "choose for me", which a typed zero does not mean.
	switch {
	case !slices.Contains(planner.Methods(), options.Method):
		return options, fmt.Errorf("--method %q is unknown; choose from %s", f.method, methodNames())
	case f.set.Changed("time") && f.timeLimit <= 0:
		return options, errors.New("--time must be above zero, such as 10s")
	case f.set.Changed("iterations") && f.iterations <= 0:
		return options, errors.New("--iterations must be above zero")
	case f.threads < 0:
		return options, errors.New("--threads must not be negative")
	case !(f.epsilon > 0 && f.epsilon <= 1):
		return options, errors.New("--epsilon must be above 0 and at most 1")
	}
	if f.set.Changed("time") && f.set.Changed("iterations") {
		switch typedTime := onCommandLine(f.set, "time"); {
		case typedTime == onCommandLine(f.set, "iterations"):
			return options, errors.New("give --time or --iterations, not both")
		case typedTime:
			options.Iterations = 0
		default:
			options.TimeLimit = 0
		}
	}
	return options, nil
}

func methodNames() string {
	var names []string
	for _, method := range planner.Methods() {
		names = append(names, string(method))
	}
	return strings.Join(names, ", ")
}
