package search

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/flow"
)

// mostGroups bounds the groups of neighbouring clients on which sets are priced.
const mostGroups = 128

// siteSet is a set of open sites with its estimated cost.
type siteSet struct {
	open     []bool
	estimate float64
	// From the prices of its flow: no set's estimate is below base plus the value
	// of each of its sites.
	base         float64
	value, price []float64
}

func key(open []bool) string {
	bytes := make([]byte, len(open))
	for site, isOpen := range open {
		if isOpen {
			bytes[site] = 1
		}
	}
	return string(bytes)
}

// ranking searches for the sets of sites with the lowest estimates: opening costs
// plus a weight times the radial cost within the capacities.
type ranking struct {
	*network
	flow   *flow.Network
	demand []int64
	total  int64
	random *rand.Rand
	// top holds the best sets by rising estimate, up to its capacity.
	top    []siteSet
	seen   map[string]bool
	offers []facility.Offer
	// needs lists sets of sites, of each of which one must be open.
	needs [][]int
}

// rankSites returns up to count sets, the best first. It changes a few sites of a
// good set at random, again and again, until it has done the given work.
func (n *network) rankSites(ctx context.Context, start []bool, weight float64, count int, work int64, seed uint64) (sets []siteSet, done int64) {
	r := &ranking{network: n, total: n.TotalDemand(), random: rand.New(rand.NewPCG(seed, 3)), top: make([]siteSet, 0, count), seen: map[string]bool{}}
	r.needs = n.choices()
	r.connect(start, weight)
	r.price(start)
	trial := make([]bool, n.Sites())
	for idle := 0; r.flow.Work < work && idle < 200*count && ctx.Err() == nil; idle++ {
		parent := r.top[int(float64(len(r.top))*math.Pow(r.random.Float64(), 3))]
		copy(trial, parent.open)
		r.flow.Work += int64(8 * len(trial))
		if r.mutate(trial) && r.allowed(trial) && r.promising(trial, parent) {
			if r.price(trial) {
				idle = 0
			}
		}
	}
	return r.top, r.flow.Work
}

func (r *ranking) connect(open []bool, weight float64) {
	bounds := halves(r.Clients(), mostGroups)
	r.flow = flow.New(len(bounds)-1, r.Capacity, open)
	for group := range len(bounds) - 1 {
		var demand int64
		arcs := make([]flow.Arc, r.Sites()+1)
		for client := bounds[group]; client < bounds[group+1]; client++ {
			demand += r.Demand[client]
			for site := range r.Sites() {
				arcs[site].Cost += r.Space.Span(client, r.Place(site)) * float64(r.Demand[client])
			}
		}
		spill := 1e-9
		for site := range arcs {
			arcs[site] = flow.Arc{Site: site, Cost: arcs[site].Cost * weight * 2 * r.rate / float64(r.Vehicle) / float64(demand)}
			if site < r.Sites() {
				arcs[site].Cost += r.HandlingAt(site)
			}
			spill = max(spill, 2*arcs[site].Cost)
		}
		arcs[r.flow.Spill()].Cost = spill
		r.flow.Connect(group, arcs...)
		r.flow.Serve(group, demand)
		r.demand = append(r.demand, demand)
	}
}

// mutate closes up to three sites, and opens others until the demand is held, and
// sometimes one more. It returns false if the demand is not held.
func (r *ranking) mutate(open []bool) bool {
	toggle := func(to bool) int64 {
		for range 4 * len(open) {
			if site := r.random.IntN(len(open)); open[site] != to {
				open[site] = to
				return r.Capacity[site]
			}
		}
		return 0
	}
	closings := [...]int{0, 1, 1, 1, 2, 2, 2, 3}[r.random.IntN(8)]
	for range closings {
		toggle(false)
	}
	missing := r.total
	for site, isOpen := range open {
		if isOpen {
			missing = max(0, missing-r.Capacity[site])
		}
	}
	wanted := closings + [...]int{-1, 0, 0, 1}[r.random.IntN(4)]
	for opened := 0; opened < wanted || missing > 0 && opened < 8; opened++ {
		missing = max(0, missing-toggle(true))
	}
	return missing == 0
}

// allowed says whether the set meets the quota, and has a site for every client.
func (r *ranking) allowed(open []bool) bool {
	isOpen := func(site int) bool { return open[site] }
	for _, sites := range r.needs {
		if r.flow.Work += 4; !slices.ContainsFunc(sites, isOpen) {
			return false
		}
	}
	return r.Quota.Breach(r.Quota.Used(isOpen)) == 0
}

// promising says whether the set is new and might enter the top, by two lower
// bounds from the parent's prices.
func (r *ranking) promising(open []bool, parent siteSet) bool {
	limit := math.Inf(1)
	if len(r.top) == cap(r.top) {
		limit = r.top[len(r.top)-1].estimate
	}
	quick, slow := parent.base, 0.0
	for site, isOpen := range open {
		if isOpen {
			quick += parent.value[site]
			slow += r.radial.Opening[site] - parent.price[site]*float64(r.Capacity[site])
		}
	}
	if quick >= limit || r.seen[key(open)] {
		return false
	}
	r.seen[key(open)] = true
	for group, demand := range r.demand {
		worth := math.Inf(1)
		for _, arc := range r.flow.Arcs(group) {
			if r.flow.Work++; arc.Cost >= worth {
				break
			}
			if arc.Site < len(open) && open[arc.Site] {
				worth = min(worth, arc.Cost+parent.price[arc.Site])
			}
		}
		slow += worth * float64(demand)
	}
	return slow < limit
}

// price works out a set's estimate, and says whether it entered the top.
func (r *ranking) price(open []bool) bool {
	r.seen[key(open)] = true
	set := siteSet{}
	for site, isOpen := range open {
		if isOpen {
			if set.estimate += r.radial.Opening[site]; !r.flow.IsOpen(site) {
				r.flow.Open(site)
			}
		}
	}
	for site, isOpen := range open {
		if !isOpen && r.flow.IsOpen(site) {
			r.flow.Close(site, math.Inf(1))
		}
	}
	set.estimate += r.flow.Cost()
	rank, _ := slices.BinarySearchFunc(r.top, set, func(a, b siteSet) int { return cmp.Compare(a.estimate, b.estimate) })
	if rank == cap(r.top) {
		return false
	}
	set.open, set.value, set.price = slices.Clone(open), make([]float64, len(open)), make([]float64, len(open))
	for group, demand := range r.demand {
		set.base += r.flow.Worth(group) * float64(demand)
	}
	for site, isOpen := range open {
		r.offers = r.offers[:0]
		for _, inlet := range r.flow.Inlets(site) {
			if gain := r.flow.Worth(inlet.Customer) - inlet.Cost; gain > 0 {
				r.offers = append(r.offers, facility.Offer{Gain: gain, Amount: r.demand[inlet.Customer]})
			}
		}
		if set.value[site] = r.radial.Opening[site] - facility.Fill(r.offers, r.Capacity[site]); isOpen {
			set.price[site] = r.flow.Price(site)
		}
	}
	r.flow.Work += int64(len(open) * len(r.demand))
	r.top = slices.Insert(r.top[:min(len(r.top), cap(r.top)-1)], rank, set)
	return true
}
