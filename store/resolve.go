package store

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// byID puts S2 before S10.
func byID(a, b string) int {
	stem := func(id string) string {
		return strings.TrimRightFunc(id, func(r rune) bool { return r >= '0' && r <= '9' })
	}
	return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
}

// sortedPlaces gives places in the order of their ids, so that the same data hashes
// alike however it was imported. The transaction must see the workspace at its
// revision, and not have changed it.
func (s *Store) sortedPlaces(ctx context.Context, tx pgx.Tx, workspace Workspace) (Places, error) {
	return cached(ctx, s.places, revision{workspace.ID, workspace.Revision}, func(ctx context.Context) (places Places, err error) {
		places, err = findPlaces(ctx, tx, workspace.ID)
		slices.SortFunc(places.Clients, func(a, b planner.Client) int { return byID(a.ID, b.ID) })
		slices.SortFunc(places.Sites, func(a, b planner.Site) int { return byID(a.ID, b.ID) })
		return places, err
	})
}

// SortedPlaces lists a workspace's places by id. Callers share them, and must not change them.
func (s *Store) SortedPlaces(ctx context.Context, workspaceID int64) (places Places, err error) {
	err = s.inSnapshot(ctx, workspaceID, func(tx pgx.Tx, workspace Workspace) error {
		places, err = s.sortedPlaces(ctx, tx, workspace)
		return err
	})
	return places, err
}

// resolve reads the problem that settings pose now.
func (s *Store) resolve(ctx context.Context, tx pgx.Tx, workspace Workspace, settings scenario.Settings) (*planner.Problem, error) {
	places, err := s.sortedPlaces(ctx, tx, workspace)
	if err != nil {
		return nil, err
	}
	inside, err := findInside(ctx, tx, workspace, settings.DemandChanges)
	if err != nil {
		return nil, err
	}
	return settings.Resolve(places.Clients, places.Sites, inside), nil
}

// findInside counts a client on the edge of an area as in it. An outline may cross
// itself, and on the globe may run past the 180th meridian.
func findInside(ctx context.Context, db querier, workspace Workspace, changes []scenario.DemandChange) (scenario.Inside, error) {
	turns := []float64{0, -360, 360}
	if workspace.Planar() {
		turns = turns[:1]
	}
	inside := make(scenario.Inside, len(changes))
	for at, change := range changes {
		if len(change.Area) == 0 {
			continue
		}
		var xs, ys []float64
		for i := range len(change.Area) + 1 {
			corner := change.Area[i%len(change.Area)]
			xs, ys = append(xs, corner.X), append(ys, corner.Y)
		}
		ids, err := queryAll(ctx, db, pgx.RowTo[string], `
			WITH area AS MATERIALIZED (
				SELECT ST_Translate(ST_SetSRID(ST_MakeValid(ST_MakePolygon(outline), 'method=structure'), $4), turn, 0) AS shape
				FROM (SELECT ST_MakeLine(ST_MakePoint(x, y) ORDER BY n) AS outline
					FROM unnest($2::float8[], $3::float8[]) WITH ORDINALITY AS corner (x, y, n)) AS drawn, unnest($5::float8[]) AS turn)
			SELECT id FROM area JOIN clients ON workspace_id = $1 AND location && shape
			WHERE CASE WHEN ST_SRID(location) = $4 THEN ST_Intersects(shape, location) END`,
			workspace.ID, xs, ys, Import{Coordinates: workspace.Coordinates}.srid(), turns)
		if err != nil {
			return nil, err
		}
		inside[at] = make(map[string]bool, len(ids))
		for _, id := range ids {
			inside[at][id] = true
		}
	}
	return inside, nil
}

// Covered counts the clients in the area of each change of demand.
func (s *Store) Covered(ctx context.Context, workspace Workspace, changes []scenario.DemandChange) ([]int, error) {
	inside, err := findInside(ctx, s.pool, workspace, changes)
	counts := make([]int, len(inside))
	for at, ids := range inside {
		counts[at] = len(ids)
	}
	return counts, err
}

// Current gives the inputs that a run of a scenario would have now.
func (s *Store) Current(ctx context.Context, sc Scenario) (inputs compare.Inputs, err error) {
	err = s.inSnapshot(ctx, sc.WorkspaceID, func(tx pgx.Tx, workspace Workspace) error {
		inputs.Settings, inputs.Units = sc.Settings, workspace.Units
		if sc.Settings.Metric == planner.FromMatrix {
			matrix, err := findMatrixNamed(ctx, tx, workspace.ID, sc.Settings.Matrix)
			if err != nil && !errors.Is(err, ErrNotFound) {
				return err
			}
			inputs.TableID = matrix.TableID
		}
		inputs.Problem, err = s.resolve(ctx, tx, workspace, sc.Settings)
		return err
	})
	return inputs, err
}

// Untouched says that neither the data nor the scenario has been edited since a
// plan was queued. Otherwise [Store.Drift] tells whether that matters.
func (p PlanSummary) Untouched(workspace Workspace, sc Scenario) bool {
	return p.Revision == workspace.Revision && reflect.DeepEqual(p.Settings, sc.Settings)
}

// Drift says in sentences how a scenario's inputs now differ from those of its plan.
func (s *Store) Drift(ctx context.Context, plan PlanSummary) (sentences []string, err error) {
	workspace, err := s.Workspace(ctx, plan.WorkspaceID)
	if err != nil {
		return nil, err
	}
	sc, err := s.Scenario(ctx, plan.ScenarioID)
	if err != nil || plan.Untouched(workspace, sc) {
		return nil, err
	}
	now, err := s.Current(ctx, sc)
	if err != nil {
		return nil, err
	}
	problem, err := s.problem(ctx, plan.InputsID)
	if err != nil {
		return nil, err
	}
	for _, difference := range compare.Differences(plan.inputs(problem), now) {
		if difference.Effect != compare.Solver {
			sentences = append(sentences, difference.Text)
		}
	}
	return sentences, nil
}
