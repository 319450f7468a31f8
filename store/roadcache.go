package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/roads"
)

// RoadCache holds what one OSRM server has said of one workspace's places.
type RoadCache struct {
	store       *Store
	workspaceID int64
	server      string
}

// RoadCache gives a workspace's answers from the server at an address.
func (s *Store) RoadCache(workspaceID int64, server string) RoadCache {
	return RoadCache{s, workspaceID, server}
}

// Read shows every block to use, the oldest first. A block of no use is kept
// for a month from its fetching, so that a move is free to undo.
func (c RoadCache) Read(ctx context.Context, use func(roads.Block) bool) error {
	rows, err := c.store.pool.Query(ctx, `
		SELECT id, sources, destinations, off_road, distances, durations FROM road_blocks
		WHERE workspace_id = $1 AND server = $2 ORDER BY id`, c.workspaceID, c.server)
	if err != nil {
		return err
	}
	var (
		id                            int64
		unused                        []int64
		block                         roads.Block
		offRoad, distances, durations []byte
	)
	_, err = pgx.ForEachRow(rows, []any{&id, &block.Sources, &block.Destinations, &offRoad, &distances, &durations}, func() error {
		block.OffRoad, block.Distances, block.Durations = roads.Unpack(nil, offRoad), roads.Unpack(nil, distances), roads.Unpack(nil, durations)
		if !use(block) {
			unused = append(unused, id)
		}
		return nil
	})
	if err != nil {
		return err
	}
	_, err = c.store.pool.Exec(ctx, `DELETE FROM road_blocks WHERE id = ANY ($1) AND fetched_at < now() - interval '30 days'`, unused)
	return err
}

// Add saves one answer.
func (c RoadCache) Add(ctx context.Context, block roads.Block) error {
	_, err := c.store.pool.Exec(ctx, `
		INSERT INTO road_blocks (workspace_id, server, sources, destinations, off_road, distances, durations)
		VALUES ($1, $2, $3, $4, $5, $6, $7)`, c.workspaceID, c.server, block.Sources, block.Destinations,
		roads.Pack(nil, block.OffRoad), roads.Pack(nil, block.Distances), roads.Pack(nil, block.Durations))
	return err
}

// CachedRoads sums up what a workspace has saved from any server.
type CachedRoads struct {
	Pairs int
	// Oldest is nil if there are no pairs.
	Oldest *time.Time
}

// CachedRoads counts a workspace's saved answers.
func (s *Store) CachedRoads(ctx context.Context, workspaceID int64) (CachedRoads, error) {
	return queryOne(ctx, s.pool, "workspace", pgx.RowToStructByPos[CachedRoads],
		`SELECT coalesce(sum(length(distances) / 4), 0), min(fetched_at) FROM road_blocks WHERE workspace_id = $1`, workspaceID)
}

// ClearRoads makes a workspace's next run ask the server afresh. Plans keep
// the distances that they were made with.
func (s *Store) ClearRoads(ctx context.Context, workspaceID int64) error {
	return s.inWorkspace(ctx, workspaceID, func(tx pgx.Tx, _ Workspace) error {
		if _, err := tx.Exec(ctx, `DELETE FROM road_blocks WHERE workspace_id = $1`, workspaceID); err != nil {
			return err
		}
		return audit(ctx, tx, workspaceID, "Cleared the saved road distances.")
	})
}
