// Package demo loads the study that a new installation opens with: a
// distribution network in mainland France.
//
// The towns are from GeoNames (https://www.geonames.org, CC BY 4.0). Demands,
// capacities and costs are invented. generate.mjs writes the two tables.
package demo

import (
	"context"
	_ "embed"
	"strings"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

var (
	//go:embed clients.csv
	clientsCSV string
	//go:embed sites.csv
	sitesCSV string
)

var study = store.Workspace{
	Name: "Demo: France",
	Description: "Weekly deliveries to towns across mainland France. " +
		"Places are from GeoNames (CC BY 4.0); demands, capacities and costs are invented.",
	Units: scenario.Units{Coordinates: scenario.Geographic, Unit: "pallets", Currency: "€"},
}

var fleets = []struct {
	name                string
	pallets             planner.Amount
	costPerKM, tourCost float64
}{
	{"Articulated trucks", 33, 1.45, 120},
	{"Driving 50% dearer", 33, 2.18, 120},
	{"Rigid trucks", 18, 1.15, 90},
}

// Load creates the demo workspace and queues a short run of each scenario. It
// does so once in the life of a database, so a deleted demo stays deleted.
func Load(ctx context.Context, db *store.Store, queue *jobs.Queue) error {
	// Loading takes a moment, and stopping midway would leave half a demo for good.
	ctx = access.As(context.WithoutCancel(ctx), access.Actor{Name: "Demo"})
	if first, err := db.ReachMilestone(ctx, "demo"); err != nil || !first {
		return err
	}
	workspace, err := db.CreateWorkspace(ctx, study)
	if err != nil {
		return err
	}
	for table, text := range map[store.Table]string{store.ClientTable: clientsCSV, store.SiteTable: sitesCSV} {
		file := upload.File{Name: string(table) + ".csv", Reader: strings.NewReader(text)}
		if _, err := upload.Places(ctx, db, workspace.ID, table, file, upload.Options{}); err != nil {
			return err
		}
	}
	for _, fleet := range fleets {
		settings := scenario.Defaults(workspace.Units)
		settings.VehicleCapacity = fleet.pallets * planner.Unit
		settings.CostPerKM, settings.TourCost = fleet.costPerKM, fleet.tourCost
		settings.Period, settings.Rounds = "year", 52
		settings.TimeLimitSeconds = 2
		created, err := db.CreateScenario(ctx, store.Scenario{WorkspaceID: workspace.ID, Name: fleet.name, Settings: settings})
		if err != nil {
			return err
		}
		if _, err := queue.Plan(ctx, created.ID); err != nil {
			return err
		}
	}
	return nil
}
