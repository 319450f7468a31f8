package facility

import (
	"context"
	"slices"
)

// packRounds bounds how often the fine of an overloaded site is raised.
const packRounds = 300

// pack looks for an assignment within the capacities, as a start for HiGHS,
// which is slow to find one by itself. It shifts and swaps customers, and fines
// each site's overload more for as long as it lasts, which drives the excess
// towards sites with room, and in the end opens one.
func (p *Problem) pack(ctx context.Context, start []int) []int {
	k := &packing{Problem: p, site: slices.Clone(start), cost: make([]float64, len(start)),
		members: make([][]int, p.in.Sites()), load: make([]int64, p.in.Sites()), fine: make([]float64, p.in.Sites())}
	fine := 1e-9
	for i, site := range start {
		k.place(i, site)
		fine += 0.1 * k.cost[i] / float64(p.total)
	}
	for site := range k.fine {
		k.fine[site] = fine
	}
	best := start
	for round := 0; round < packRounds && ctx.Err() == nil; round++ {
		moved := false
		for i := range k.site {
			moved = k.improve(i) || moved
		}
		stretch := p.stretch(k.site)
		if stretch <= p.stretch(best) {
			best = slices.Clone(k.site)
		}
		if stretch == 1 && !moved {
			break
		}
		for site, load := range k.load {
			if load > p.in.Capacity[site] {
				k.fine[site] *= 1.3
			}
		}
	}
	return best
}

type packing struct {
	*Problem
	site    []int
	cost    []float64
	members [][]int
	load    []int64
	fine    []float64
}

func (k *packing) place(customer, site int) {
	demand := k.Customers[customer].Demand
	k.site[customer], k.cost[customer] = site, k.UnitCost(customer, site)*float64(demand)
	k.members[site] = append(k.members[site], customer)
	k.load[site] += demand
}

func (k *packing) move(customer, to int) {
	from := k.site[customer]
	k.members[from] = slices.DeleteFunc(k.members[from], func(other int) bool { return other == customer })
	k.load[from] -= k.Customers[customer].Demand
	k.place(customer, to)
}

// change is what a change of load does to a site's opening cost and fine.
func (k *packing) change(site int, amount int64) float64 {
	before, after, capacity := k.load[site], k.load[site]+amount, k.in.Capacity[site]
	opened := min(after, 1) - min(before, 1)
	return float64(opened)*k.Opening[site] + k.fine[site]*float64(max(0, after-capacity)-max(0, before-capacity))
}

// improve makes the customer's best shift or swap, if one pays.
func (k *packing) improve(customer int) bool {
	from, demand := k.site[customer], k.Customers[customer].Demand
	bestSite, bestPartner, least := none, none, -1e-9*(k.cost[customer]+1)
	for _, arc := range k.arcs[customer] {
		if arc.Site == from {
			continue
		}
		shift := arc.Cost*float64(demand) - k.cost[customer]
		if delta := shift + k.change(from, -demand) + k.change(arc.Site, demand); delta < least {
			bestSite, bestPartner, least = arc.Site, none, delta
		}
		if shift >= 0 && k.load[from] <= k.in.Capacity[from] {
			continue
		}
		for _, partner := range k.members[arc.Site] {
			other := k.Customers[partner].Demand
			delta := shift - k.cost[partner] + k.change(from, other-demand) + k.change(arc.Site, demand-other)
			if delta < least {
				if delta += k.UnitCost(partner, from) * float64(other); delta < least {
					bestSite, bestPartner, least = arc.Site, partner, delta
				}
			}
		}
	}
	if bestPartner != none {
		k.move(bestPartner, from)
	}
	if bestSite != none {
		k.move(customer, bestSite)
	}
	return bestSite != none
}
