package store_test

import (
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// oneWay has a ring from Leeds by Hull and York, whose legs are 100 km against the flow.
func oneWay(leg float32) *roads.Table {
	return &roads.Table{
		Labels: []string{"Hull", "Leeds", "York"}, DistanceUnit: roads.Kilometres,
		Distances: []float32{0, 100, leg, leg, 0, 100, 100, leg, 0},
	}
}

func (f *fixture) useMatrix(name string, table *roads.Table) store.Matrix {
	matrix := must(f.SaveMatrix(f.t.Context(), f.workspace.ID, name, table, nil))
	f.scenario.Settings.Metric, f.scenario.Settings.Matrix = planner.FromMatrix, name
	f.saveScenario()
	return matrix
}

func TestAPlanKeepsItsMatrixWhenThatIsReplacedOrDeleted(t *testing.T) {
	f := newFixture(t)
	ctx := t.Context()
	f.useMatrix("Roads", oneWay(10))
	queued := f.claim()
	replaced := f.useMatrix("Roads", oneWay(20))
	if err := f.FinishRun(ctx, queued, f.solve(queued), nil); err != nil {
		t.Fatal(err)
	}
	if err := f.DeleteMatrix(ctx, replaced); err != nil || f.count("distance_tables") != 1 {
		t.Fatalf("deleting gave %v and left %d tables, want the plan's alone", err, f.count("distance_tables"))
	}
	plan := must(f.Plan(ctx, 1))
	filled := must(f.Fill(ctx, plan.Problem, plan.Distances))
	if err := planner.Verify(filled, plan.Result); err != nil || filled.Distances.Matrix[1] != 10 || plan.Problem.Distances.Matrix != nil {
		t.Errorf("verifying gave %v on %v", err, filled.Distances.Matrix)
	}
	if _, err := f.queue(); err == nil || !strings.Contains(err.Error(), "“Roads” has been deleted") {
		t.Errorf("the next run gave %v", err)
	}
	if err := f.DeleteScenario(ctx, f.scenario); err != nil || f.count("distance_rows") != 0 {
		t.Errorf("deleting the scenario gave %v, or left distances", err)
	}
}

func TestAMatrixIsStoredOnceHoweverOftenItIsUsed(t *testing.T) {
	f := newFixture(t)
	for _, name := range []string{"Roads", "The same roads"} {
		f.useMatrix(name, oneWay(10))
		f.plan()
	}
	if f.count("distance_rows") != 3 || f.count("inputs") != 1 {
		t.Errorf("%d rows of distances and %d inputs, want 3 and 1", f.count("distance_rows"), f.count("inputs"))
	}
	if err := f.DeleteWorkspace(t.Context(), f.workspace.ID); err != nil || f.count("distance_rows") != 0 {
		t.Errorf("deleting the workspace gave %v, or left distances", err)
	}
}

func TestTheRoadCacheIsPerServerAndDropsOnlyOldUnusedAnswers(t *testing.T) {
	f := newFixture(t)
	ctx, cache := t.Context(), f.RoadCache(f.workspace.ID, "http://one")
	for _, source := range []string{"old and used", "old", "new"} {
		block := roads.Block{Sources: []string{source}, Destinations: []string{"b"}, OffRoad: []float32{1}, Distances: []float32{2}, Durations: []float32{3}}
		if err := cache.Add(ctx, block); err != nil {
			t.Fatal(err)
		}
	}
	must(f.Pool().Exec(ctx, `UPDATE road_blocks SET fetched_at = now() - interval '31 days' WHERE sources[1] LIKE 'old%'`))
	sources := func(cache store.RoadCache) (seen string) {
		err := cache.Read(ctx, func(block roads.Block) bool {
			seen += block.Sources[0] + ";"
			return block.Sources[0] == "old and used" && block.Durations[0] == 3
		})
		if err != nil {
			t.Fatal(err)
		}
		return seen
	}
	if other, first, second := sources(f.RoadCache(f.workspace.ID, "http://two")), sources(cache), sources(cache); other != "" || first != "old and used;old;new;" || second != "old and used;new;" {
		t.Errorf("another server has %q; this one had %q, and then %q", other, first, second)
	}
}
