package facility

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// pricing holds the flow's prices, infinite for a closed site, and an index of the
// sites by price and handling.
type pricing struct {
	*space.Priced
	prices []float64
}

func (p *Problem) pricedSites(network *flow.Network) pricing {
	prices, charges := make([]float64, p.in.Sites()), make([]float64, p.in.Sites())
	for site := range prices {
		prices[site] = math.Inf(1)
		if network.IsOpen(site) {
			prices[site] = network.Price(site)
		}
		charges[site] = prices[site] + p.in.HandlingAt(site)
	}
	return pricing{p.sites.Priced(charges), prices}
}

// cheapestArc finds, among all sites, the one with the least cost plus price for
// the customer. Its Site is -1 if none is below the limit.
func (p *Problem) cheapestArc(sites pricing, customer int, limit float64) flow.Arc {
	c := p.Customers[customer]
	best, least := flow.Arc{Site: -1}, limit
	for _, place := range c.Places {
		toll := c.Weight * p.in.Toll(place)
		if site, value := sites.Cheapest(place, c.Weight*p.in.Rate, least-toll); site >= 0 {
			best.Site, least = site, value+toll
		}
	}
	if best.Site >= 0 {
		best.Cost = p.UnitCost(customer, best.Site)
	}
	if math.IsInf(best.Cost, 1) {
		return p.scanArcs(sites.prices, customer, limit)
	}
	return best
}

// scanArcs is cheapestArc without the index, which knows nothing of the rules.
func (p *Problem) scanArcs(prices []float64, customer int, limit float64) flow.Arc {
	best := flow.Arc{Site: -1}
	for site, price := range prices {
		if price < limit {
			if cost := p.UnitCost(customer, site); cost+price < limit {
				best, limit = flow.Arc{Site: site, Cost: cost}, cost+price
			}
		}
	}
	return best
}
