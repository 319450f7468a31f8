package highs

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
)

// The child takes over before main, so that any program or test that imports
// this package can be its own solver with no wiring.
func init() {
	switch os.Getenv(childVariable) {
	case "":
		return
	case compileOnly:
		introduceChild()
		_, _ = compile(context.Background(), func() {}) // The next solve reports any fault.
	default:
		serveParent()
	}
	os.Exit(0)
}

func serveParent() {
	// A signal sent to a whole terminal or service is the parent's to act on.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	introduceChild()
	var job request
	if err := gob.NewDecoder(os.Stdin).Decode(&job); err != nil {
		fmt.Fprintf(os.Stderr, "%s is set, but no model came on standard input: %v\n", childVariable, err)
		os.Exit(1)
	}
	go exitWithParent()
	encoder := gob.NewEncoder(os.Stdout)
	send := func(news report) {
		if encoder.Encode(news) != nil {
			os.Exit(1)
		}
	}
	solution, err := solveHere(context.Background(), job, send)
	switch {
	case errors.Is(err, ErrOutOfMemory):
		send(report{Kind: outOfMemory})
	case err != nil:
		// The lines after the first are a stack trace of numbered functions.
		cause, _, _ := strings.Cut(err.Error(), "\n")
		send(report{Kind: failed, Failure: strings.TrimSuffix(cause, " (recovered by wazero)")})
	default:
		send(report{Kind: finished, Solution: solution})
	}
}

// exitWithParent ends an orphan on systems that have no parent-death signal.
func exitWithParent() {
	_, _ = io.Copy(io.Discard, os.Stdin)
	os.Exit(1)
}

func solveHere(ctx context.Context, job request, send func(report)) (Solution, error) {
	code, err := compile(ctx, func() { send(report{Kind: compiling}) })
	if err != nil {
		return Solution{}, err
	}
	send(report{Kind: compiled})
	machine, err := instantiate(ctx, code, job.MemoryLimit)
	if err != nil {
		return Solution{}, err
	}
	return runSolver(ctx, machine, job, func(better Solution) { send(report{Kind: improved, Solution: better}) })
}
