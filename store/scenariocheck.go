package store

import (
	"context"
	"errors"
	"fmt"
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
	sites, err := queryAll(ctx, tx, scanSite, selectSites, workspace.ID)
	if err != nil {
		return err
	}
	for field, ids := range settings.NamedSites() {
		known := map[string]bool{}
		for _, site := range sites {
			known[site.ID] = true
		}
		for _, id := range before.NamedSites()[field] {
			known[id] = true
		}
		if unknown := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return known[id] }); len(unknown) > 0 {
			faults.Add(field, "No site has the id "+wording.List(unknown)+".")
		}
	}
	return faults.Err()
}
