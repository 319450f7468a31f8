package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// ImportBenchmark replaces a workspace's places with a benchmark's, and adds a
// scenario with its vehicle and costs.
func (s *Store) ImportBenchmark(ctx context.Context, workspaceID int64, name string, problem *planner.Problem) (created Scenario, err error) {
	err = s.changeWorkspace(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		how := Import{Coordinates: scenario.Planar, Replace: true}
		if err := adoptCoordinates(ctx, tx, workspace, how.Coordinates); err != nil {
			return err
		}
		workspace.Coordinates = how.Coordinates
		if _, err := importClients(ctx, tx, workspace.ID, problem.Clients, how); err != nil {
			return err
		}
		if _, err := importSites(ctx, tx, workspace.ID, problem.Sites, how); err != nil {
			return err
		}
		if err := audit(ctx, tx, workspace.ID, "Replaced the clients and sites with those of a benchmark."); err != nil {
			return err
		}
		created, err = createScenario(ctx, tx, workspace, Scenario{Name: name, Settings: scenario.FromBenchmark(problem)})
		return err
	})
	return created, err
}
