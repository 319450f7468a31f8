package facility

import (
	"context"
	"math"
	"slices"
)

// mostSwaps bounds the swaps that are weighed for one move while a shift would do.
const mostSwaps = 10_000_000

// fit removes overload by shifts and swaps with sites at any distance that have
// the room, each time the cheapest for a unit shed. Where sites hold only a few
// customers each, the room that fits is seldom next door, as Pack needs it to be.
func (p *Problem) fit(ctx context.Context, start []int) []int {
	f := &fitting{Problem: p, site: slices.Clone(start), room: slices.Clone(p.in.Capacity)}
	for i, site := range start {
		f.room[site] -= p.Customers[i].Demand
	}
	for moved := true; moved; {
		moved = false
		for site := range f.room {
			for f.room[site] < 0 && ctx.Err() == nil && f.relieveBest(ctx, site) {
				moved = true
			}
		}
	}
	// With no time left to choose, any customer leaves: a dear plan beats an overloaded one.
	for customer, site := range f.site {
		if f.room[site] < 0 && ctx.Err() != nil {
			f.relieve(ctx, site, []int{customer}, false)
		}
	}
	return f.site
}

type fitting struct {
	*Problem
	site []int
	room []int64
}

func (f *fitting) relieveBest(ctx context.Context, from int) bool {
	var members []int
	for customer, site := range f.site {
		if site == from {
			members = append(members, customer)
		}
	}
	return len(members)*len(f.site) > mostSwaps && f.relieve(ctx, from, members, false) || f.relieve(ctx, from, members, true)
}

// relieve moves one of the leavers so as to lower the site's overload, if any can.
func (f *fitting) relieve(ctx context.Context, from int, leavers []int, swaps bool) bool {
	const nobody = -1
	leaver, partner, target, least := nobody, nobody, from, math.Inf(1)
	inUse := func(site int) bool { return f.room[site] < f.in.Capacity[site] }
	used := f.in.Quota.Used(inUse)
	consider := func(out, back, to int, amount int64) {
		if amount <= 0 || amount > f.room[to] || f.Customers[out].Pinned || back != nobody && f.Customers[back].Pinned {
			return
		}
		delta := f.change(out, to)
		if back != nobody {
			delta += f.change(back, from)
		} else if !inUse(to) {
			if f.in.Quota.Full(to, used) {
				return
			}
			delta += f.Opening[to]
		}
		if perUnit := delta / float64(min(amount, -f.room[from])); perUnit < least {
			leaver, partner, target, least = out, back, to, perUnit
		}
	}
	for _, out := range leavers {
		demand := f.Customers[out].Demand
		for to := range f.room {
			consider(out, nobody, to, demand)
		}
		if ctx.Err() != nil {
			break
		} else if !swaps {
			continue
		}
		for back, to := range f.site {
			consider(out, back, to, demand-f.Customers[back].Demand)
		}
	}
	if leaver == nobody {
		return false
	}
	if f.move(leaver, target); partner != nobody {
		f.move(partner, from)
	}
	return true
}

func (f *fitting) change(customer, to int) float64 {
	return (f.UnitCost(customer, to) - f.UnitCost(customer, f.site[customer])) * float64(f.Customers[customer].Demand)
}

func (f *fitting) move(customer, to int) {
	f.room[f.site[customer]] += f.Customers[customer].Demand
	f.room[to] -= f.Customers[customer].Demand
	f.site[customer] = to
}
