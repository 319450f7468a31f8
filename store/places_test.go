package store_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func TestPlacesComeBackExactlyAndInFileOrder(t *testing.T) {
	f := newFixture(t)
	huge := planner.Client{ID: `a'"; --`, Demand: planner.MaxAmount - 1, PinnedTo: "leeds", Extra: []planner.Cell{{Column: "z", Value: `"1"`}, {Column: "a", Value: "2"}}}
	ruled := planner.Site{ID: "ruled", HandlingCost: 0.25, State: planner.MustOpen, Extra: huge.Extra}
	must(f.ImportSites(t.Context(), f.workspace.ID, []planner.Site{ruled}, geographic))
	must(f.ImportClients(t.Context(), f.workspace.ID, []planner.Client{huge}, geographic))
	if got := must(f.Clients(t.Context(), f.workspace.ID, store.Everything)); !reflect.DeepEqual(got, []planner.Client{york, hull, huge}) {
		t.Errorf("clients = %v", got)
	}
	if got := must(f.Sites(t.Context(), f.workspace.ID, store.Everything)); !reflect.DeepEqual(got, []planner.Site{leeds, ruled}) {
		t.Errorf("sites = %v", got)
	}
}

func TestLocationsArePostGISPointsWithSpatialIndexes(t *testing.T) {
	f := newFixture(t)
	// York is 35 km from Leeds, and Hull 80 km.
	if n := f.count(`clients c, sites s WHERE ST_SRID(c.location) = 4326 AND ST_DWithin(c.location::geography, s.location::geography, 50000)`); n != 1 {
		t.Errorf("%d clients within 50 km of Leeds, want 1", n)
	}
	if n := f.count(`pg_indexes WHERE tablename IN ('clients', 'sites') AND indexdef LIKE '%gist (location)'`); n != 2 {
		t.Errorf("%d spatial indexes, want 2", n)
	}
}

func TestImportUpdatesByIDAndReplacesOnRequest(t *testing.T) {
	f := newFixture(t)
	busier, selby := hull, planner.Client{ID: "selby"}
	busier.Demand *= 2
	if got := must(f.ImportClients(t.Context(), f.workspace.ID, []planner.Client{busier, selby}, geographic)); got != (store.Imported{Added: 1, Updated: 1}) {
		t.Errorf("adding: %+v", got)
	}
	if got := must(f.Clients(t.Context(), f.workspace.ID, store.Everything)); !reflect.DeepEqual(got, []planner.Client{york, busier, selby}) {
		t.Errorf("clients = %v", got)
	}
	replace := store.Import{Coordinates: scenario.Geographic, Replace: true}
	if got := must(f.ImportClients(t.Context(), f.workspace.ID, []planner.Client{selby}, replace)); got != (store.Imported{Updated: 1, Removed: 2}) {
		t.Errorf("replacing: %+v", got)
	}
}

func TestOnlyAnEmptyWorkspaceChangesItsCoordinates(t *testing.T) {
	f := newFixture(t)
	ctx, planar := t.Context(), store.Import{Coordinates: scenario.Planar, Replace: true}
	far := []planner.Client{{ID: "far", At: planner.Point{X: 5000, Y: -7000}}}
	_, err := f.ImportClients(ctx, f.workspace.ID, far, planar)
	if _, refused := errors.AsType[*store.ConflictError](err); !refused || f.count("clients") != 2 {
		t.Errorf("mixing gave %v and left %d clients, want a conflict and 2", err, f.count("clients"))
	}
	empty := f.newWorkspace()
	early := f.newScenario(empty)
	must(f.ImportClients(ctx, empty.ID, far, planar))
	if !must(f.Workspace(ctx, empty.ID)).Planar() || must(f.Scenario(ctx, early.ID)).Settings.Metric != planner.Euclidean {
		t.Error("the empty workspace and its scenario did not become planar")
	}
}

func TestDeletingAPlaceStaysInItsWorkspace(t *testing.T) {
	f := newFixture(t)
	if _, err := f.DeletePlaces(t.Context(), f.newWorkspace().ID, store.ClientTable, store.Filter{IDs: []string{york.ID}}); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("deleting through another workspace: %v", err)
	}
	if _, err := f.DeletePlaces(t.Context(), f.workspace.ID, store.ClientTable, store.Filter{IDs: []string{york.ID}}); err != nil || f.count("clients") != 1 {
		t.Errorf("deleting gave %v and left %d clients", err, f.count("clients"))
	}
}

func TestAFailedChangeSavesNothing(t *testing.T) {
	f := newFixture(t)
	broken := []planner.Client{{ID: "sound"}, {ID: "negative", Demand: -1}}
	if _, err := f.ImportClients(t.Context(), f.workspace.ID, broken, store.Import{Coordinates: scenario.Geographic, Replace: true}); err == nil {
		t.Fatal("a negative demand was saved")
	}
	if got := must(f.Clients(t.Context(), f.workspace.ID, store.Everything)); !reflect.DeepEqual(got, []planner.Client{york, hull}) {
		t.Errorf("clients = %v", got)
	}
}

func TestUploadsStayInTheirWorkspaceAndDoNotPileUp(t *testing.T) {
	f := newFixture(t)
	ctx, file := t.Context(), store.Upload{Name: "a.csv", Content: []byte{0, 0xff}}
	var newest int64
	for range 12 {
		newest = must(f.HoldUpload(ctx, f.workspace.ID, file))
	}
	if got := must(f.Upload(ctx, f.workspace.ID, newest)); !reflect.DeepEqual(got, file) || f.count("uploads") != 10 {
		t.Errorf("got %v of %d", got, f.count("uploads"))
	}
	other := f.newWorkspace().ID
	if _, err := f.Upload(ctx, other, newest); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("through another workspace: %v", err)
	}
	must(f.Pool().Exec(ctx, `UPDATE uploads SET created_at = now() - interval '25 hours'`))
	if must(f.HoldUpload(ctx, other, file)); f.count("uploads") != 1 {
		t.Errorf("%d uploads are left after a day", f.count("uploads"))
	}
}
