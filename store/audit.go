package store

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
)

// AuditEntry says who changed what.
type AuditEntry struct {
	ID         int64
	HappenedAt time.Time
	Actor      string
	// Workspace is the name that it had then. Both are empty for a change of access.
	WorkspaceID *int64
	Workspace   string
	Summary     string
}

// audit puts a change down to the context's actor, in the transaction that makes it.
// The workspace's id is zero for a change that belongs to none.
func audit(ctx context.Context, db querier, workspaceID int64, format string, args ...any) error {
	_, err := db.Exec(ctx, `INSERT INTO audit (actor, workspace_id, workspace, summary)
		VALUES ($1, nullif($2::bigint, 0), coalesce((SELECT name FROM workspaces WHERE id = $2), ''), $3)`,
		access.From(ctx).Name, workspaceID, fmt.Sprintf("%.1000s", fmt.Sprintf(format, args...)))
	return err
}

// Audit lists the entries that have a text, or with "" all of them, the newest first.
func (s *Store) Audit(ctx context.Context, search string, page Page) ([]AuditEntry, error) {
	return queryAll(ctx, s.pool, pgx.RowToStructByPos[AuditEntry], `
		SELECT id, happened_at, actor, workspace_id, workspace, summary FROM audit
		WHERE $1 = '' OR strpos(folded(actor || ' ' || workspace || ' ' || summary), folded($1)) > 0
		ORDER BY id DESC LIMIT $2 OFFSET $3`, storable(search), page.Limit, page.Offset)
}

// changesFrom says how a scenario has been edited. Sites go by their ids.
func (sc Scenario) changesFrom(before Scenario, units scenario.Units) (sentences []string) {
	if sc.Name != before.Name {
		sentences = append(sentences, "It is now called “"+sc.Name+"”.")
	}
	if sc.Baseline != before.Baseline {
		sentences = append(sentences, fmt.Sprintf("Baseline: %t.", sc.Baseline))
	}
	for _, difference := range compare.Settings(before.Settings, sc.Settings, units) {
		sentences = append(sentences, difference.Text)
	}
	now, was := sc.Settings.ListChanges(nil, nil, units), before.Settings.ListChanges(nil, nil, units)
	for _, change := range now {
		if !slices.Contains(was, change) {
			sentences = append(sentences, change.Text)
		}
	}
	for _, change := range was {
		if !slices.ContainsFunc(now, func(kept scenario.Listed) bool { return kept.Key == change.Key }) {
			sentences = append(sentences, "Taken back: "+change.Text)
		}
	}
	return sentences
}
