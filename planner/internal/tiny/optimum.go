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
	// best[used][cargo] is the least cost from the sites so far, with that many
	// counted towards the quota.
	best := make([][]float64, in.Sites()+2)
	for used := range best {
		best[used] = slices.Repeat([]float64{math.Inf(1)}, len(all))
	}
	best[0][0] = 0
	for site := range in.Sites() {
		alone := siteCosts(in, site, all)
		for used := site; used >= 0; used-- {
			before, after := slices.Clone(best[used]), best[used]
			if in.Quota.Counts(site) {
				after = best[used+1]
			}
			for whole := 1; whole < len(all); whole++ {
				for _, part := range all[whole].parts[1:] {
					after[whole] = min(after[whole], before[whole-part]+in.Opening[site]+alone[part])
				}
			}
		}
	}
	least := math.Inf(1)
	for used, costs := range best {
		if in.Quota.Breach(used) == 0 {
			least = min(least, costs[len(all)-1])
		}
	}
	return least
}

// siteCosts gives the least cost of each cargo from one site.
func siteCosts(in *instance.Instance, site int, all []cargo) []float64 {
	tour, alone := tourCosts(in, site), make([]float64, len(all))
	for whole := 1; whole < len(all); whole++ {
		alone[whole] = math.Inf(1)
		for _, part := range all[whole].parts[1:] {
			if load := all[part].load; load <= in.Vehicle && all[whole].load <= in.Capacity[site] {
				alone[whole] = min(alone[whole], alone[whole-part]+tour[all[part].clients]+in.HandlingAt(site)*float64(load))
			}
		}
	}
	return alone
}

// tourCosts prices the best tour from the site through each set of clients, by
// trying every order.
func tourCosts(in *instance.Instance, site int) []float64 {
	costs := slices.Repeat([]float64{math.Inf(1)}, 1<<in.Clients())
	var extend func(visited int, stops []instance.Stop)
	extend = func(visited int, stops []instance.Stop) {
		if tour := (instance.Tour{Site: site, Stops: stops}); in.Allows(tour) {
			costs[visited] = min(costs[visited], in.TourCost+in.Rate*in.Length(tour))
		}
		for client, pin := range in.Pin {
			if visited&(1<<client) == 0 && (pin == instance.AnySite || pin == site) && in.Reaches(client, site) {
				extend(visited|1<<client, append(stops, instance.Stop{Client: client}))
			}
		}
	}
	extend(0, make([]instance.Stop, 0, in.Clients()))
	return costs
}
