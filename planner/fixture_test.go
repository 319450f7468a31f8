package planner_test

import (
	"context"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

const unit = planner.Unit

// network has two sites far apart, each with two clients that fill one vehicle.
func network() *planner.Problem {
	return &planner.Problem{
		Clients: []planner.Client{
			{ID: "A", At: planner.Point{X: 3}, Demand: 4 * unit},
			{ID: "B", Name: "Bakery", At: planner.Point{X: 3, Y: 4}, Demand: 4 * unit},
			{ID: "C", At: planner.Point{X: 103}, Demand: 4 * unit},
			{ID: "D", At: planner.Point{X: 103, Y: 4}, Demand: 4 * unit},
		},
		Sites: []planner.Site{
			{ID: "West", Capacity: 20 * unit, FixedCost: 10},
			{ID: "East", At: planner.Point{X: 100}, Capacity: 20 * unit, FixedCost: 10},
		},
		Vehicle:   planner.Vehicle{Capacity: 8 * unit},
		Costs:     planner.Costs{PerDistance: 1, PerTour: 2, Rounds: 5},
		Distances: planner.Distances{Metric: planner.Euclidean},
	}
}

// tabulate gives a planar problem its distances as a matrix, for a test to change.
func tabulate(p *planner.Problem) *planner.Distances {
	var points []planner.Point
	for _, site := range p.Sites {
		points = append(points, site.At)
	}
	for _, client := range p.Clients {
		points = append(points, client.At)
	}
	p.Distances.Metric = planner.FromMatrix
	for _, from := range points {
		for _, to := range points {
			p.Distances.Matrix = append(p.Distances.Matrix, math.Hypot(from.X-to.X, from.Y-to.Y))
		}
	}
	return &p.Distances
}

// generated gives a tiny instance as a problem with a matrix, and its optimum with splits.
func generated(seed uint64) (*planner.Problem, float64) {
	in := tiny.Instance(seed, tiny.Shape{Clients: 4, Sites: 3, Demand: 4, Vehicle: 8, Matrices: true})
	p := &planner.Problem{
		Vehicle:   planner.Vehicle{Capacity: planner.Amount(in.Vehicle) * unit},
		Costs:     planner.Costs{PerDistance: in.Rate / 2, PerTour: in.TourCost / 2, Rounds: 2},
		Distances: planner.Distances{Metric: planner.FromMatrix},
	}
	var places []int
	for site, capacity := range in.Capacity {
		p.Sites = append(p.Sites, planner.Site{ID: fmt.Sprint("S", site), Capacity: planner.Amount(capacity) * unit, FixedCost: in.Opening[site]})
		places = append(places, in.Place(site))
	}
	for client, demand := range in.Demand {
		p.Clients = append(p.Clients, planner.Client{ID: fmt.Sprint("C", client), Demand: planner.Amount(demand) * unit})
		places = append(places, client)
	}
	for _, from := range places {
		for _, to := range places {
			p.Distances.Matrix = append(p.Distances.Matrix, in.Space.Distance(from, to))
		}
	}
	return p, tiny.SplitOptimum(in)
}

// solve fails the test unless there is a plan, which Solve has then verified.
func solve(t *testing.T, p *planner.Problem, options planner.Options) *planner.Plan {
	t.Helper()
	return solveWithin(t.Context(), t, p, options)
}

func solveWithin(ctx context.Context, t *testing.T, p *planner.Problem, options planner.Options) *planner.Plan {
	t.Helper()
	switch options.Method {
	case planner.Search:
		options.Iterations = 200
	case planner.IntegerDoubleTree, planner.IntegerLinKernighan:
		tiny.NeedHiGHS(t)
		fallthrough
	default:
		options.TimeLimit = 5 * time.Minute
	}
	plan, err := planner.Solve(ctx, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func forEachMethod(t *testing.T, test func(*testing.T, planner.Method)) {
	for _, method := range planner.Methods() {
		t.Run(string(method), func(t *testing.T) { test(t, method) })
	}
}
