package bench

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// solveInChild gives an instance a process of its own, so that its peak memory
// owes nothing to the instances before, and a crash fails it alone.
func solveInChild(ctx context.Context, instance Instance, options planner.Options) Result {
	reply, err := askChild(ctx, request{Path: instance.Path, Options: options})
	if err != nil {
		return Result{Instance: instance, Err: err}
	}
	return Result{
		Instance: instance, Clients: reply.Clients, Sites: reply.Sites, Plan: reply.Plan,
		Elapsed: reply.Elapsed, FirstFeasible: reply.FirstFeasible, PeakMemory: reply.PeakMemory,
	}
}

func askChild(ctx context.Context, job request) (reply answer, err error) {
	path, err := ownBinary()
	if err != nil {
		return reply, err
	}
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, path)
	command.Args = []string{"depotplan-bench", job.Path}
	command.Env = append(os.Environ(), childVariable+"=1")
	command.Stdout, command.Stderr = &stdout, &stderr
	input, err := command.StdinPipe()
	if err != nil {
		return reply, err
	}
	if err := command.Start(); err != nil {
		return reply, fmt.Errorf("start the solving process: %w", err)
	}
	stopWatching := watchMemory(command.Process.Pid)
	// Writing fails only if the child has died, which Wait reports.
	_ = gob.NewEncoder(input).Encode(job)
	err = command.Wait()
	sampled := stopWatching()
	if err != nil {
		return reply, fmt.Errorf("the solving process died (%w) %s", err, strings.TrimSpace(stderr.String()))
	}
	if err := json.Unmarshal(stdout.Bytes(), &reply); err != nil {
		return reply, fmt.Errorf("read the plan: %w", err)
	}
	if reply.Plan == nil {
		return reply, errors.New(reply.Failure)
	}
	reply.PeakMemory = max(reply.PeakMemory, sampled)
	return reply, nil
}

// ownBinary prefers the running image to its file, which a build may replace
// in the middle of a long run.
func ownBinary() (string, error) {
	const image = "/proc/self/exe"
	if _, err := os.Stat(image); err == nil {
		return image, nil
	}
	return os.Executable()
}
