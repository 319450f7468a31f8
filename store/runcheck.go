package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// CheckRun gives the error that [Store.CreateRun] would, and queues nothing.
func (s *Store) CheckRun(ctx context.Context, sc Scenario) error {
	return s.inWorkspace(ctx, sc.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		problem, err := s.resolve(ctx, tx, workspace, sc.Settings)
		if err == nil {
			_, err = prepareRun(ctx, tx, workspace, sc.Settings, problem)
		}
		return err
	})
}

// prepareRun finds a scenario's distances, and refuses a problem that plainly
// has no plan.
func prepareRun(ctx context.Context, tx pgx.Tx, workspace Workspace, settings scenario.Settings, problem *planner.Problem) (distances Distances, err error) {
	if err := settings.Options().Check(); err != nil {
		return distances, err
	}
	if gone := settings.GoneSites(problem.Sites); len(gone) > 0 {
		return distances, cannotPlan("site_states", "a site that must open is no longer in the workspace: %s; import it again, or edit the scenario", wording.List(gone))
	}
	if err := problem.CheckMethod(settings.Method); err != nil {
		return distances, err
	}
	switch settings.Metric {
	case scenario.OSRM:
		return distances, roads.CheckUnmeasured(problem)
	case planner.FromMatrix:
		if distances, err = matchMatrix(ctx, tx, workspace, settings.Matrix, problem); err != nil {
			return distances, err
		}
		if problem, err = fill(ctx, tx, problem, distances); err != nil {
			return distances, err
		}
	}
	return distances, problem.Check()
}

func matchMatrix(ctx context.Context, tx pgx.Tx, workspace Workspace, name string, problem *planner.Problem) (Distances, error) {
	if err := roads.CheckSize(problem); err != nil {
		return Distances{}, err
	}
	matrix, err := findMatrixNamed(ctx, tx, workspace.ID, name)
	switch {
	case errors.Is(err, ErrNotFound):
		return Distances{}, cannotPlan("matrix", "the matrix “%s” has been deleted; upload it again, or choose other distances", name)
	case err != nil:
		return Distances{}, err
	case matrix.DistanceUnit == roads.AsGiven && !workspace.Planar():
		return Distances{}, cannotPlan("matrix", "the matrix “%s” was uploaded for places with x and y; upload it again with its unit", name)
	}
	match := roads.MatchLabels(matrix.Labels, roads.Places(problem.Sites, problem.Clients))
	return Distances{&matrix.TableID, match.Rows}, match.Check(name)
}

func cannotPlan(field, format string, args ...any) error {
	return &planner.InputError{Field: field, Reason: fmt.Sprintf(format, args...)}
}
