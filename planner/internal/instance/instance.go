// Package instance is the solver's view of a problem: numbered clients and
// sites, whole amounts, and costs per cost period.
package instance

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/space"
)

// AnySite is the pin of a client that every site may serve.
const AnySite = -1

// Instance is read-only once built. Every demand and capacity is above zero,
// and the capacities add up to the demand or more.
type Instance struct {
	// Space numbers the clients first, and then the sites.
	Space  *space.Space
	Demand []int64
	// Pin is, for each client, the only site that may serve it, or AnySite.
	Pin      []int
	Capacity []int64
	Opening  []float64
	// Handling is each site's cost for a unit of load, or nil for none.
	Handling []float64
	// Vehicle is the capacity of a vehicle (ū).
	Vehicle  int64
	TourCost float64
	// Rate is the cost of one unit of distance.
	Rate float64

	// Rules and Limits hold for every tour. Every client has a site that
	// [Instance.Serves] it: its pin, if it has one.
	Rules  Rules
	Limits []Limit
	// Reach, if set, limits the distance from a site to each of its clients.
	Reach *Limit
	// Quota, if set, leaves room for sites that hold the demand.
	Quota *Quota

	// Home, if set, is the site that each client had before, or AnySite. Serving it
	// from another costs MovePrice.
	Home      []int
	MovePrice float64
}

// Moving is a stop's part of the price on serving its client from a site.
func (in *Instance) Moving(stop Stop, site int) float64 {
	if in.Home == nil || in.Home[stop.Client] == AnySite || in.Home[stop.Client] == site {
		return 0
	}
	return in.MovePrice * float64(stop.Amount) / float64(in.Demand[stop.Client])
}

// Clients is the number of clients.
func (in *Instance) Clients() int { return len(in.Demand) }

// Sites is the number of sites.
func (in *Instance) Sites() int { return len(in.Capacity) }

// Place is a site's number in the space. A client's is its own number.
func (in *Instance) Place(site int) int { return len(in.Demand) + site }

// ClientIndex builds an index whose items are the clients.
func (in *Instance) ClientIndex() *space.Index {
	return in.Space.Index(space.Range(0, in.Clients()))
}

// SiteIndex builds an index whose items are the sites.
func (in *Instance) SiteIndex() *space.Index {
	return in.Space.Index(space.Range(in.Clients(), in.Space.Size()))
}

// TotalDemand is the sum of all demands.
func (in *Instance) TotalDemand() int64 {
	var total int64
	for _, demand := range in.Demand {
		total += demand
	}
	return total
}

// HandlingAt is the cost of one unit of load at the site.
func (in *Instance) HandlingAt(site int) float64 {
	if in.Handling == nil {
		return 0
	}
	return in.Handling[site]
}

// Toll is what an edge between the place and a site costs on top of its length:
// half the cost of a tour for a client, since a tour has two such edges.
func (in *Instance) Toll(place int) float64 {
	if place < in.Clients() {
		return in.TourCost / 2
	}
	return 0
}

// Link is the cost of the edge between a place and a site, c(v, w).
func (in *Instance) Link(place, site int) float64 {
	return in.Rate*in.Space.Span(place, in.Place(site)) + in.Toll(place)
}

// Tree is a minimum spanning tree of the graph of Lemma 1, in which an edge to a
// site also costs half the site's opening.
type Tree struct {
	// Edges join two clients, or a client and its Site.
	Edges []space.Edge
	// Site is the cheapest site to link each client to.
	Site []int
	// Weight is the tree bound.
	Weight float64
}

// SpanningTree computes the tree that both the clustering and a bound rest on.
func (in *Instance) SpanningTree() *Tree {
	halves := make([]float64, in.Sites())
	for site, opening := range in.Opening {
		halves[site] = opening / 2
	}
	sites := in.SiteIndex().Priced(halves)
	tree := &Tree{Site: make([]int, in.Clients())}
	toSite := make([]float64, in.Clients())
	for client := range toSite {
		tree.Site[client], toSite[client] = sites.Cheapest(client, in.Rate, math.Inf(1))
		toSite[client] += in.Toll(client)
	}
	tree.Edges = in.ClientIndex().SpanningTree(in.Rate, make([]float64, in.Clients()), toSite)
	for _, edge := range tree.Edges {
		tree.Weight += edge.Weight
	}
	return tree
}
