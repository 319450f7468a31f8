package bench

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/planner"
)

// oneTour has one plan: open the site for 7, and drive 5 there and 5 back.
const oneTour = "1 1  0 0  3 4  10 10 1 7  0 1"

var quickly = planner.Options{Method: planner.LocalDoubleTree}

func find(t *testing.T, files map[string]string) []Instance {
	t.Helper()
	instances, err := Find([]string{tree(t, files)}, 1)
	if err != nil {
		t.Fatal(err)
	}
	return instances
}

func TestAFailedInstanceFailsTheRunButNotTheOthers(t *testing.T) {
	instances := find(t, map[string]string{"a.dat": "1 1 oops", "b.dat": oneTour, "best-known.csv": "file,best_known\nb.dat,10\n"})
	var out strings.Builder
	err := Run(t.Context(), instances, quickly, NewCSV(&out))
	if err == nil || !strings.Contains(err.Error(), "a.dat failed") {
		t.Errorf("got %v", err)
	}
	rows := rowsOf(t, out.String())
	if !strings.Contains(rows[0]["error"], `"oops" is not a number`) {
		t.Errorf("got %v", rows[0])
	}
	if row := rows[1]; row["cost"] != "17.0000" || row["gap_pct"] != "70.0000" || row["method"] != "ls-dts" || row["first_feasible_seconds"] == "" {
		t.Errorf("got %v", row)
	}
}

func TestAWrongPlanIsAFailure(t *testing.T) {
	result := solveInChild(t.Context(), find(t, map[string]string{"a.dat": oneTour})[0], quickly)
	if result.Err != nil {
		t.Fatal(result.Err)
	}
	if err := verify(result); err != nil {
		t.Fatal(err)
	}
	result.Plan.Cost.Total--
	if verify(result) == nil {
		t.Error("a misstated cost passed")
	}
}

// cancelling ends a run at its first result.
type cancelling struct {
	Report
	cancel func()
}

func (c cancelling) Add(result Result) error {
	c.cancel()
	return c.Report.Add(result)
}

func TestAStoppedRunSumsUpWhatItFinished(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	err := Run(ctx, find(t, map[string]string{"a.dat": oneTour, "b.dat": oneTour}), quickly, cancelling{NewCSV(&out), cancel})
	if rows := rowsOf(t, out.String()); !errors.Is(err, context.Canceled) || len(rows) != 3 || rows[1]["solved"] != "1" {
		t.Errorf("got %v, %v", rows, err)
	}
}

const ballast = 200 << 20

func touchBallast() []byte {
	memory := make([]byte, ballast)
	for i := 0; i < len(memory); i += 4096 {
		memory[i] = 1
	}
	return memory
}

func needProc(t *testing.T) {
	if lists, _ := filepath.Glob("/proc/self/task/*/children"); len(lists) == 0 {
		t.Skip("this system does not list a process's children in /proc")
	}
}

func TestPeakMemoryLeavesOutTheParent(t *testing.T) {
	needProc(t)
	defer runtime.KeepAlive(touchBallast())
	result := solveInChild(t.Context(), find(t, map[string]string{"a.dat": oneTour})[0], quickly)
	if result.Err != nil || result.PeakMemory <= 0 || result.PeakMemory >= ballast {
		t.Errorf("got %d bytes, %v", result.PeakMemory, result.Err)
	}
}

// Two processes, one the child of the other, each hold the ballast.
func TestPeakMemoryAddsUpChildren(t *testing.T) {
	needProc(t)
	const depthVariable = "BENCH_TEST_DEPTH"
	depth, _ := strconv.Atoi(os.Getenv(depthVariable))
	if depth > 0 {
		defer runtime.KeepAlive(touchBallast())
	}
	if depth == 2 {
		time.Sleep(25 * sampleInterval)
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), depthVariable+"="+strconv.Itoa(depth+1))
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	stop := watchMemory(child.Process.Pid)
	err := child.Wait()
	if peak := stop(); err != nil || (depth == 0 && peak < 2*ballast) {
		t.Errorf("got %d bytes, %v", peak, err)
	}
}
