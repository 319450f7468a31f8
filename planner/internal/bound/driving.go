package bound

import (
	"context"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

const drivingSteps = 25

// drivingBound is at or below the cost of the distance driven in any plan.
//
// With all sites merged into one root and repeat visits cut short, the tours are
// a spanning tree plus one more root edge for each tour. Every client then has
// two edges, and the root has two for each of the fewest tours or more. Both
// rules are priced instead of enforced, as Held and Karp did for one tour.
func drivingBound(ctx context.Context, in *instance.Instance) float64 {
	n := in.Clients()
	clients, sites := in.ClientIndex(), in.SiteIndex().Priced(make([]float64, in.Sites()))
	nearest := make([]float64, n)
	for client := range nearest {
		_, nearest[client] = sites.Cheapest(client, in.Rate, math.Inf(1))
	}
	rootEdges := 2 * fewestTours(in)
	prices, toRoot := make([]float64, n), make([]float64, n)
	surplus, direction := make([]float64, n), make([]float64, n)
	var best, step float64
	for round := 0; round < drivingSteps && ctx.Err() == nil; round++ {
		// A client whose root edge is paid for takes it twice, so the root's price
		// is set where about one client for every two tours does.
		for client := range toRoot {
			toRoot[client] = nearest[client] + prices[client]
		}
		rootPrice := max(0, slices.Sorted(slices.Values(toRoot))[int(rootEdges)/4])
		value := rootEdges * rootPrice
		for client := range toRoot {
			toRoot[client] -= rootPrice
			surplus[client] = -2
			value -= 2 * prices[client]
			if toRoot[client] < 0 {
				value += toRoot[client]
				surplus[client]++
			}
		}
		for _, edge := range clients.SpanningTree(in.Rate, prices, toRoot) {
			value += edge.Weight
			if surplus[edge.A]++; edge.B != space.Root {
				surplus[edge.B]++
			}
		}
		if round == 0 {
			step = 0.25 * math.Abs(value) / float64(n)
		}
		best, step = max(best, value), step*0.87
		for client := range prices {
			direction[client] = 0.7*surplus[client] + 0.3*direction[client]
			prices[client] += step * direction[client]
		}
	}
	return best
}

// fewestTours counts the tours that can each be given a client of their own, and
// so survive when repeat visits are cut short. By König's theorem that is the
// size of a set of tours and clients that covers all deliveries, and each
// member covers at most one vehicle of the demands as capped here.
func fewestTours(in *instance.Instance) float64 {
	var capped int64
	for _, demand := range in.Demand {
		capped += min(demand, in.Vehicle)
	}
	return float64((capped + in.Vehicle - 1) / in.Vehicle)
}
