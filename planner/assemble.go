package planner

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// plan turns the solver's tours into a plan, with sites in the problem's order.
func (t *translation) plan(method Method, tours []instance.Tour) *Plan {
	p := t.problem
	bySite := make([][]instance.Tour, len(p.Sites))
	for _, tour := range tours {
		row := t.siteRows[tour.Site]
		bySite[row] = append(bySite[row], tour)
	}
	plan := &Plan{Method: method, Feasible: true, Notes: t.splitNote()}
	for row, site := range p.Sites {
		if bySite[row] == nil && site.State != MustOpen {
			continue
		}
		slices.SortStableFunc(bySite[row], func(a, b instance.Tour) int { return cmp.Compare(a.Stops[0].Client, b.Stops[0].Client) })
		open := OpenSite{ID: site.ID, Capacity: site.Capacity, Tours: len(bySite[row]), Cost: Cost{Opening: site.FixedCost}}
		clients := map[int]bool{}
		for _, driven := range bySite[row] {
			tour := t.tour(driven)
			plan.Tours = append(plan.Tours, tour)
			open.Load += tour.Load
			open.Distance += tour.Distance
			open.Duration += tour.Duration
			open.Cost.Routing += tour.Cost
			for _, stop := range driven.Stops {
				clients[stop.Client] = true
			}
		}
		open.Clients, open.Overload = len(clients), max(0, open.Load-site.Capacity)
		open.Cost.Handling = p.Costs.Rounds * site.HandlingCost * open.Load.Float()
		open.Cost.Total = open.Cost.Opening + open.Cost.Routing + open.Cost.Handling
		plan.Sites = append(plan.Sites, open)
		plan.Feasible = plan.Feasible && open.Load <= p.mostLoad(site)
		plan.Distance += open.Distance
		plan.Duration += open.Duration
		plan.Cost.Handling += open.Cost.Handling
		plan.Cost.Opening += open.Cost.Opening
		plan.Cost.Routing += open.Cost.Routing
	}
	plan.Cost.Total = plan.Cost.Opening + plan.Cost.Routing + plan.Cost.Handling
	return plan
}

func (t *translation) tour(driven instance.Tour) Tour {
	p := t.problem
	tour := Tour{Site: p.Sites[t.siteRows[driven.Site]].ID, Load: Amount(driven.Load()) * t.unit}
	at := t.Place(driven.Site)
	drive := func(to int) (leg float64) {
		leg = t.travel.distance.Distance(at, to)
		tour.Distance, tour.Duration, at = tour.Distance+leg, tour.Duration+t.travel.hours(at, to), to
		return leg
	}
	for _, stop := range driven.Stops {
		leg := drive(stop.Client)
		tour.Stops = append(tour.Stops, Stop{Client: p.Clients[t.clientRows[stop.Client]].ID, Amount: Amount(stop.Amount) * t.unit, Leg: leg, Arrival: tour.Duration})
		tour.Duration += p.Vehicle.ServiceTime
	}
	drive(t.Place(driven.Site))
	tour.Cost = t.TourCost + p.Costs.PerDistance*p.Costs.Rounds*tour.Distance + p.Costs.PerHour*p.Costs.Rounds*tour.Duration
	return tour
}

func (t *translation) splitNote() []string {
	var names []string
	for _, client := range t.problem.Clients {
		if client.wanted() > t.problem.Vehicle.Capacity {
			names = append(names, client.label())
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("A demand above one vehicle (%s) is delivered in several trips: %s.", t.problem.Vehicle.Capacity.Grouped(), listNames(names, namesNoted))}
}
