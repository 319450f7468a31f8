package osrm

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// maxRoutePoints is OSRM's default limit.
const maxRoutePoints = 500

// Trace gives the path of each of a plan's tours along the roads, from its site
// and back. A plan is good without them, so a failure leaves paths nil and
// gives a note that says why.
func (c *Client) Trace(ctx context.Context, problem *planner.Problem, plan *planner.Plan, progress func(done float64)) (paths [][]planner.Point, notes []string) {
	sites, clients := map[string]planner.Point{}, map[string]planner.Point{}
	for _, site := range problem.Sites {
		sites[site.ID] = site.At
	}
	for _, client := range problem.Clients {
		clients[client.ID] = client.At
	}
	paths = make([][]planner.Point, len(plan.Tours))
	var traced atomic.Int64
	err := inParallel(ctx, len(paths), progress, func(ctx context.Context, i int) error {
		home := sites[plan.Tours[i].Site]
		points := []string{labelOf(home)}
		for _, stop := range plan.Tours[i].Stops {
			points = append(points, labelOf(clients[stop.Client]))
		}
		path, err := c.route(ctx, append(points, labelOf(home)))
		if err == nil {
			paths[i] = slices.Compact(slices.Concat([]planner.Point{home}, path, []planner.Point{home}))
			traced.Add(1)
		} else if code := verdictOf(err).Code; code != "NoRoute" && code != "NoSegment" {
			return err
		}
		return nil
	})
	if straight := len(paths) - int(traced.Load()); straight > 0 {
		reason := "the OSRM server found no route"
		if err != nil {
			reason = err.Error()
		}
		notes = []string{fmt.Sprintf("Straight lines stand in for the roads of %s on the map: %s. Distances and costs are those of the roads.",
			wording.Plural(straight, "tour"), reason)}
	}
	return paths, notes
}

func (c *Client) route(ctx context.Context, points []string) ([]planner.Point, error) {
	if len(points) <= maxRoutePoints {
		path, err := c.requestRoute(ctx, points)
		if !tooLarge(err) || len(points) == 2 {
			return path, err
		}
	}
	middle := len(points) / 2
	first, err := c.route(ctx, points[:middle+1])
	if err != nil {
		return nil, err
	}
	second, err := c.route(ctx, points[middle:])
	return append(first, second...), err
}

func (c *Client) requestRoute(ctx context.Context, points []string) ([]planner.Point, error) {
	var answer struct {
		Routes []struct {
			Geometry struct{ Coordinates [][2]float64 }
		}
	}
	// A table lets a vehicle turn at a stop, so the path must too.
	if err := c.get(ctx, "route", points, "overview=full&geometries=geojson&continue_straight=false", &answer); err != nil {
		return nil, err
	}
	if len(answer.Routes) == 0 || len(answer.Routes[0].Geometry.Coordinates) == 0 {
		return nil, c.nonsense("route")
	}
	var path []planner.Point
	for _, at := range answer.Routes[0].Geometry.Coordinates {
		if math.Abs(at[0]) > 180 || math.Abs(at[1]) > 90 {
			return nil, c.nonsense("route")
		}
		path = append(path, planner.Point{X: at[0], Y: at[1]})
	}
	return path, nil
}
