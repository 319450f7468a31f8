package tiny

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// SplitOptimum is the least cost of a plan within the capacities, pins and rules
// that may split any demand in whole units, or +Inf if there is none. The work
// grows with the product of the demands: four of up to five take milliseconds.
func SplitOptimum(in *instance.Instance) float64 {
	var lots []lot
	for client, demand := range in.Demand {
		lots = append(lots, lot{client, 1, int(demand)})
	}
	return optimum(in, lots)
}

// Optimum is like [SplitOptimum] with one visit to each client. A demand above a
// vehicle is full loads plus a remainder. Eight clients take milliseconds.
func Optimum(in *instance.Instance) float64 {
	var lots []lot
	for client, demand := range in.Demand {
		lots = append(lots, lot{client, in.Vehicle, int(demand / in.Vehicle)})
		if rest := demand % in.Vehicle; rest > 0 {
			lots = append(lots, lot{client, rest, 1})
		}
	}
	return optimum(in, lots)
}

// lot is a number of equal parcels for one client.
type lot struct {
	client int
	size   int64
	count  int
}

// cargo is a choice of parcels. Cargoes are numbered with a digit for each lot,
// so taking a part from a cargo subtracts its number.
type cargo struct {
	load int64
	// clients has a bit for each client served.
	clients int
	// parts lists the cargoes within this one, the empty one first.
	parts []int
}

func cargoes(lots []lot) []cargo {
	all := []cargo{{parts: []int{0}}}
	for _, l := range lots {
		stride := len(all)
		for count := 1; count <= l.count; count++ {
			for _, base := range all[:stride] {
				c := cargo{load: base.load + int64(count)*l.size, clients: base.clients | 1<<l.client}
				for taken := range count + 1 {
					for _, part := range base.parts {
						c.parts = append(c.parts, part+taken*stride)
					}
				}
				all = append(all, c)
			}
		}
	}
	return all
}

func optimum(in *instance.Instance, lots []lot) float64 {
	all := cargoes(lots)
	// The least cost of each cargo: from the sites so far, and from the present one.
	best := slices.Repeat([]float64{math.Inf(1)}, len(all))
	best[0] = 0
	for site, capacity := range in.Capacity {
		tour, alone, before := tourCosts(in, site), make([]float64, len(all)), slices.Clone(best)
		for whole := 1; whole < len(all); whole++ {
			alone[whole] = math.Inf(1)
			for _, part := range all[whole].parts[1:] {
				if all[part].load <= in.Vehicle && all[whole].load <= capacity {
					alone[whole] = min(alone[whole], alone[whole-part]+tour[all[part].clients])
				}
			}
			for _, part := range all[whole].parts[1:] {
				best[whole] = min(best[whole], before[whole-part]+in.Opening[site]+alone[part])
			}
		}
	}
	return best[len(best)-1]
}

// tourCosts prices the best tour from the site through each set of clients, by
// trying every order.
func tourCosts(in *instance.Instance, site int) []float64 {
	costs := slices.Repeat([]float64{math.Inf(1)}, 1<<in.Clients())
	var extend func(visited, stops, at int, length float64)
	extend = func(visited, stops, at int, length float64) {
		if closed := length + in.Space.Distance(at, in.Place(site)); in.Rules.Allow(stops, closed) {
			costs[visited] = min(costs[visited], in.TourCost+in.Rate*closed)
		}
		for client, pin := range in.Pin {
			if visited&(1<<client) == 0 && (pin == instance.AnySite || pin == site) {
				extend(visited|1<<client, stops+1, client, length+in.Space.Distance(at, client))
			}
		}
	}
	extend(0, 0, in.Place(site), 0)
	return costs
}
