package bench

import (
	"context"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/planner"
)

// childVariable, set in the environment, makes the binary solve one instance.
const childVariable = "DEPOTPLAN_BENCH_CHILD"

// request is the one gob value on the child's standard input. The input then
// stays open for as long as the parent lives.
type request struct {
	Path    string
	Options planner.Options
}

// answer is the JSON on the child's standard output, so that the plan is
// verified in the form in which it is saved.
type answer struct {
	Failure                string
	Clients, Sites         int
	Plan                   *planner.Plan
	Elapsed, FirstFeasible time.Duration
	PeakMemory             int64
}

// The child takes over before main, so that it works in tests too.
func init() {
	if os.Getenv(childVariable) == "" {
		return
	}
	// During init the main goroutine is tied to its thread, which would skew times.
	done := make(chan error)
	go func() { done <- serveParent() }()
	if err := <-done; err != nil {
		fmt.Fprintf(os.Stderr, "%s is set: %v\n", childVariable, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func serveParent() error {
	// A signal sent to the whole terminal is the parent's to act on.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	if err := os.Unsetenv(childVariable); err != nil {
		return err
	}
	var job request
	if err := gob.NewDecoder(os.Stdin).Decode(&job); err != nil {
		return fmt.Errorf("read the request: %w", err)
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
	reply, err := solveHere(job)
	if err != nil {
		reply = answer{Failure: err.Error()}
	}
	return json.NewEncoder(os.Stdout).Encode(reply)
}

func solveHere(job request) (answer, error) {
	began := time.Now()
	problem, err := benchfile.ReadFile(job.Path)
	if err != nil {
		return answer{}, err
	}
	reply := answer{Clients: len(problem.Clients), Sites: len(problem.Sites)}
	if job.Options.TimeLimit > 0 {
		job.Options.TimeLimit = max(job.Options.TimeLimit-time.Since(began), time.Millisecond)
	}
	job.Options.Progress = func(progress planner.Progress) {
		if progress.Feasible && reply.FirstFeasible == 0 {
			reply.FirstFeasible = time.Since(began)
		}
	}
	if reply.Plan, err = planner.Solve(context.Background(), problem, job.Options); err != nil {
		return answer{}, err
	}
	reply.Elapsed = time.Since(began)
	if reply.Plan.Feasible && reply.FirstFeasible == 0 {
		reply.FirstFeasible = reply.Elapsed
	}
	reply.PeakMemory = ownPeakMemory()
	return reply, nil
}
