package highs

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// status gives the state and the parent of a process, or "" if it is gone.
func status(pid int) (state string, parent int) {
	data, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	_, _ = fmt.Sscan(string(data[bytes.LastIndexByte(data, ')')+1:]), &state, &parent)
	return state, parent
}

// solversOf lists the solver processes that a process has started.
func solversOf(parent int) (pids []int) {
	paths, _ := filepath.Glob("/proc/[0-9]*/comm")
	for _, path := range paths {
		pid, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
		name, _ := os.ReadFile(path)
		if _, owner := status(pid); owner == parent && string(name) == processName+"\n" {
			pids = append(pids, pid)
		}
	}
	return pids
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for began := time.Now(); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > 3*time.Minute {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func awaitSolver(t *testing.T, parent int) int {
	t.Helper()
	var pids []int
	await(t, "the solver to start", func() bool { pids = solversOf(parent); return len(pids) == 1 })
	return pids[0]
}

func awaitNoSolver(t *testing.T) {
	t.Helper()
	await(t, "every solver to end", func() bool { return len(solversOf(os.Getpid())) == 0 })
}

// solveAndSignal sends signals to the solver of an endless solve.
func solveAndSignal(t *testing.T, limit time.Duration, signals ...syscall.Signal) (Solution, error) {
	t.Helper()
	needSolver(t)
	awaitNoSolver(t)
	var (
		got     Solution
		err     error
		solving sync.WaitGroup
	)
	solving.Go(func() {
		got, err = Solve(t.Context(), endless(), Options{TimeLimit: limit, Start: make([]float64, 500)})
	})
	pid := awaitSolver(t, os.Getpid())
	for _, signal := range signals {
		if err := syscall.Kill(pid, signal); err != nil {
			t.Fatal(err)
		}
	}
	solving.Wait()
	if len(got.Values) != 500 {
		t.Error("the best solution so far was lost")
	}
	awaitNoSolver(t)
	return got, err
}

func TestTimeLimitHoldsWhenTheSolverHangs(t *testing.T) {
	if got, err := solveAndSignal(t, time.Second, syscall.SIGSTOP); err != nil || got.Status != OutOfTime {
		t.Errorf("got status %v, %v", got.Status, err)
	}
}

func TestSignalsToTheWholeServiceAreLeftToTheParent(t *testing.T) {
	if got, err := solveAndSignal(t, time.Second, syscall.SIGINT, syscall.SIGTERM); err != nil || got.Status != OutOfTime {
		t.Errorf("got status %v, %v", got.Status, err)
	}
}

func TestADeadSolverIsAnError(t *testing.T) {
	for signal, want := range map[syscall.Signal]string{
		syscall.SIGKILL: "the HiGHS solver was killed",
		syscall.SIGABRT: "the HiGHS solver crashed (exit status 2, SIGABRT",
	} {
		if _, err := solveAndSignal(t, 0, signal); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancelLeavesNoProcess(t *testing.T) {
	needSolver(t)
	awaitNoSolver(t)
	ctx, cancel := context.WithCancel(t.Context())
	var solving sync.WaitGroup
	solving.Go(func() { _, _ = Solve(ctx, endless(), Options{}) })
	pid := awaitSolver(t, os.Getpid())
	cancel()
	solving.Wait()
	if state, _ := status(pid); state != "" {
		t.Errorf("the solver is in state %s", state)
	}
}

func TestTheSolverDiesWithItsParent(t *testing.T) {
	const asParent = "HIGHS_TEST_AS_PARENT"
	if os.Getenv(asParent) != "" {
		_, err := Solve(t.Context(), endless(), Options{TimeLimit: 5 * time.Minute})
		t.Fatalf("the parent was not killed: %v", err)
	}
	needSolver(t)
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	parent.Env = append(os.Environ(), asParent+"=1")
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	pid := awaitSolver(t, parent.Process.Pid)
	// Frozen, it cannot notice anything itself, as in a long stretch of WebAssembly.
	if err := syscall.Kill(pid, syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait()
	await(t, "the orphan to die", func() bool { state, _ := status(pid); return state == "" || state == "Z" })
}

func TestSolvesWithoutACache(t *testing.T) {
	needSolver(t)
	t.Setenv("XDG_CACHE_HOME", os.DevNull)
	if got, err := Solve(t.Context(), smallLP(), Options{}); err != nil || got.Status != Optimal {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCacheFillsDespiteShortLivedCommandsAndSurvivesDamage(t *testing.T) {
	const asCommand = "HIGHS_TEST_AS_COMMAND"
	if os.Getenv(asCommand) != "" {
		ctx, cancel := context.WithTimeout(t.Context(), 250*time.Millisecond)
		defer cancel()
		_, _ = Solve(ctx, smallLP(), Options{})
		return
	}
	needSolver(t)
	root := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", root)
	var entries []string
	await(t, "the cache to fill", func() bool {
		command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		command.Env = append(os.Environ(), asCommand+"=1")
		// The command's descendants inherit the pipe, so it closes with the last of them.
		ended, held, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		defer ended.Close()
		command.ExtraFiles = []*os.File{held}
		if err := cmp.Or(command.Run(), held.Close()); err != nil {
			t.Fatal(err)
		}
		_, _ = io.Copy(io.Discard, ended)
		entries, _ = filepath.Glob(filepath.Join(root, "depotplan/highs/*/*"))
		return len(entries) > 0
	})
	for _, entry := range entries {
		if err := os.Truncate(entry, 100); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := Solve(t.Context(), smallLP(), Options{}); err != nil || got.Status != Optimal {
		t.Errorf("with a damaged cache: got %+v, %v", got, err)
	}
	if _, err := os.Stat(entries[0]); err == nil {
		t.Error("the damaged entry was kept")
	}
}
