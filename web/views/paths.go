package views

import (
	"fmt"
	"net/url"

	"github.com/depotplan/depotplan/store"
)

// WorkspacePath is the address of a workspace's overview.
func WorkspacePath(id int64) string { return fmt.Sprintf("/workspaces/%d", id) }

// TablePath is the address of a workspace's clients or sites.
func TablePath(workspaceID int64, table store.Table) string {
	return WorkspacePath(workspaceID) + "/" + string(table)
}

// TablePagePath is the address of one page of a table, counted from 1.
func TablePagePath(workspaceID int64, table store.Table, page int) string {
	return fmt.Sprintf("%s?page=%d", TablePath(workspaceID, table), page)
}

// ScenarioPath is the address of a scenario.
func ScenarioPath(id int64) string { return fmt.Sprintf("/scenarios/%d", id) }

// OutcomePath is the address of a run's plan, or of its scenario if it has none.
func OutcomePath(run store.Run) string {
	if run.PlanID != nil {
		return planPath(*run.PlanID)
	}
	return ScenarioPath(run.ScenarioID)
}

func runPath(id int64) string  { return fmt.Sprintf("/runs/%d", id) }
func planPath(id int64) string { return fmt.Sprintf("/plans/%d", id) }

func sitePath(planID int64, site string) string {
	return planPath(planID) + "?site=" + url.QueryEscape(site)
}

func tourPath(planID int64, number int) string {
	return fmt.Sprintf("%s?tour=%d", planPath(planID), number)
}

// DistancesPath is the address of a workspace's matrices and saved roads.
func DistancesPath(workspaceID int64) string { return WorkspacePath(workspaceID) + "/distances" }

func matrixPath(id int64) string { return fmt.Sprintf("/matrices/%d", id) }
