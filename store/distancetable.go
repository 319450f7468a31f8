package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/planner"
)

// Distances refers to the measured distances of a run or a plan.
type Distances struct {
	// TableID is nil where distances are computed, or are yet to be measured.
	TableID *int64
	// Rows holds the table's row for each site and then each client.
	Rows []int32
}

// Fill gives a stored problem with the matrix that belongs to it, if any. That
// takes eight bytes for each distance and each duration.
func (s *Store) Fill(ctx context.Context, problem *planner.Problem, distances Distances) (*planner.Problem, error) {
	return fill(ctx, s.pool, problem, distances)
}

func fill(ctx context.Context, db querier, problem *planner.Problem, distances Distances) (*planner.Problem, error) {
	if distances.TableID == nil {
		return problem, nil
	}
	table, err := findDistanceTable(ctx, db, *distances.TableID)
	if err != nil {
		return nil, err
	}
	return table.Fill(problem, distances.Rows), nil
}

func findDistanceTable(ctx context.Context, db querier, id int64) (*roads.Table, error) {
	table, err := queryOne(ctx, db, "matrix", func(row pgx.CollectableRow) (*roads.Table, error) {
		table := &roads.Table{}
		return table, row.Scan(&table.Labels, &table.DistanceUnit, &table.DurationUnit)
	}, `SELECT labels, distance_unit, duration_unit FROM distance_tables WHERE id = $1`, id)
	if err != nil {
		return nil, err
	}
	pairs := len(table.Labels) * len(table.Labels)
	table.Distances = make([]float32, 0, pairs)
	if table.DurationUnit != "" {
		table.Durations = make([]float32, 0, pairs)
	}
	rows, err := db.Query(ctx, `SELECT distances, durations FROM distance_rows WHERE table_id = $1 ORDER BY ordinal`, id)
	if err != nil {
		return nil, err
	}
	var distances, durations []byte
	_, err = pgx.ForEachRow(rows, []any{&distances, &durations}, func() error {
		table.Distances, table.Durations = roads.Unpack(table.Distances, distances), roads.Unpack(table.Durations, durations)
		return nil
	})
	if err == nil && len(table.Distances) != pairs {
		err = notFound("matrix") // It was deleted between the two queries.
	}
	return table, err
}

// saveDistanceTable stores a table unless the workspace has it already, and
// gives its id. The caller holds the workspace's lock.
func saveDistanceTable(ctx context.Context, tx pgx.Tx, workspaceID int64, table *roads.Table) (int64, error) {
	hash := table.Hash()
	id, err := queryOne(ctx, tx, "matrix", pgx.RowTo[int64], `SELECT id FROM distance_tables WHERE workspace_id = $1 AND hash = $2`, workspaceID, hash)
	if !errors.Is(err, ErrNotFound) {
		return id, err
	}
	id, err = queryOne(ctx, tx, "matrix", pgx.RowTo[int64], `
		INSERT INTO distance_tables (workspace_id, hash, labels, distance_unit, duration_unit) VALUES ($1, $2, $3, $4, $5) RETURNING id`,
		workspaceID, hash, table.Labels, table.DistanceUnit, table.DurationUnit)
	if err != nil {
		return 0, err
	}
	_, err = tx.CopyFrom(ctx, pgx.Identifier{"distance_rows"}, []string{"table_id", "ordinal", "distances", "durations"},
		pgx.CopyFromSlice(len(table.Labels), func(from int) ([]any, error) {
			distances, durations := table.Row(from)
			return []any{id, from, roads.Pack(nil, distances), roads.Pack(nil, durations)}, nil
		}))
	return id, err
}

// deleteUnusedTables needs the workspace's lock.
func deleteUnusedTables(ctx context.Context, tx pgx.Tx, workspaceID int64) error {
	_, err := tx.Exec(ctx, `
		DELETE FROM distance_tables t WHERE workspace_id = $1
		AND NOT EXISTS (SELECT FROM matrices WHERE table_id = t.id)
		AND NOT EXISTS (SELECT FROM runs WHERE table_id = t.id AND state IN ('queued', 'running'))
		AND NOT EXISTS (SELECT FROM plans WHERE table_id = t.id)`, workspaceID)
	return err
}
