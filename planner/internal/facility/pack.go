package facility

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// packNeighbours is how many other sites a customer may move to, and
	// packCandidates how many customers are tried on each side of a border.
	packNeighbours = 4
	packCandidates = 12
	// packPatience is how many bids each site may make, on average, before the
	// least raise doubles. After packWarmUp doublings, the auction ends once
	// packDoublings in a row bring no gain, but not before packLeastBids.
	packWarmUp    = 6
	packPatience  = 12
	packDoublings = 3
	packLeastBids = 1500
)

// Pack moves customers from the sites given until every site is within its
// capacity, and returns the least overloaded assignment that it met. The start
// must obey the rules, and no site is opened beyond the quota.
//
// It is an auction. An overloaded site makes the shift or swap that sheds load
// most cheaply, at the prices of the sites that it overloads in turn, and raises
// its own price to what that cost. So the excess runs through full sites to one
// with room, or to a closed one once that is cheaper. What the auction leaves
// goes straight to sites with room, however far.
func (p *Problem) Pack(ctx context.Context, start []int) []int {
	k := &packing{
		Problem: p, site: slices.Clone(start), cost: make([]float64, len(start)),
		members: make([][]int, p.in.Sites()), load: make([]int64, p.in.Sites()), price: make([]float64, p.in.Sites()),
	}
	raise := 1e-9 * (1 + slices.Max(p.Opening)) / float64(p.total)
	for i, site := range start {
		k.place(i, site)
		raise += 0.05 * k.cost[i] / float64(p.total)
	}
	var queue []int
	var overload int64
	for site := range k.load {
		if k.over(site, 0) > 0 {
			queue, overload = append(queue, site), overload+k.over(site, 0)
		}
	}
	best, least, period := slices.Clone(start), overload, packPatience*max(4, len(queue))
	var moved []int
	for bid, gained := 1, max(packLeastBids, packWarmUp*period); len(queue) > 0 && bid < gained+packDoublings*period && ctx.Err() == nil; bid++ {
		site := queue[0]
		if k.over(site, 0) == 0 {
			queue = queue[1:]
			continue
		}
		if bid%period == 0 {
			raise *= 2
		}
		t := k.cheapestTransfer(site)
		if queue = queue[1:]; t.customer == none {
			continue
		}
		k.price[site] = max(k.price[site], t.perUnit) + raise
		overload -= k.over(site, 0) + k.over(t.to, 0)
		if k.move(t.customer, t.to); t.partner != none {
			k.move(t.partner, site)
			moved = append(moved, t.partner)
		}
		overload += k.over(site, 0) + k.over(t.to, 0)
		queue, moved = append(queue, site, t.to), append(moved, t.customer)
		if overload < least {
			for _, customer := range moved {
				best[customer] = k.site[customer]
			}
			least, moved, gained = overload, moved[:0], max(gained, bid)
		}
	}
	return p.fit(ctx, best)
}

type packing struct {
	*Problem
	site    []int
	cost    []float64
	members [][]int
	load    []int64
	price   []float64
}

// over is the site's overload after a change of load.
func (k *packing) over(site int, amount int64) int64 {
	return max(0, k.load[site]+amount-k.in.Capacity[site])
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

// shift is a customer's move to another site, and its change in cost.
type shift struct {
	customer, to int
	delta        float64
}

// transfer is a shift, with a partner that moves the other way or none.
type transfer struct {
	shift
	partner int
	perUnit float64
}

// shifts lists the moves of a site's customers to their nearest open sites, and
// to the nearest closed one, by site and then by rising cost.
func (k *packing) shifts(site int) []shift {
	var shifts []shift
	for _, customer := range k.members[site] {
		if k.Customers[customer].Pinned {
			continue
		}
		left := [2]int{1, packNeighbours}
		for _, arc := range k.arcs[customer] {
			if open := min(k.load[arc.Site], 1); arc.Site != site && left[open] > 0 {
				left[open]--
				shifts = append(shifts, shift{customer, arc.Site, arc.Cost*float64(k.Customers[customer].Demand) - k.cost[customer]})
			}
			if left == [2]int{} {
				break
			}
		}
	}
	slices.SortFunc(shifts, func(a, b shift) int {
		if a.to != b.to {
			return a.to - b.to
		}
		return cmp.Compare(a.delta, b.delta)
	})
	return shifts
}

// cheapestShifts lists the customers of one site that are cheapest to move to
// another. It reuses the buffer.
func (k *packing) cheapestShifts(from, to int, buffer []shift) []shift {
	shifts := buffer[:0]
	for _, customer := range k.members[from] {
		if k.Customers[customer].Pinned {
			continue
		}
		next := shift{customer, to, k.UnitCost(customer, to)*float64(k.Customers[customer].Demand) - k.cost[customer]}
		at := len(shifts)
		for shifts = append(shifts, next); at > 0 && shifts[at-1].delta > next.delta; at-- {
			shifts[at] = shifts[at-1]
		}
		shifts[at] = next
		shifts = shifts[:min(len(shifts), packCandidates)]
	}
	return shifts
}

func (k *packing) cheapestTransfer(site int) transfer {
	best := transfer{shift: shift{customer: none}, perUnit: math.Inf(1)}
	used := k.in.Quota.Used(func(site int) bool { return k.load[site] > 0 })
	consider := func(out shift, partner int, amount int64, delta float64) {
		if amount <= 0 || k.load[out.to] == 0 && k.in.Quota.Full(out.to, used) {
			return
		}
		if k.load[out.to] == 0 {
			delta += k.Opening[out.to]
		}
		delta += k.price[out.to] * float64(k.over(out.to, amount)-k.over(out.to, 0))
		if perUnit := delta / float64(min(amount, k.over(site, 0))); perUnit < best.perUnit {
			best = transfer{out, partner, perUnit}
		}
	}
	var back []shift
	shifts, first := k.shifts(site), 0
	for i, out := range shifts {
		if i == 0 || out.to != shifts[i-1].to {
			first, back = i, k.cheapestShifts(out.to, site, back)
		}
		demand := k.Customers[out.customer].Demand
		if consider(out, none, demand, out.delta); i-first >= packCandidates {
			continue
		}
		for _, in := range back {
			consider(out, in.customer, demand-k.Customers[in.customer].Demand, out.delta+in.delta)
		}
	}
	return best
}
