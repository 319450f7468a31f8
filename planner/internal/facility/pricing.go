package facility

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// pricedSites indexes the open sites at their present prices.
func (p *Problem) pricedSites(network *flow.Network) *space.Priced {
	prices := make([]float64, p.in.Sites())
	for site := range prices {
		prices[site] = math.Inf(1)
		if network.IsOpen(site) {
			prices[site] = network.Price(site)
		}
	}
	return p.sites.Priced(prices)
}

// cheapestArc finds, among all sites, the one with the least cost plus price for
// the customer. Its Site is -1 if none is below the limit.
func (p *Problem) cheapestArc(sites *space.Priced, customer int, limit float64) flow.Arc {
	c := p.Customers[customer]
	best := flow.Arc{Site: -1}
	for _, place := range c.Places {
		toll := c.Weight * p.in.Toll(place)
		if site, value := sites.Cheapest(place, c.Weight*p.in.Rate, limit-toll); site >= 0 {
			best.Site, limit = site, value+toll
		}
	}
	if best.Site >= 0 {
		best.Cost = p.UnitCost(customer, best.Site)
	}
	return best
}
