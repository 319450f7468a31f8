package store_test

import (
	"errors"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func TestAPlanOutlivesChangesToItsInputs(t *testing.T) {
	f := newFixture(t)
	ctx, before := t.Context(), f.plan()
	f.scenario.Settings.CostPerKM, f.workspace.Currency = 9, "£"
	f.saveScenario()
	must(f.UpdateWorkspace(ctx, f.workspace))
	must(f.DeletePlaces(ctx, f.workspace.ID, store.ClientTable, store.Filter{}))
	must(f.DeletePlaces(ctx, f.workspace.ID, store.SiteTable, store.Filter{}))
	after := must(f.Plan(ctx, before.ID))
	if !reflect.DeepEqual(before, after) {
		t.Errorf("the plan changed from %+v to %+v", before, after)
	}
	if err := planner.Verify(after.Problem, after.Result); err != nil {
		t.Errorf("the stored plan does not fit its stored inputs: %v", err)
	}
	if _, kept := must(f.Colours(ctx, f.workspace.ID))[leeds.ID]; !kept {
		t.Error("the deleted site lost its colour")
	}
}

func TestTheDatabaseRefusesToChangeAPlan(t *testing.T) {
	f := newFixture(t)
	f.plan()
	for _, statement := range []string{`UPDATE plans SET total_cost = 1`, `DELETE FROM plans`, `UPDATE inputs SET problem = '{}'`} {
		if _, err := f.Pool().Exec(t.Context(), statement); err == nil || !strings.Contains(err.Error(), "immutable") {
			t.Errorf("%s: %v", statement, err)
		}
	}
}

func TestIdenticalInputsAreStoredOnce(t *testing.T) {
	f := newFixture(t)
	ctx := t.Context()
	f.plan()
	if _, err := f.DeletePlaces(ctx, f.workspace.ID, store.ClientTable, store.Filter{}); err != nil {
		t.Fatal(err)
	}
	must(f.ImportClients(ctx, f.workspace.ID, []planner.Client{hull, york}, geographic))
	if version := f.plan().Version; version != 2 || f.count("inputs") != 1 {
		t.Errorf("the same rows in another order gave v%d and %d inputs, want v2 and 1", version, f.count("inputs"))
	}
	f.scenario.Settings.TourCost = 5
	f.saveScenario()
	if f.plan(); f.count("inputs") != 2 {
		t.Errorf("a new cost gave %d inputs, want 2", f.count("inputs"))
	}
}

func TestInputsListIDsInCountingOrder(t *testing.T) {
	f := newFixture(t)
	sites := []planner.Site{leeds, leeds, leeds}
	sites[0].ID, sites[1].ID, sites[2].ID = "S10", "S2", "Annex"
	must(f.ImportSites(t.Context(), f.workspace.ID, sites, store.Import{Coordinates: geographic.Coordinates, Replace: true}))
	if got := f.claim().Problem.Sites; got[0].ID != "Annex" || got[1].ID != "S2" || got[2].ID != "S10" {
		t.Errorf("sites = %+v", got)
	}
}

func TestDeletingTakesPlansAndUnsharedInputsAlong(t *testing.T) {
	f := newFixture(t)
	ctx, first := t.Context(), f.scenario
	f.plan()
	f.scenario = f.newScenario(f.workspace)
	f.plan()
	if err := f.DeleteScenario(ctx, first); err != nil || f.count("plans") != 1 || f.count("inputs") != 1 {
		t.Fatalf("deleting a scenario: %v, %d plans, %d inputs; want 1 and 1", err, f.count("plans"), f.count("inputs"))
	}
	if err := f.DeleteWorkspace(ctx, f.workspace.ID); err != nil || f.count("plans")+f.count("inputs")+f.count("clients") != 0 {
		t.Errorf("deleting the workspace gave %v or left rows", err)
	}
}

func TestOnlyTheLatestAttemptSavesAPlanAndOnlyOnce(t *testing.T) {
	f := newFixture(t)
	ctx, stale := t.Context(), f.claim()
	latest := must(f.ClaimRun(ctx, stale.RunID))
	plan := f.solve(latest)
	for i, step := range []struct {
		attempt store.Attempt
		want    error
	}{{stale, store.ErrRunLost}, {latest, nil}, {latest, store.ErrRunLost}} {
		if err := f.FinishRun(ctx, step.attempt, plan, nil); !errors.Is(err, step.want) {
			t.Errorf("write %d: %v, want %v", i+1, err, step.want)
		}
	}
	if version := f.plan().Version; version != 2 {
		t.Errorf("the next plan is v%d: a refused write used up a number", version)
	}
}

func TestACancelledRunSavesNoPlan(t *testing.T) {
	f := newFixture(t)
	attempt := f.claim()
	must(f.CancelRun(t.Context(), attempt.RunID))
	if err := f.FinishRun(t.Context(), attempt, f.solve(attempt), nil); !errors.Is(err, store.ErrRunLost) || f.count("plans") != 0 {
		t.Errorf("finishing gave %v and %d plans", err, f.count("plans"))
	}
}

func TestRunsThatFinishTogetherTakeConsecutiveVersions(t *testing.T) {
	f := newFixture(t)
	attempts := []store.Attempt{f.claim(), f.claim(), f.claim(), f.claim()}
	plan := f.solve(attempts[0])
	var finishing sync.WaitGroup
	for _, attempt := range attempts {
		finishing.Go(func() {
			if err := f.FinishRun(t.Context(), attempt, plan, nil); err != nil {
				t.Error(err)
			}
		})
	}
	finishing.Wait()
	if n := f.count("plans WHERE version BETWEEN 1 AND 4"); n != 4 {
		t.Errorf("%d plans among v1 to v4", n)
	}
}

func TestAnImpossibleScenarioIsNotQueued(t *testing.T) {
	f := newFixture(t)
	small := leeds
	small.Capacity = 5 * planner.Unit
	must(f.ImportSites(t.Context(), f.workspace.ID, []planner.Site{small}, geographic))
	_, err := f.queue()
	if _, impossible := errors.AsType[*planner.ImpossibleError](err); !impossible || f.count("runs")+f.count("inputs") != 0 {
		t.Errorf("queueing gave %v, or left rows", err)
	}
}
