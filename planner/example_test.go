package planner_test

import (
	"context"
	"fmt"

	"github.com/depotplan/depotplan/planner"
)

func ExampleSolve() {
	problem := &planner.Problem{
		Clients: []planner.Client{
			{ID: "Bakery", At: planner.Point{X: 3, Y: 0}, Demand: 3 * planner.Unit},
			{ID: "Grocer", At: planner.Point{X: 3, Y: 4}, Demand: 5 * planner.Unit},
		},
		Sites: []planner.Site{
			{ID: "Town", At: planner.Point{X: 0, Y: 0}, Capacity: 20 * planner.Unit, FixedCost: 1000},
			{ID: "Harbour", At: planner.Point{X: 30, Y: 0}, Capacity: 20 * planner.Unit, FixedCost: 400},
		},
		Vehicle:   planner.Vehicle{Capacity: 8 * planner.Unit},
		Costs:     planner.Costs{PerDistance: 1, Rounds: 50},
		Distances: planner.Distances{Metric: planner.Euclidean},
	}
	plan, err := planner.Solve(context.Background(), problem, planner.Options{Iterations: 1000})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("cost:", plan.Cost.Total)
	for _, tour := range plan.Tours {
		fmt.Printf("from %s: %d stops, load %s, distance %v\n", tour.Site, len(tour.Stops), tour.Load, tour.Distance)
	}
	// Output:
	// cost: 1600
	// from Town: 2 stops, load 8, distance 12
}
