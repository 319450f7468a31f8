package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/scenario"
)

const maxNoteLength = 2000

// PlanLabel is what users say of a plan.
type PlanLabel struct {
	Name, Note string
	// Adopted marks the one plan of a scenario that has been decided on.
	Adopted bool
}

// LabelPlan changes a plan's label, or gives [scenario.Faults]. Adopting a plan
// takes the mark from the scenario's other plans.
func (s *Store) LabelPlan(ctx context.Context, plan PlanSummary, change func(*PlanLabel)) (saved PlanSummary, err error) {
	err = s.inWorkspace(ctx, plan.WorkspaceID, func(tx pgx.Tx, _ Workspace) (err error) {
		if saved, err = queryOne(ctx, tx, "plan", scanPlan, selectPlans+`WHERE p.id = $1`, plan.ID); err != nil {
			return err
		}
		before := saved.PlanLabel
		change(&saved.PlanLabel)
		saved.Name, saved.Note = strings.TrimSpace(saved.Name), strings.TrimSpace(strings.ReplaceAll(saved.Note, "\r\n", "\n"))
		faults := scenario.Faults{}
		faults.CheckText("name", saved.Name, scenario.MaxNameLength)
		faults.CheckText("note", strings.NewReplacer("\n", " ", "\t", " ").Replace(saved.Note), maxNoteLength)
		if err := faults.Err(); err != nil {
			return err
		}
		deed := "Changed the name or note of"
		if saved.Adopted != before.Adopted {
			deed = map[bool]string{true: "Adopted", false: "Withdrew"}[saved.Adopted]
		}
		if err := audit(ctx, tx, saved.WorkspaceID, "%s v%d of “%s”.", deed, saved.Version, saved.ScenarioName); err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `
			WITH adopted AS (
				UPDATE scenarios SET adopted_plan_id = CASE WHEN $5 THEN $1 ELSE nullif(adopted_plan_id, $1) END WHERE id = $4)
			INSERT INTO plan_labels (plan_id, name, note) VALUES ($1::bigint, $2, $3)
			ON CONFLICT (plan_id) DO UPDATE SET name = excluded.name, note = excluded.note`,
			saved.ID, saved.Name, saved.Note, saved.ScenarioID, saved.Adopted)
		return err
	})
	return saved, err
}
