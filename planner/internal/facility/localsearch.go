package facility

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/flow"
)

const (
	none = -1
	// swapPartners is how many closed sites near an open one are tried in its
	// place, and also how many from anywhere.
	swapPartners = 24
)

// Locate improves the sites that a relaxation suggests after the given steps.
func (p *Problem) Locate(ctx context.Context, steps int, work int64) *Solution {
	relaxing, cancel := clock.Share(ctx, 0.4)
	defer cancel()
	relaxation := p.Relax()
	relaxation.Raise(relaxing, 1, steps)
	return p.Improve(ctx, relaxation.Sites(), work)
}

// Improve adds, drops and swaps sites while that lowers the cost. It stops at a
// local optimum, once the flow has done the given work, or when ctx ends.
func (p *Problem) Improve(ctx context.Context, open []bool, work int64) *Solution {
	s := &localSearch{Problem: p, network: p.network(ctx, open), raised: make([]float64, len(p.Customers))}
	p.complete(ctx, s.network)
	for site := range open {
		if open[site] {
			s.held += float64(p.in.Capacity[site])
		}
	}
	work += min(s.network.Work, math.MaxInt64-work)
	s.spent = func() bool { return s.network.Work >= work || ctx.Err() != nil }
	// Cheap passes that try only the most promising move at each site come first.
	for tries := 1; tries <= 4*swapPartners && !s.spent(); {
		if !s.pass(tries) {
			tries *= 4
		}
		p.complete(ctx, s.network)
	}
	return p.solution(s.network)
}

type localSearch struct {
	*Problem
	network *flow.Network
	spent   func() bool
	// held is the capacity of the open sites.
	held float64
	// raised is how much more each customer is worth without the site being dropped.
	raised []float64
	offers []Offer
}

// move changes the cost by floor or more, which follows from the flow's prices.
type move struct {
	drop, add int
	floor     float64
}

func byFloor(a, b move) int { return cmp.Or(cmp.Compare(a.floor, b.floor), a.add-b.add) }

func (s *localSearch) pass(tries int) (improved bool) {
	var adds []move
	for site := range s.Opening {
		if !s.network.IsOpen(site) {
			adds = append(adds, move{none, site, s.addFloor(site)})
		}
	}
	slices.SortFunc(adds, byFloor)
	for _, add := range adds {
		if add.floor < 0 && !s.spent() && s.addFloor(add.add) < 0 && s.try(add) {
			improved = true
		}
	}
	for site := range s.Opening {
		if !s.network.IsOpen(site) || s.spent() {
			continue
		}
		moves := s.replacements(site, adds[:min(len(adds), swapPartners)])
		for _, m := range moves[:min(len(moves), tries)] {
			if !s.spent() && s.try(m) {
				improved = true
				break
			}
		}
	}
	return improved
}

func (s *localSearch) addFloor(site int) float64 {
	s.offers = s.offers[:0]
	s.network.Work += int64(len(s.network.Inlets(site)))
	for _, inlet := range s.network.Inlets(site) {
		if gain := s.network.Worth(inlet.Customer) + s.raised[inlet.Customer] - inlet.Cost; gain > 0 {
			s.offers = append(s.offers, Offer{inlet.Customer, gain, s.Customers[inlet.Customer].Demand})
		}
	}
	return s.Opening[site] - Fill(s.offers, s.in.Capacity[site])
}

// replacements lists the drop and the swaps of an open site that might pay, the
// most promising first.
func (s *localSearch) replacements(site int, anywhere []move) []move {
	network := s.network
	floor := float64(s.in.Capacity[site])*network.Price(site) - s.Opening[site]
	for _, customer := range network.Served(site) {
		_, without := network.Cheapest(customer, site)
		s.raised[customer] = without - network.Worth(customer)
		floor += s.raised[customer] * float64(s.Customers[customer].Demand)
	}
	missing := float64(s.total) - s.held + float64(s.in.Capacity[site])
	var moves []move
	if drop := (move{site, none, math.Inf(-1)}); floor < 0 && missing <= 0 && s.keepsQuota(drop) {
		moves = append(moves, drop)
	}
	for _, add := range s.partners(site, anywhere) {
		if float64(s.in.Capacity[add]) >= missing {
			if swap := (move{site, add, floor + s.addFloor(add)}); swap.floor < 0 {
				moves = append(moves, swap)
			}
		}
	}
	for _, customer := range network.Served(site) {
		s.raised[customer] = 0
	}
	slices.SortFunc(moves, byFloor)
	return moves
}

func (s *localSearch) partners(site int, anywhere []move) []int {
	var partners []int
	for _, near := range s.sites.Nearest(s.in.Place(site), swapPartners, nil) {
		partners = append(partners, near.Item)
	}
	for _, add := range anywhere {
		partners = append(partners, add.add)
	}
	slices.Sort(partners)
	return slices.DeleteFunc(slices.Compact(partners), s.network.IsOpen)
}

// try makes the move if it lowers the cost.
func (s *localSearch) try(m move) bool {
	if !s.keepsQuota(m) {
		return false
	}
	network := s.network
	limit, held := network.Cost()-1e-9*(math.Abs(network.Cost())+1), s.held
	network.Try()
	if m.add != none {
		limit, held = limit-s.Opening[m.add], held+float64(s.in.Capacity[m.add])
		network.Open(m.add)
	}
	pays := network.Cost() < limit
	if m.drop != none {
		held -= float64(s.in.Capacity[m.drop])
		pays = network.Close(m.drop, limit+s.Opening[m.drop])
	}
	if !pays {
		network.Undo()
		return false
	}
	network.Keep()
	s.held = held
	return true
}
