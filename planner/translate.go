package planner

import (
	"cmp"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// translation is a checked problem in the solver's terms, and the way back.
// Clients with no demand and sites of no use are left out, and a site that must
// open costs the solver nothing.
type translation struct {
	*instance.Instance
	problem *Problem
	travel  travel
	// clientRows and siteRows give the problem's row for each of the solver's numbers.
	clientRows, siteRows []int
	// unit is the solver's amount of one: the largest power of ten, up to a whole
	// Unit, that divides every amount. Demands are split no finer.
	unit Amount
	// sunk is the cost that every plan has: the sites that must open, the least
	// handling and the least time at stops.
	sunk float64
}

func translate(p *Problem) *translation {
	t := &translation{problem: p, unit: Unit, sunk: p.serviceCost(p.fewestStops())}
	t.refineUnit(p.Vehicle.Capacity)
	for row, client := range p.Clients {
		if client.wanted() > 0 {
			t.clientRows = append(t.clientRows, row)
			t.refineUnit(client.wanted())
		}
	}
	for row, site := range p.Sites {
		if site.usable() {
			t.siteRows = append(t.siteRows, row)
			t.refineUnit(p.mostLoad(site))
		}
		if site.State == MustOpen {
			t.sunk += site.FixedCost
		}
	}
	t.travel = t.number(p.travel())
	t.Instance = &instance.Instance{
		Space:    t.travel.cost,
		Vehicle:  int64(p.Vehicle.Capacity / t.unit),
		TourCost: p.Costs.PerTour * p.Costs.Rounds,
		Rate:     t.travel.rate * p.Costs.Rounds,
	}
	total := p.totalDemand()
	for _, row := range t.siteRows {
		site := p.Sites[row]
		if site.State == MustOpen {
			site.FixedCost = 0
		}
		t.Capacity = append(t.Capacity, int64(min(p.mostLoad(site), total)/t.unit))
		t.Opening = append(t.Opening, site.FixedCost)
	}
	sites := t.siteNumbers()
	for _, row := range t.clientRows {
		pin, pinned := sites[p.Clients[row].PinnedTo]
		if !pinned {
			pin = instance.AnySite
		}
		t.Demand, t.Pin = append(t.Demand, int64(p.Clients[row].Demand/t.unit)), append(t.Pin, pin)
	}
	t.limitTours()
	t.limitSites()
	t.priceHandling()
	return t
}

func (t *translation) refineUnit(amount Amount) {
	for amount%t.unit != 0 {
		t.unit /= 10
	}
}

// number orders the rows by id, so that the order of the input has no effect,
// and then the clients by locality, which keeps neighbours near in memory.
func (t *translation) number(all travel) travel {
	p := t.problem
	slices.SortFunc(t.siteRows, func(a, b int) int { return cmp.Compare(p.Sites[a].ID, p.Sites[b].ID) })
	slices.SortFunc(t.clientRows, func(a, b int) int { return cmp.Compare(p.Clients[a].ID, p.Clients[b].ID) })
	byID := make([]int, len(t.clientRows))
	for i, row := range t.clientRows {
		byID[i] = len(p.Sites) + row
	}
	places := make([]int, len(byID))
	for client, item := range all.cost.Locality(byID) {
		places[client], t.clientRows[client] = byID[item], byID[item]-len(p.Sites)
	}
	return all.renumber(slices.Concat(places, t.siteRows))
}

func (t *translation) siteNumbers() map[string]int {
	numbers := make(map[string]int, len(t.siteRows))
	for site, row := range t.siteRows {
		numbers[t.problem.Sites[row].ID] = site
	}
	return numbers
}
