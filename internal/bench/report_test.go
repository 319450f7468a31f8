package bench

import (
	"encoding/csv"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/planner"
)

// resultOf makes a plan whose sites have a capacity of 100 and the given loads.
func resultOf(set string, cost float64, best BestKnown, loads ...planner.Amount) Result {
	plan := &planner.Plan{Feasible: true, Cost: planner.Cost{Total: cost}, LowerBound: &planner.LowerBound{Best: 50, Tree: 40}}
	for _, load := range loads {
		plan.Sites = append(plan.Sites, planner.OpenSite{Load: load * planner.Unit, Capacity: 100 * planner.Unit})
		plan.Feasible = plan.Feasible && load <= 100
	}
	return Result{Instance: Instance{Set: set, File: "x.dat", BestKnown: best}, Plan: plan, Elapsed: time.Second}
}

func reportOn(t *testing.T, report Report, results ...Result) {
	t.Helper()
	for _, result := range results {
		if err := report.Add(result); err != nil {
			t.Fatal(err)
		}
	}
	if err := report.Finish(summarise(results)); err != nil {
		t.Fatal(err)
	}
}

// rowsOf reads CSV into a map for each row.
func rowsOf(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(records) == 0 {
		t.Fatalf("%q: %v", text, err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, column := range records[0] {
			row[column] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func sampleResults() []Result {
	return []Result{
		resultOf("a", 110, BestKnown{Cost: 100}, 100),
		resultOf("a", 90, BestKnown{Cost: 100}, 110, 120, 50),
		resultOf("a", 200, BestKnown{Cost: 100, Evidence: doubtful}, 160),
		{Instance: Instance{Set: "a", File: "bad.dat"}, Err: errors.New("no luck")},
		resultOf("b", 100, BestKnown{}, 10),
	}
}

func TestSummariesFollowThePapersDefinitions(t *testing.T) {
	var out strings.Builder
	reportOn(t, NewCSV(&out), sampleResults()...)
	rows := rowsOf(t, out.String())
	for i, want := range map[int]string{
		1: "row=instance gap_pct=-10.0000 feasible_gap_pct= bound_gap_pct=80.0000 paper_bound_gap_pct=125.0000 feasible=false",
		2: "gap_pct=100.0000 evidence=doubtful",
		3: "file=bad.dat cost= seconds=",
		5: "row=mean set=a solved=3 failed=1 gap_pct=0.0000 feasible_gap_pct=10.0000 " +
			"plans_overloaded_pct=66.6667 sites_overloaded_pct=60.0000 mean_excess_pct=30.0000",
		6: "row=worst set=a gap_pct=10.0000 max_excess_pct=60.0000",
		7: "row=mean set=b gap_pct= mean_excess_pct= plans_overloaded_pct=0.0000",
		9: "row=mean set=all solved=4 sites_overloaded_pct=50.0000",
	} {
		for pair := range strings.FieldsSeq(want) {
			column, value, _ := strings.Cut(pair, "=")
			if got, ok := rows[i][column]; !ok || got != value {
				t.Errorf("row %d: %s is %q, want %q", i, column, got, value)
			}
		}
	}
}

func TestTheTableShowsRowsFailuresAndSummaries(t *testing.T) {
	var out strings.Builder
	reportOn(t, NewTable(&out, nil), sampleResults()...)
	words := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"a/x.dat 90.00 100.00 -10.00 80.00 100.0 66.7 15.0 20.0 1.000 - -",
		"doubtful a/bad.dat failed: no luck",
		"a, mean of 3 0.00 166.67 66.7 60.0 30.0 - 1.000 - - 1 failed",
		"all, worst 10.00",
	} {
		if !strings.Contains(words, want) {
			t.Errorf("%q is missing from\n%s", want, &out)
		}
	}
}

func TestOnlyRecordsAreKept(t *testing.T) {
	folder := t.TempDir()
	keeper, err := NewKeeper(folder, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	published := BestKnown{Cost: 100, rounding: 0.05}
	reportOn(t, keeper,
		resultOf("overloaded", 90, published, 101),
		resultOf("rounded", 99.96, published, 1),
		resultOf("unlisted", 90, BestKnown{}, 1),
		resultOf("unpublished", 90, BestKnown{Cost: 100, Evidence: baseline}, 1),
		resultOf("record", 99, published, 1),
		resultOf("record", 97, published, 1),
		resultOf("record", 98, published, 1))
	entries, _ := os.ReadDir(folder)
	data, _ := os.ReadFile(filepath.Join(folder, "record-x.json"))
	if len(entries) != 1 || !strings.Contains(string(data), `"total":97,`) {
		t.Errorf("kept %v, with %s", entries, data)
	}
}
