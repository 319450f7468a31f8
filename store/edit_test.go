package store_test

import (
	"errors"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func (f *fixture) ids(listing store.Listing) (ids []string) {
	listing.Page = store.Everything
	for _, row := range must(f.Rows(f.t.Context(), f.workspace.ID, store.ClientTable, listing)) {
		ids = append(ids, row.ID)
	}
	return ids
}

func only(id string) store.Filter { return store.Filter{IDs: []string{id}} }

func TestSearchIgnoresCaseAndAccentsAndTakesTextLiterally(t *testing.T) {
	f := newFixture(t)
	must(f.ImportClients(t.Context(), f.workspace.ID, []planner.Client{{ID: "é1", Name: "Évreux", Extra: []planner.Cell{{Column: "Zone", Value: "100% Nord"}}}}, geographic))
	for search, want := range map[string][]string{"EVRE": {"é1"}, "%": {"é1"}, "nord": {"é1"}, "zone": nil, "_": nil, "'; --": nil, "\x00": nil, "U": {"hull", "é1"}} {
		if got := f.ids(store.Listing{Filter: store.Filter{Search: search}}); !reflect.DeepEqual(got, want) {
			t.Errorf("%q finds %v", search, got)
		}
	}
	for field, want := range map[edit.Field][]string{edit.Name: {"york", "hull", "é1"}, edit.Demand: {"hull", "york", "é1"}, "1; DROP TABLE clients": {"é1", "hull", "york"}} {
		if got := f.ids(store.Listing{Sort: field, Descending: true}); !reflect.DeepEqual(got, want) {
			t.Errorf("by %s: %v", field, got)
		}
	}
}

func TestADeletionIsUndoneExactlyAndInPlace(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	odd := york
	odd.At.X, odd.PinnedTo, odd.SwitchedOff, odd.Extra = -1.0815000000000003, "leeds", true, []planner.Cell{{Column: "Zone", Value: "N"}}
	must(f.ImportClients(ctx, f.workspace.ID, []planner.Client{odd}, geographic))
	before := must(f.Places(ctx, f.workspace.ID))

	undo := must(f.DeletePlaces(ctx, f.workspace.ID, store.ClientTable, only("york")))
	if _, err := f.Undo(ctx, f.newWorkspace().ID, store.ClientTable, undo.ID); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("undone from another workspace: %v", err)
	}
	must(f.Undo(ctx, f.workspace.ID, store.ClientTable, undo.ID))
	must(f.ImportClients(ctx, f.workspace.ID, []planner.Client{hull}, store.Import{Coordinates: scenario.Geographic, Replace: true}))
	must(f.Undo(ctx, f.workspace.ID, store.ClientTable, must(f.Undos(ctx, f.workspace.ID, store.ClientTable, store.Everything))[0].ID))
	if after := must(f.Places(ctx, f.workspace.ID)); !reflect.DeepEqual(after, before) {
		t.Errorf("got %+v, want %+v", after, before)
	}
}

func TestANewClientNeverTakesTheIDOfOneThatCanBeBroughtBack(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	add := func() string {
		added, _, err := f.AddPlaces(ctx, f.workspace.ID, store.ClientTable, edit.Cells{edit.X: "-1", edit.Y: "54", edit.Demand: "1"})
		f.check(err)
		return added[0].ID
	}
	undo := must(f.DeletePlaces(ctx, f.workspace.ID, store.ClientTable, only(add())))
	add()
	must(f.Undo(ctx, f.workspace.ID, store.ClientTable, undo.ID))
	if ids := slices.Sorted(slices.Values(f.ids(store.Listing{}))); !slices.Equal(ids, []string{"C3", "C4", "hull", "york"}) {
		t.Errorf("got %v", ids)
	}
}

func TestUndoLeavesALaterEditAlone(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	undo := must(f.SetPlaces(ctx, f.workspace.ID, store.ClientTable, store.Filter{}, edit.Demand, "+100%"))
	must(f.EditPlace(ctx, f.workspace.ID, store.ClientTable, "hull", nil, edit.Cells{edit.Demand: "7"}))
	undone := must(f.Undo(ctx, f.workspace.ID, store.ClientTable, undo.ID))
	if clients := must(f.Places(ctx, f.workspace.ID)).Clients; clients[0].Demand != york.Demand || clients[1].Demand != 7*planner.Unit || !reflect.DeepEqual(undone.Kept, []string{"hull"}) {
		t.Errorf("got %+v and %+v", clients, undone)
	}
}

func TestOfEditsThatRaceForOneCellOneIsSaved(t *testing.T) {
	f := newFixture(t)
	saved := make(chan planner.Amount, 6)
	var editors sync.WaitGroup
	for _, demand := range []string{"4", "5", "6", "7", "8", "9"} {
		editors.Go(func() {
			if edited := must(f.EditPlace(t.Context(), f.workspace.ID, store.ClientTable, "hull", edit.Cells{edit.Demand: "3"}, edit.Cells{edit.Demand: demand})); edited.Saves() {
				saved <- edited.Place.Amount
			}
		})
	}
	editors.Wait()
	if len(saved) != 1 || must(f.Places(t.Context(), f.workspace.ID)).Clients[1].Demand != <-saved {
		t.Errorf("%d edits were saved", len(saved))
	}
}

func TestAPlanIsOutOfDateOnlyWhileItsInputsDiffer(t *testing.T) {
	f, ctx := newFixture(t), t.Context()
	plan := f.plan().PlanSummary
	undo := must(f.SetPlaces(ctx, f.workspace.ID, store.ClientTable, only("hull"), edit.State, edit.Off))
	if drift := must(f.Drift(ctx, plan)); len(drift) != 2 || drift[0] != "No longer served: Hull." {
		t.Errorf("got %q", drift)
	}
	must(f.Undo(ctx, f.workspace.ID, store.ClientTable, undo.ID))
	must(f.EditPlace(ctx, f.workspace.ID, store.ClientTable, "york", nil, edit.Cells{edit.Name: "Jórvík"}))
	if drift := must(f.Drift(ctx, plan)); drift != nil {
		t.Errorf("got %q", drift)
	}
}

func TestAnAreaMayCrossItselfOrThe180thMeridian(t *testing.T) {
	f := newFixture(t)
	must(f.ImportClients(t.Context(), f.workspace.ID, []planner.Client{{ID: "west", At: planner.Point{X: -179.5}}, {ID: "east", At: planner.Point{X: 179.5}}}, geographic))
	area := func(numbers ...float64) (change scenario.DemandChange) {
		for i := 0; i < len(numbers); i += 2 {
			change.Area = append(change.Area, planner.Point{X: numbers[i], Y: numbers[i+1]})
		}
		return change
	}
	counts := must(f.Covered(t.Context(), f.workspace, []scenario.DemandChange{
		area(-2, 53, -0.8, 53, -0.8, 55, -2, 55), area(179, -1, 181, -1, 181, 1, 179, 1), area(-2, 52, 0, 56, 0, 52, -2, 56, -2, 52), area(5, 5, 5, 5, 5, 5),
	}))
	if !reflect.DeepEqual(counts, []int{1, 2, 2, 0}) {
		t.Errorf("got %v", counts)
	}
}
