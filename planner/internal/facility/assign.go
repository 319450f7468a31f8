package facility

import (
	"context"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/flow"
)

// Solution is a set of open sites, and who serves each customer.
type Solution struct {
	Open   []bool
	Shares [][]flow.Share
	// Cost counts the opening of every open site.
	Cost float64
}

// Assign serves the customers from the open sites at least cost. The sites must
// hold the demand. If ctx ends first, the rest is served greedily.
func (p *Problem) Assign(ctx context.Context, open []bool) *Solution {
	network := p.network(ctx, open)
	p.complete(ctx, network)
	return p.solution(network)
}

func (p *Problem) network(ctx context.Context, open []bool) *flow.Network {
	network := flow.New(len(p.Customers), p.in.Capacity, open)
	sites := p.pricedSites(network)
	var arcs []flow.Arc
	for i := range p.Customers {
		arcs = append(append(arcs[:0], p.arcs[i]...), flow.Arc{Site: network.Spill(), Cost: p.spill[i]})
		if !slices.ContainsFunc(p.arcs[i], func(arc flow.Arc) bool { return open[arc.Site] }) {
			if arc := p.cheapestArc(sites, i, math.Inf(1)); arc.Site >= 0 {
				arcs = append(arcs, arc)
			}
		}
		network.Connect(i, arcs...)
	}
	for i, customer := range p.Customers {
		if ctx.Err() != nil {
			break
		}
		network.Serve(i, customer.Demand)
	}
	return network
}

// complete adds the arcs to distant sites that would lower the cost, until the
// flow is optimal over all arcs.
func (p *Problem) complete(ctx context.Context, network *flow.Network) {
	for added := true; added; {
		added = false
		sites := p.pricedSites(network)
		for i, customer := range p.Customers {
			if ctx.Err() != nil {
				return
			}
			if len(p.arcs[i]) == p.in.Sites() {
				continue
			}
			arc := p.cheapestArc(sites, i, network.Worth(i)*(1-1e-10))
			if arc.Site < 0 || slices.Contains(network.Arcs(i), arc) {
				continue
			}
			// The index holds the prices from the start of the pass.
			added = true
			if arc.Cost+network.Price(arc.Site) < network.Worth(i) {
				network.Withdraw(i)
				network.Connect(i, arc)
				network.Serve(i, customer.Demand)
			}
		}
	}
}

// solution reads the flow, and serves what it leaves out from the nearest sites
// with room.
func (p *Problem) solution(network *flow.Network) *Solution {
	s := &Solution{Open: make([]bool, p.in.Sites()), Shares: make([][]flow.Share, len(p.Customers))}
	room := make([]int64, p.in.Sites())
	for site := range s.Open {
		if s.Open[site] = network.IsOpen(site); s.Open[site] {
			s.Cost += p.Opening[site]
			room[site] = p.in.Capacity[site] - network.Load(site)
		}
	}
	for i, customer := range p.Customers {
		missing := customer.Demand
		for _, share := range network.Shares(i) {
			if share.Site != network.Spill() {
				s.Shares[i] = append(s.Shares[i], share)
				missing -= share.Amount
			}
		}
		for missing > 0 {
			arc := p.nearestWithRoom(i, room)
			amount := min(missing, room[arc.Site])
			room[arc.Site], missing = room[arc.Site]-amount, missing-amount
			if at := slices.IndexFunc(s.Shares[i], func(s flow.Share) bool { return s.Site == arc.Site }); at >= 0 {
				s.Shares[i][at].Amount += amount
			} else {
				s.Shares[i] = append(s.Shares[i], flow.Share{Arc: arc, Amount: amount})
			}
		}
		for _, share := range s.Shares[i] {
			s.Cost += float64(share.Amount) * share.Cost
		}
	}
	return s
}

func (p *Problem) nearestWithRoom(customer int, room []int64) flow.Arc {
	for _, arc := range p.arcs[customer] {
		if room[arc.Site] > 0 {
			return arc
		}
	}
	nearest, least := -1, math.Inf(1)
	for site := range room {
		if room[site] > 0 {
			if link := p.in.Link(p.Customers[customer].Places[0], site); link < least {
				nearest, least = site, link
			}
		}
	}
	return flow.Arc{Site: nearest, Cost: p.UnitCost(customer, nearest)}
}
