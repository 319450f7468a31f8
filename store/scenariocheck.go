package store

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// checkScenario adds to [Scenario.Check] what only the workspace's data can tell.
// A site that has gone since it got its state does not hold up other changes.
func checkScenario(ctx context.Context, tx pgx.Tx, workspace Workspace, sc Scenario, before scenario.Settings) error {
	faults, settings := sc.Check(workspace.Units), sc.Settings
	if settings.Metric == planner.FromMatrix && faults["matrix"] == "" {
		switch matrix, err := findMatrixNamed(ctx, tx, workspace.ID, settings.Matrix); {
		case errors.Is(err, ErrNotFound):
			faults.Add("matrix", fmt.Sprintf("This workspace has no matrix named “%s”.", settings.Matrix))
		case err != nil:
			return err
		case matrix.DurationUnit == "":
			settings.CheckSpeed(faults)
		}
	}
	if len(settings.SiteStates) > 0 {
		sites, err := queryAll(ctx, tx, scanSite, selectSites, workspace.ID)
		if err != nil {
			return err
		}
		unknown := slices.DeleteFunc(slices.Sorted(maps.Keys(settings.SiteStates.Unknown(sites))), func(id string) bool {
			return before.SiteStates[id] != ""
		})
		if len(unknown) > 0 {
			faults.Add("site_states", "No site has the id "+wording.List(unknown)+".")
		}
	}
	return faults.Err()
}
