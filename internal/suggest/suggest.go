// Package suggest proposes candidate sites at the centres of demand.
package suggest

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// MaxSites is the most that are proposed at once.
const MaxSites = 100

const (
	// maxSample bounds the work: more clients than this hardly move a centre.
	maxSample = 3000
	rounds    = 15
	// effort is the number of distances that all the restarts together may take.
	effort = 3e6
)

// Proposal is a place for a new site.
type Proposal struct {
	// Near is the client at whose location it stands, so that it is never at sea.
	Near planner.Client
	// Clients and Demand count those to whom it would be the nearest site.
	Clients int
	Demand  planner.Amount
}

// Name calls the site after its client.
func (p Proposal) Name() string { return fmt.Sprintf("Near %.190s", cmp.Or(p.Near.Name, p.Near.ID)) }

// Sites proposes up to count places that, with the sites there are, shorten the
// way to the demand: a weighted k-median. The same data gives the same proposals,
// the one with the most demand first.
func Sites(clients []planner.Client, sites []planner.Site, count int, planar bool) []Proposal {
	var all []weighted
	for row, client := range clients {
		if client.Demand > 0 && !client.SwitchedOff {
			all = append(all, weighted{vector: embed(client.At, planar), weight: client.Demand.Float(), row: row, reach: math.Inf(1)})
		}
	}
	var standing []vector
	for _, site := range sites {
		if site.State != planner.Excluded {
			standing = append(standing, embed(site.At, planar))
		}
	}
	for i := range all {
		_, all[i].reach = nearest(standing, all[i].vector)
	}
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return propose(clients, all, bestCentres(all[:min(len(all), maxSample)], count, random))
}

func bestCentres(points []weighted, count int, random *rand.Rand) (best []vector) {
	least := math.Inf(1)
	for range max(1, min(20, effort/(1+len(points)*count*rounds))) {
		centres := seed(points, count, random)
		var cost float64
		for range rounds {
			cost = improve(points, centres)
		}
		if cost < least {
			best, least = centres, cost
		}
	}
	return best
}

// propose moves each centre to its nearest client, and drops those that serve nobody.
func propose(clients []planner.Client, points []weighted, centres []vector) []Proposal {
	proposals := make([]Proposal, len(centres))
	for i, centre := range centres {
		near := slices.MinFunc(points, func(a, b weighted) int { return cmp.Compare(a.squared(&centre), b.squared(&centre)) })
		centres[i], proposals[i].Near = near.vector, clients[near.row]
	}
	for _, point := range points {
		if at, distance := nearest(centres, point.vector); distance < point.reach {
			proposals[at].Clients++
			proposals[at].Demand = min(planner.MaxAmount, proposals[at].Demand+clients[point.row].Demand)
		}
	}
	proposals = slices.DeleteFunc(proposals, func(p Proposal) bool { return p.Clients == 0 })
	slices.SortStableFunc(proposals, func(a, b Proposal) int { return cmp.Compare(b.Demand, a.Demand) })
	return proposals
}

// Figures gives the capacity and the fixed cost to offer for new sites: the medians
// of the sites there are. With none, the capacity lets half of the proposals serve
// all the demand, and no cost can be guessed.
func Figures(proposals []Proposal, sites []planner.Site) (capacity planner.Amount, fixedCost *float64) {
	if len(sites) > 0 {
		sorted := slices.SortedFunc(slices.Values(sites), func(a, b planner.Site) int { return cmp.Compare(a.Capacity, b.Capacity) })
		capacity = sorted[len(sorted)/2].Capacity
		slices.SortFunc(sorted, func(a, b planner.Site) int { return cmp.Compare(a.FixedCost, b.FixedCost) })
		return capacity, &sorted[len(sorted)/2].FixedCost
	}
	for _, proposal := range proposals {
		capacity += proposal.Demand / planner.Amount(max(1, len(proposals)/2))
	}
	return min(planner.MaxAmount, (capacity/planner.Unit+1)*planner.Unit), nil
}
