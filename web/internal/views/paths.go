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

// SuggestionsPath is the address of the suggested sites of a workspace.
func SuggestionsPath(workspaceID int64) string {
	return TablePath(workspaceID, store.SiteTable) + "/suggestions"
}

// ScenarioPath is the address of a scenario.
func ScenarioPath(id int64) string { return fmt.Sprintf("/scenarios/%d", id) }

// OutcomePath is the address of a run's plan, or of its scenario if it has none.
func OutcomePath(run store.Run) string {
	if run.PlanID != nil {
		return PlanPath(*run.PlanID)
	}
	return ScenarioPath(run.ScenarioID)
}

func runPath(id int64) string { return fmt.Sprintf("/runs/%d", id) }

// ChangesPath is the address of a scenario's changes.
func ChangesPath(scenarioID int64) string { return ScenarioPath(scenarioID) + "/changes" }

// StudiesPath is the address of a scenario's studies.
func StudiesPath(scenarioID int64) string { return ScenarioPath(scenarioID) + "/studies" }

// SchedulesPath is the address of a scenario's schedules.
func SchedulesPath(scenarioID int64) string { return ScenarioPath(scenarioID) + "/schedules" }

// SchedulePath is the address of a schedule.
func SchedulePath(id int64) string { return fmt.Sprintf("/schedules/%d", id) }

// StudyPath is the address of a study.
func StudyPath(id int64) string { return fmt.Sprintf("/studies/%d", id) }

// PlanPath is the address of a plan.
func PlanPath(id int64) string { return fmt.Sprintf("/plans/%d", id) }

// ComparePath is the address of plan b beside plan a.
func ComparePath(a, b int64) string { return fmt.Sprintf("/plans/%d/compare/%d", a, b) }

func sitePath(planID int64, site string) string {
	return PlanPath(planID) + "?site=" + url.QueryEscape(site)
}

func tourPath(planID int64, number int) string {
	return fmt.Sprintf("%s?tour=%d", PlanPath(planID), number)
}

// DistancesPath is the address of a workspace's matrices and saved roads.
func DistancesPath(workspaceID int64) string { return WorkspacePath(workspaceID) + "/distances" }

func matrixPath(id int64) string { return fmt.Sprintf("/matrices/%d", id) }
