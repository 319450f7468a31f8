// Package facility solves capacitated facility location, in which customers are
// served straight from sites and may be shared between them. It offers a
// Lagrangian bound, a local search, and an integer program on HiGHS.
package facility

import (
	"cmp"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

const (
	// openInReach is how many open sites a customer's arcs should reach, if as
	// few sites open as the capacities allow.
	openInReach = 8
	leastArcs   = 12
	arcBudget   = 1_200_000
)

// Customer is a client or a cluster. One unit of its demand costs Weight times
// the cheapest link from any of its Places to the site, plus the handling there.
type Customer struct {
	Places []int
	Demand int64
	Weight float64
	// Pinned keeps [Problem.Pack] from moving the customer.
	Pinned bool
}

// Problem is read-only once built.
type Problem struct {
	Customers []Customer
	Opening   []float64

	in    *instance.Instance
	sites *space.Index
	total int64
	// arcs join each customer to its nearest sites, by rising cost.
	arcs [][]flow.Arc
	// horizon is at or below the cost of every arc left out, for a customer with
	// one place in a plain instance.
	horizon []float64
	// spill is above the cost of every arc, listed or not.
	spill []float64
}

// Clients lists the customers of Lemma 2: each unit rides out and back in a
// full vehicle.
func Clients(in *instance.Instance) []Customer {
	places := space.Range(0, in.Clients())
	customers := make([]Customer, in.Clients())
	for client, demand := range in.Demand {
		customers[client] = Customer{Places: places[client : client+1], Demand: demand, Weight: 2 / float64(in.Vehicle)}
	}
	return customers
}

// New sets up a problem over the instance's sites, at the given opening costs.
func New(in *instance.Instance, customers []Customer, opening []float64) *Problem {
	p := &Problem{
		Customers: customers, Opening: opening, in: in, sites: in.SiteIndex(), total: in.TotalDemand(),
		arcs: make([][]flow.Arc, len(customers)), horizon: make([]float64, len(customers)), spill: make([]float64, len(customers)),
	}
	count := p.arcsPerCustomer()
	farthest := p.farthestLinks()
	arcs := make([]flow.Arc, 0, count*len(customers))
	var near []space.Neighbour
	for i, customer := range customers {
		near = p.sites.Nearest(customer.Places[len(customer.Places)/2], count, near)
		first := len(arcs)
		for _, site := range near {
			if cost := p.UnitCost(i, site.Item); !math.IsInf(cost, 1) {
				arcs = append(arcs, flow.Arc{Site: site.Item, Cost: cost})
			}
		}
		if len(arcs) == first {
			arcs = append(arcs, p.scanArcs(make([]float64, in.Sites()), i, math.Inf(1)))
		}
		p.arcs[i] = slices.Clip(arcs[first:])
		slices.SortStableFunc(p.arcs[i], func(a, b flow.Arc) int { return cmp.Compare(a.Cost, b.Cost) })
		p.spill[i] = 2*customer.Weight*farthest(customer.Places[0]) + 1e-9
		p.horizon[i] = math.Inf(1)
		if count < in.Sites() && len(p.arcs[i]) == count {
			p.horizon[i] = p.arcs[i][count-1].Cost
		}
	}
	p.raiseSpills()
	return p
}

// raiseSpills puts the spill above any handling. Where a customer may have no open
// site to go to, leaving it out must cost more than any choice of sites could save.
func (p *Problem) raiseSpills() {
	var handling, everything float64
	for site, opening := range p.Opening {
		handling, everything = max(handling, p.in.HandlingAt(site)), everything+opening
	}
	for i, customer := range p.Customers {
		p.spill[i] += 2 * handling
		everything += p.spill[i] * float64(customer.Demand)
	}
	if p.in.Bars() {
		for i, customer := range p.Customers {
			p.spill[i] += everything / float64(customer.Demand)
		}
	}
}

// UnitCost is the cost of serving one unit of a customer from a site. It is infinite
// if the rules keep the site from the customer's first place.
func (p *Problem) UnitCost(customer, site int) float64 {
	if !p.in.Serves(p.Customers[customer].Places[0], site) {
		return math.Inf(1)
	}
	link := math.Inf(1)
	for _, place := range p.Customers[customer].Places {
		link = min(link, p.in.Link(place, site))
	}
	return p.Customers[customer].Weight*link + p.in.HandlingAt(site)
}

func (p *Problem) arcsPerCustomer() int {
	var capacity float64
	for _, c := range p.in.Capacity {
		capacity += float64(c)
	}
	wanted := openInReach * capacity / float64(p.total)
	if quota := p.in.Quota; quota != nil {
		wanted = max(wanted, float64(openInReach*p.in.Sites()/max(1, quota.Most)))
	}
	affordable := float64(arcBudget / len(p.Customers))
	return min(p.in.Sites(), max(leastArcs, int(min(wanted, affordable))))
}

// farthestLinks gives a function that bounds a place's dearest link from above.
func (p *Problem) farthestLinks() func(place int) float64 {
	dearest := func(place int) float64 {
		var link float64
		for site := range p.in.Sites() {
			link = max(link, p.in.Link(place, site))
		}
		return link
	}
	if !p.in.Space.Metric() {
		return dearest
	}
	radius := dearest(p.in.Place(0))
	return func(place int) float64 { return p.in.Link(place, 0) + radius }
}
