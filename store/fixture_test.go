package store_test

import (
	"context"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func TestMain(m *testing.M) { testdb.Main(m) }

var (
	geographic = store.Import{Coordinates: scenario.Geographic}
	york       = planner.Client{ID: "york", Name: "York", At: planner.Point{X: -1.0815, Y: 53.959}, Demand: 2_500_001}
	hull       = planner.Client{ID: "hull", Name: "Hull", At: planner.Point{X: -0.3367, Y: 53.7457}, Demand: 3 * planner.Unit}
	leeds      = planner.Site{ID: "leeds", Name: "Leeds", At: planner.Point{X: -1.5491, Y: 53.8008}, Capacity: 10 * planner.Unit, FixedCost: 99.5}
)

// fixture is a database with York, Hull, Leeds and one scenario.
type fixture struct {
	*store.Store
	t         *testing.T
	url       string
	workspace store.Workspace
	scenario  store.Scenario
}

// must unwraps a result in a test's setup, where an error is not the subject.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	ctx := t.Context()
	url := testdb.New(t)
	f := &fixture{Store: must(store.Open(ctx, url)), t: t, url: url}
	t.Cleanup(f.Close)
	f.workspace = f.newWorkspace()
	must(f.ImportClients(ctx, f.workspace.ID, []planner.Client{york, hull}, geographic))
	must(f.ImportSites(ctx, f.workspace.ID, []planner.Site{leeds}, geographic))
	f.scenario = f.newScenario(f.workspace)
	return f
}

func (f *fixture) ImportClients(ctx context.Context, workspaceID int64, clients []planner.Client, how store.Import) (store.Imported, error) {
	return f.importInto(ctx, workspaceID, store.Change{Table: store.ClientTable, Import: how, Places: store.Places{Clients: clients}})
}

func (f *fixture) ImportSites(ctx context.Context, workspaceID int64, sites []planner.Site, how store.Import) (store.Imported, error) {
	return f.importInto(ctx, workspaceID, store.Change{Table: store.SiteTable, Import: how, Places: store.Places{Sites: sites}})
}

func (f *fixture) importInto(ctx context.Context, workspaceID int64, change store.Change) (store.Imported, error) {
	return f.ChangePlaces(ctx, workspaceID, func(store.Workspace, store.Places) (store.Change, error) { return change, nil })
}

func (f *fixture) newWorkspace() store.Workspace {
	draft := store.NewWorkspace()
	draft.Name = "Yorkshire"
	return must(f.CreateWorkspace(f.t.Context(), draft))
}

func (f *fixture) newScenario(workspace store.Workspace) store.Scenario {
	draft := store.NewScenario(workspace)
	draft.Name, draft.Settings.VehicleCapacity = "Vans", 8*planner.Unit
	return must(f.CreateScenario(f.t.Context(), draft))
}

func (f *fixture) queue() (store.Run, error) {
	return f.CreateRun(f.t.Context(), f.scenario.ID, noQueue{})
}

func (f *fixture) claim() store.Attempt { return must(f.ClaimRun(f.t.Context(), must(f.queue()).ID)) }

func (f *fixture) solve(attempt store.Attempt) *planner.Plan {
	problem := must(f.Fill(f.t.Context(), attempt.Problem, attempt.Distances))
	return must(planner.Solve(f.t.Context(), problem, planner.Options{Method: planner.LocalDoubleTree}))
}

// plan takes a run from the queue to its saved plan.
func (f *fixture) plan() store.Plan {
	ctx, attempt := f.t.Context(), f.claim()
	if err := f.FinishRun(ctx, attempt, f.solve(attempt), nil); err != nil {
		f.t.Fatal(err)
	}
	return must(f.Plan(ctx, *must(f.Run(ctx, attempt.RunID)).PlanID))
}

func (f *fixture) count(from string) (n int) {
	if err := f.Pool().QueryRow(f.t.Context(), "SELECT count(*) FROM "+from).Scan(&n); err != nil {
		f.t.Fatal(err)
	}
	return n
}

func (f *fixture) saveScenario() {
	must(f.ChangeScenario(f.t.Context(), f.scenario.ID, func(sc *store.Scenario) error {
		*sc = f.scenario
		return nil
	}))
}

// noQueue leaves it to the test to claim runs.
type noQueue struct{ store.Courier }

func (noQueue) Solve(context.Context, pgx.Tx, int64, bool) (int64, error) { return 1, nil }
