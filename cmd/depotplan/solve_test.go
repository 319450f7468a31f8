package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/planner"
)

// twoShops is planar, with one best plan: from Near, 3 + 4 + 5 = 12 long.
func twoShops(t *testing.T, more ...string) []string {
	t.Helper()
	return append([]string{
		"solve", "--vehicle-capacity", "8", "--iterations", "100",
		"--clients", tempFile(t, "shops.csv", "id,x,y,demand\nA,3,0,2.5\nB,3,4,1\n"),
		"--sites", tempFile(t, "depots.csv", "id,x,y,capacity,fixed_cost\nNear,0,0,10,100\nFar,900,0,10,100\n"),
	}, more...)
}

func solvedPlan(t *testing.T, args ...string) (plan planner.Plan, stderr string) {
	t.Helper()
	result := depotplan(t, append(args, "--format", "json")...).succeeded(t)
	if err := json.Unmarshal([]byte(result.stdout), &plan); err != nil {
		t.Fatal(err)
	}
	return plan, result.stderr
}

func TestSolvePricesThePlanByTheFlags(t *testing.T) {
	plan, _ := solvedPlan(t, twoShops(t, "--cost-per-km", "2", "--tour-cost", "6", "--rounds", "10")...)
	if want := (planner.Cost{Total: 400, Opening: 100, Routing: 10 * (6 + 2*12)}); plan.Cost != want || plan.Sites[0].ID != "Near" {
		t.Errorf("got %+v", plan)
	}
}

func TestSolveMeasuresDegreesAsKilometresTimesTheDetour(t *testing.T) {
	plan, _ := solvedPlan(t, "solve", "--vehicle-capacity", "1", "--iterations", "10", "--detour", "2",
		"--clients", tempFile(t, "c.csv", "id,lat,lon,demand\nA,51,7,1\n"),
		"--sites", tempFile(t, "s.csv", "id,lat,lon,capacity,fixed_cost\nS,50,7,1,0\n"))
	const kilometresPerDegree = 111.2
	if math.Abs(plan.Distance-2*2*kilometresPerDegree) > 0.5 {
		t.Errorf("the distance is %v", plan.Distance)
	}
}

func TestSolvePrintsEachFormat(t *testing.T) {
	for format, want := range map[string]string{
		"text": "Open sites    1 of 2", "csv": "\n1,Near,,2,", "geojson": `"LineString"`, "loads": "\nNear,,0,0,3.5,10,35,0,2,1,12,100,12,112\n",
	} {
		if got := depotplan(t, twoShops(t, "--format", format)...).succeeded(t).stdout; !strings.Contains(got, want) {
			t.Errorf("%s: %q is not in\n%s", format, want, got)
		}
	}
}

func TestSolveMarksAnOverloadedPlanAndSucceeds(t *testing.T) {
	// The paper's method fits whole clients of 6 into sites of 9 by overloading one.
	result := depotplan(t, "solve", "--method", "ls-dts", "--vehicle-capacity", "6",
		"--clients", tempFile(t, "c.csv", "x,y,demand\n0,1,6\n5,1,6\n9,1,6\n"),
		"--sites", tempFile(t, "s.csv", "x,y,capacity,fixed_cost\n0,0,9,1\n9,0,9,1\n")).succeeded(t)
	if !strings.HasPrefix(result.stdout, "OVERLOADED") || !strings.Contains(result.stderr, "over its capacity by 3") {
		t.Errorf("got %+v", result)
	}
}

func TestSolveExplainsWhatItRefuses(t *testing.T) {
	for want, more := range map[string][]string{
		"choose from " + methodNames():            {"--method", "magic"},
		`--format "xml" is unknown`:               {"--format", "xml"},
		"--time or --iterations, not both":        {"--time", "1s"},
		"--time must be above zero":               {"--time", "0s"},
		"--epsilon must be above 0":               {"--epsilon", "0"},
		"--rounds must be above zero":             {"--rounds", "0"},
		"--cost-per-km must be zero or more":      {"--cost-per-km", "NaN"},
		"give --vehicle-capacity":                 {"--vehicle-capacity", "0"},
		"--detour applies only to lat and lon":    {"--detour", "1.5"},
		"does not go with a benchmark file":       {"some.dat"},
		"cannot open absent.csv":                  {"--sites", "absent.csv"},
		"the same kind of coordinates":            {"--clients", tempFile(t, "c.csv", "lat,lon,demand\n1,1,1\n")},
		`c.csv: row 2, column "demand": "x" is n`: {"--clients", tempFile(t, "c.csv", "x,y,demand\n1,1,x\n")},
		"12,400": {"--clients", tempFile(t, "c.csv", "x,y,demand\n1,1,12400\n")},
	} {
		depotplan(t, twoShops(t, more...)...).failedWith(t, want)
	}
	depotplan(t, "solve").failedWith(t, "give a benchmark file, or --clients")
}

// interrupter presses Ctrl-C when the first line with a cost is printed.
type interrupter struct {
	bytes.Buffer
	interrupt context.CancelFunc
}

func (i *interrupter) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("best cost")) {
		i.interrupt()
	}
	return i.Buffer.Write(line)
}

func TestInterruptedSolvePrintsTheBestPlanSoFar(t *testing.T) {
	instance := tempFile(t, "large.dat", depotplan(t, "generate", "1000-3-mmm").succeeded(t).stdout)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stdout bytes.Buffer
	stderr := &interrupter{interrupt: cancel}
	status := execute(ctx, []string{"solve", instance, "--time", "15s", "--threads", "1"}, &stdout, stderr)
	if status != 0 || !strings.Contains(stdout.String(), "Tour 1:") || !strings.Contains(stderr.String(), "best plan so far") {
		t.Errorf("status %d: %s", status, stderr.String())
	}
}

func TestInterruptEndsTheWaitForInput(t *testing.T) {
	silent, unused := io.Pipe()
	defer unused.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	root := newRootCommand()
	root.SetIn(silent)
	root.SetArgs([]string{"solve", "-"})
	if err := root.ExecuteContext(ctx); err == nil || err.Error() != "interrupted" {
		t.Errorf("got %v", err)
	}
}

func TestTimeCoversReadingAndWriting(t *testing.T) {
	if left := timeForSolving(10*time.Second, 2*time.Second, 100_000); left < 6*time.Second || left > 7500*time.Millisecond {
		t.Errorf("8 s before the end, the solver gets %v", left)
	}
	if left := timeForSolving(time.Second, 2*time.Second, 1); left <= 0 || left > time.Millisecond {
		t.Errorf("after the end, the solver gets %v, though zero is no limit", left)
	}
	if left := timeForSolving(0, time.Second, 1); left != 0 {
		t.Errorf("no limit became %v", left)
	}
}

func TestProgressThinsOut(t *testing.T) {
	var log strings.Builder
	report := printProgress(&log)
	for elapsed := time.Duration(0); elapsed <= time.Minute; elapsed += 10 * time.Millisecond {
		report(planner.Progress{Stage: "Improving", Done: elapsed.Minutes(), Cost: 54793, Elapsed: elapsed})
	}
	lines := strings.Split(log.String(), "\n")
	if len(lines) < 10 || len(lines) > 20 || lines[0] != "    1 s   2%  Improving, best cost 54,793 (overloaded)" {
		t.Errorf("got\n%s", log.String())
	}
}

func TestPlansOfBenchmarksPassAnOutsideCheck(t *testing.T) {
	const shared = "../../../shared"
	checker := filepath.Join(shared, "check-plan")
	if _, err := os.Stat(checker); err != nil {
		t.Skip("skipped: there is no ../shared/check-plan beside the project")
	}
	for _, set := range []string{"prins", "tuzun", "barreto", "schneider"} {
		instance := smallestInstance(t, filepath.Join(shared, "benchmarks", set))
		problem, err := benchfile.ReadFile(instance)
		if err != nil {
			t.Fatal(err)
		}
		// The paper's methods may overload a site by up to one vehicle.
		for method, overload := range map[planner.Method]planner.Amount{planner.Search: 0, planner.LocalDoubleTree: problem.Vehicle.Capacity} {
			plan := depotplan(t, "solve", instance, "--method", string(method), "--iterations", "2000", "--threads", "1", "--format", "json").succeeded(t).stdout
			check := exec.Command("python3", checker, instance, "-", "--overload", overload.String())
			check.Stdin = strings.NewReader(plan)
			if verdict, err := check.CombinedOutput(); err != nil {
				t.Errorf("%s on %s: %v: %s", method, instance, err, verdict)
			}
		}
	}
}

func smallestInstance(t *testing.T, dir string) (path string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	smallest := int64(math.MaxInt64)
	for _, entry := range entries {
		info, err := entry.Info()
		if extension := filepath.Ext(entry.Name()); err == nil && info.Size() < smallest && (extension == ".dat" || extension == ".json") {
			path, smallest = filepath.Join(dir, entry.Name()), info.Size()
		}
	}
	return path
}
