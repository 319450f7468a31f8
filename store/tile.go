package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/tiles"
)

// Spread sums up where a workspace's clients are, for a map that draws them from tiles.
func (s *Store) Spread(ctx context.Context, workspace Workspace) (tiles.Spread, error) {
	return cached(ctx, s.spreads, revision{workspace.ID, workspace.Revision}, func(ctx context.Context) (tiles.Spread, error) {
		return queryOne(ctx, s.pool, "workspace", pgx.RowToStructByPos[tiles.Spread], `
			SELECT coalesce(min(x), 0), coalesce(max(x), 0), coalesce(min(y), 0), coalesce(max(y), 0),
				coalesce(min(x) FILTER (WHERE x >= 0), 180), coalesce(max(x) FILTER (WHERE x < 0), -180), coalesce(max(demand), 0)::float8
			FROM (SELECT ST_X(location) AS x, ST_Y(location) AS y, demand FROM clients WHERE workspace_id = $1
				UNION ALL SELECT ST_X(location), ST_Y(location), 0 FROM sites WHERE workspace_id = $1) AS places`, workspace.ID)
	})
}

// ClientTile draws the clients of a workspace as a Mapbox vector tile. Of the
// clients in one cell of [tiles.Cell] it keeps one, and counts the others.
func (s *Store) ClientTile(ctx context.Context, workspaceID int64, tile tiles.Tile) ([]byte, error) {
	low, high := tile.Bounds()
	return queryOne(ctx, s.pool, "tile", pgx.RowTo[[]byte], `
		WITH placed AS (
			SELECT ctid AS address,
				((ST_X(location) - $6) / $8 + 180) / 360 * $9 - $10 AS x,
				(1 - asinh(tan(radians(least(85, greatest(-85, (ST_Y(location) - $7) / $8))))) / pi()) / 2 * $9 - $11 AS y
			FROM clients WHERE workspace_id = $1 AND location && ST_MakeEnvelope($2, $3, $4, $5)
		), thinned AS (
			SELECT min(address) AS address, count(*) AS count, avg(x) AS x, avg(y) AS y
			FROM placed GROUP BY floor(x / $12), floor(y / $12)
		)
		SELECT coalesce(ST_AsMVT(feature, 'clients', $13::int), '') FROM (
			SELECT ST_MakePoint(round(x), round(y)) AS geom, id AS client, name, demand::float8, switched_off AS off, count
			FROM thinned JOIN clients ON ctid = address) AS feature`,
		pgx.QueryExecModeCacheDescribe, workspaceID, low.X, low.Y, high.X, high.Y, tile.Left, tile.Bottom, tile.Span,
		tile.World(), float64(tile.X)*tiles.Extent, float64(tile.Y)*tiles.Extent, float64(tile.Cell()), tiles.Extent)
}

// PlanTile draws a plan as a Mapbox vector tile. It marks the clients that another
// plan serves from another site, unless that plan's id is zero.
func (s *Store) PlanTile(ctx context.Context, planID, againstID int64, tile tiles.Tile) ([]byte, error) {
	// A drawing outlives its plan in the cache.
	if _, err := s.PlanSummary(ctx, planID); err != nil {
		return nil, err
	}
	drawing, err := cached(ctx, s.drawings, planID, func(ctx context.Context) (*tiles.Drawing, error) {
		plan, err := s.Plan(ctx, planID)
		if err != nil {
			return nil, err
		}
		colours, err := s.Colours(ctx, plan.WorkspaceID)
		return tiles.Draw(plan.Problem, plan.Result, plan.Paths(), colours), err
	})
	if err != nil {
		return nil, err
	}
	moved, err := s.Moved(ctx, planID, againstID)
	if err != nil {
		return nil, err
	}
	return drawing.Cut(tile, moved)
}

// Moved gives the ids of the clients that two plans serve from different sites, or
// nil if the second id is zero.
func (s *Store) Moved(ctx context.Context, a, b int64) (map[string]bool, error) {
	if b == 0 {
		return nil, nil
	}
	return cached(ctx, s.moved, [2]int64{min(a, b), max(a, b)}, func(ctx context.Context) (map[string]bool, error) {
		_, comparison, err := s.Compare(ctx, a, b)
		if err != nil {
			return nil, err
		}
		moved := make(map[string]bool, len(comparison.Moves))
		for _, move := range comparison.Moves {
			moved[move.Client.ID] = true
		}
		return moved, nil
	})
}
