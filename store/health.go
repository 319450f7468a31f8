package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// Workload sums up the runs and schedules of the whole database.
type Workload struct {
	// Runs counts those that are kept, by state.
	Runs map[RunState]int
	// LongestWait is that of the oldest queued run.
	LongestWait time.Duration
	// Overdue counts the schedules that should have fired over a minute ago.
	Overdue int
}

// Workload counts runs and schedules.
func (s *Store) Workload(ctx context.Context) (Workload, error) {
	return queryOne(ctx, s.pool, "workload", pgx.RowToStructByPos[Workload], `SELECT
		(SELECT coalesce(json_object_agg(state, count), '{}') FROM (SELECT state, count(*) FROM runs GROUP BY state) AS counts),
		(SELECT coalesce(now() - min(created_at), '0') FROM runs WHERE state = 'queued'),
		(SELECT count(*) FROM schedules WHERE next_at < schedule_time() - $1::interval)`, punctual)
}
