package highs

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

var infinity = math.Inf(1)

// warmUp fills the compilation cache, so that no test's limit goes on compiling.
var warmUp = sync.OnceValue(func() error {
	_, err := Solve(context.Background(), smallLP(), Options{})
	return err
})

func needSolver(t *testing.T) {
	t.Helper()
	if !Available() {
		t.Skip(ErrUnavailable)
	}
	if err := warmUp(); err != nil {
		t.Fatal(err)
	}
}

// smallLP has its optimum of -2.8 at (1.6, 1.2).
func smallLP() Model {
	return Model{
		Columns: []Column{{Cost: -1, Upper: infinity}, {Cost: -1, Upper: infinity}},
		Rows: []Row{
			{Lower: -infinity, Upper: 4, Terms: []Term{{0, 1}, {1, 2}}},
			{Lower: -infinity, Upper: 6, Terms: []Term{{0, 2}, {1, 1}, {0, 1}}},
		},
	}
}

// knapsacks picks the most valuable items that fit half of every dimension.
// With 30 dimensions and 500 items it has easy solutions, and no proof in days.
func knapsacks(seed uint64, items, dimensions int) Model {
	random := rand.New(rand.NewPCG(seed, 0))
	model := Model{Columns: make([]Column, items)}
	for i := range model.Columns {
		model.Columns[i] = Column{Cost: -float64(1 + random.IntN(500)), Upper: 1, Integer: true}
	}
	for range dimensions {
		row := Row{Lower: -infinity}
		for i := range items {
			weight := float64(1 + random.IntN(1000))
			row.Terms = append(row.Terms, Term{i, weight})
			row.Upper += weight / 2
			model.Columns[i].Cost -= math.Floor(weight / float64(dimensions))
		}
		model.Rows = append(model.Rows, row)
	}
	return model
}

func endless() Model { return knapsacks(1, 500, 30) }

// evaluate gives the cost of values, or infinity if they break a row.
func evaluate(model Model, values []float64) (cost float64) {
	for _, row := range model.Rows {
		var sum float64
		for _, term := range row.Terms {
			sum += term.Coefficient * values[term.Column]
		}
		if sum < row.Lower-1e-5 || sum > row.Upper+1e-5 {
			return infinity
		}
	}
	for i, column := range model.Columns {
		cost += column.Cost * values[i]
	}
	return cost
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-5 }

func TestSolvesALinearProgram(t *testing.T) {
	needSolver(t)
	got, err := Solve(t.Context(), smallLP(), Options{})
	if err != nil || got.Status != Optimal || !near(got.Objective, -2.8) || !near(got.Bound, -2.8) ||
		!slices.EqualFunc(got.Values, []float64{1.6, 1.2}, near) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestIntegerOptimaMatchEnumeration(t *testing.T) {
	needSolver(t)
	const items = 14
	for seed := range uint64(3) {
		model, want, values := knapsacks(seed, items, 3), infinity, make([]float64, items)
		for set := range 1 << items {
			for i := range values {
				values[i] = float64(set >> i & 1)
			}
			want = min(want, evaluate(model, values))
		}
		got, err := Solve(t.Context(), model, Options{Start: make([]float64, items)})
		if err != nil || got.Status != Optimal || !near(got.Objective, want) || !near(got.Bound, want) ||
			!near(evaluate(model, got.Values), want) {
			t.Errorf("seed %d: got %+v, %v; want %g", seed, got, err, want)
		}
	}
}

// The heuristics of HiGHS solve sub-programs, whose bounds do not hold for the
// whole. Solve would hide a false bound behind the optimum, so this reads the stream.
func TestStreamedBoundsAndValuesAreValid(t *testing.T) {
	needSolver(t)
	model := knapsacks(2, 35, 4)
	p, err := flatten(model)
	if err != nil {
		t.Fatal(err)
	}
	solver, err := startProcess(request{Program: p})
	if err != nil {
		t.Fatal(err)
	}
	var last report
	highest, solutions := -infinity, 0
	for last = range solver.reports {
		if found := last.Solution; last.Kind == improved {
			highest = max(highest, found.Bound)
			if found.Values != nil && near(evaluate(model, found.Values), found.Objective) {
				solutions++
			} else if found.Values != nil {
				t.Errorf("the values that cost %g are not feasible", found.Objective)
			}
		}
	}
	if last.Solution.Status != Optimal || solutions < 2 || highest == -infinity || highest > last.Solution.Objective+1e-5 {
		t.Errorf("%d solutions and bounds up to %g came before %+v", solutions, highest, last)
	}
}

func TestReportsInfeasibleModels(t *testing.T) {
	needSolver(t)
	for name, model := range map[string]Model{
		"linear":  {Columns: []Column{{Upper: 1}}, Rows: []Row{{Lower: 2, Upper: 3, Terms: []Term{{0, 1}}}}},
		"integer": {Columns: []Column{{Upper: 9, Integer: true}}, Rows: []Row{{Lower: 3, Upper: 3, Terms: []Term{{0, 2}}}}},
		"empty":   {Rows: []Row{{Lower: 1, Upper: 1}}},
	} {
		// The start breaks the row, so it must not come back as a solution.
		got, err := Solve(t.Context(), model, Options{Start: make([]float64, len(model.Columns))})
		if err != nil || got.Status != Infeasible || got.Values != nil {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestRefusesFaultyModels(t *testing.T) {
	needSolver(t)
	for want, model := range map[string]Model{
		"unbounded":        {Columns: []Column{{Cost: -1, Upper: infinity}}},
		"cost NaN":         {Columns: []Column{{Cost: math.NaN()}}},
		"column 1 of 1":    {Columns: []Column{{}}, Rows: []Row{{Terms: []Term{{1, 1}}}}},
		"coefficient +Inf": {Columns: []Column{{}}, Rows: []Row{{Terms: []Term{{0, infinity}}}}},
		"bounds +Inf to 0": {Columns: []Column{{}}, Rows: []Row{{Lower: infinity}}},
	} {
		if _, err := Solve(t.Context(), model, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Solve(t.Context(), smallLP(), Options{Start: []float64{0}}); err == nil {
		t.Error("a start of the wrong length was accepted")
	}
}

func TestStopsWithinTheGap(t *testing.T) {
	needSolver(t)
	got, err := Solve(t.Context(), endless(), Options{RelativeGap: 0.2, TimeLimit: time.Minute})
	if gap := (got.Bound - got.Objective) / got.Objective; err != nil || got.Status != Optimal || gap <= 0 || gap > 0.2 {
		t.Errorf("got status %v, objective %g, bound %g, %v", got.Status, got.Objective, got.Bound, err)
	}
}

func TestTheSolverUsesTheStart(t *testing.T) {
	needSolver(t)
	// Every knapsack must be filled exactly, which only the start is known to do.
	model, start := knapsacks(1, 200, 20), make([]float64, 200)
	for i := range start {
		model.Columns[i].Cost, start[i] = 0, float64(i%2)
	}
	for i, row := range model.Rows {
		var sum float64
		for _, term := range row.Terms {
			sum += term.Coefficient * start[term.Column]
		}
		model.Rows[i].Lower, model.Rows[i].Upper = sum, sum
	}
	got, err := Solve(t.Context(), model, Options{Start: start, TimeLimit: time.Minute})
	if err != nil || got.Status != Optimal || !slices.EqualFunc(got.Values, start, near) {
		t.Errorf("got status %v, %v", got.Status, err)
	}
}

func TestReturnsTheStartWhenThereIsNoTime(t *testing.T) {
	needSolver(t)
	got, err := Solve(t.Context(), smallLP(), Options{Start: []float64{1, 1}, TimeLimit: time.Nanosecond})
	if err != nil || got.Status != OutOfTime || got.Objective != -2 || got.Bound != -infinity ||
		!slices.Equal(got.Values, []float64{1, 1}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// untilProgress doubles the time that solve gets until it has a solution and a
// bound, so that a slow machine fails no test.
func untilProgress(t *testing.T, solve func(time.Duration) Solution) {
	t.Helper()
	for limit := time.Second; limit < time.Minute; limit *= 2 {
		got := solve(limit)
		if got.Status != OutOfTime {
			t.Fatalf("status %v", got.Status)
		}
		if got.Objective < 0 && got.Bound > -infinity {
			if !near(evaluate(endless(), got.Values), got.Objective) || got.Bound >= got.Objective {
				t.Errorf("objective %g and bound %g do not fit the values", got.Objective, got.Bound)
			}
			return
		}
	}
	t.Error("no solution and bound came back")
}

func TestTimeLimitKeepsTheBestSoFar(t *testing.T) {
	needSolver(t)
	untilProgress(t, func(limit time.Duration) Solution {
		got, err := Solve(t.Context(), endless(), Options{TimeLimit: limit})
		if err != nil {
			t.Fatal(err)
		}
		return got
	})
}

func TestCancelKeepsTheBestSoFar(t *testing.T) {
	needSolver(t)
	untilProgress(t, func(limit time.Duration) Solution {
		ctx, cancel := context.WithCancel(t.Context())
		defer time.AfterFunc(limit, cancel).Stop()
		got, err := Solve(ctx, endless(), Options{})
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
		return got
	})
}

func TestLackOfMemoryIsAnError(t *testing.T) {
	needSolver(t)
	// The smaller model runs out while being solved, the larger while being loaded.
	for _, items := range []int{10_000, 100_000} {
		got, err := Solve(t.Context(), knapsacks(1, items, 30), Options{MemoryLimit: 1, Start: make([]float64, items)})
		if !errors.Is(err, ErrOutOfMemory) || len(got.Values) != items {
			t.Errorf("%d items: got %d values, %v", items, len(got.Values), err)
		}
	}
}

func TestNamesAreReadFromTheScript(t *testing.T) {
	got, err := readNames(`function initRuntime(){x=1;wasmExports["q"]();y()}wasmImports={a:___cxa_throw,$:_exit};` +
		`_free=Module["_free"]=wasmExports["$b"];t=wasmTable=wasmExports["z"]`)
	if err != nil || got.constructor != "q" || got.table != "z" || got.exports["free"] != "$b" ||
		got.imports["a"] != "cxa_throw" || got.imports["$"] != "exit" {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := readNames("export default {}"); err == nil {
		t.Error("a script with no names was accepted")
	}
}
