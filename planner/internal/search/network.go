package search

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// network is the instance with what the search derives from it once.
type network struct {
	*instance.Instance
	// visits are the deliveries: one for each client, or for a demand above a
	// vehicle, full loads and a remainder. firstVisit gives each client's first,
	// and one more entry for the end.
	visits     []instance.Stop
	firstVisit []int
	clients    *space.Index
	sites      *space.Index
	// radial serves each visit straight from a site, as an estimate of the tours.
	radial *facility.Problem
	// rate converts costs to distances. It is above zero even if driving is free.
	rate float64
}

func newNetwork(in *instance.Instance) *network {
	n := &network{Instance: in, clients: in.ClientIndex(), sites: in.SiteIndex(), rate: in.Rate}
	full := min(in.Vehicle, slices.Max(in.Capacity))
	places := space.Range(0, in.Clients())
	var customers []facility.Customer
	for client, demand := range in.Demand {
		n.firstVisit = append(n.firstVisit, len(n.visits))
		for ; demand > 0; demand -= min(demand, full) {
			n.visits = append(n.visits, instance.Stop{Client: client, Amount: min(demand, full)})
			customers = append(customers, facility.Customer{
				Places: places[client : client+1], Demand: min(demand, full), Weight: 2 / float64(in.Vehicle), Pinned: in.Pin[client] != instance.AnySite,
			})
		}
	}
	n.firstVisit = append(n.firstVisit, len(n.visits))
	opening := slices.Clone(in.Opening)
	for _, site := range in.Pin {
		if site != instance.AnySite {
			opening[site] = 0
		}
	}
	n.radial = facility.New(in, customers, opening)
	if n.rate == 0 {
		n.rate = n.negligibleRate()
	}
	return n
}

// negligibleRate prices distance so low that it only breaks ties.
func (n *network) negligibleRate() float64 {
	cheapest, length := math.Inf(1), 1.0
	for _, cost := range append(slices.Concat(n.Opening, n.Handling), n.TourCost) {
		if cost > 0 {
			cheapest = min(cheapest, cost)
		}
	}
	for _, visit := range n.visits {
		length += 2 * n.Space.Span(visit.Client, n.Place(0))
	}
	return min(1, 1e-3*cheapest/length)
}
