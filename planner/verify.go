package planner

import (
	"fmt"
	"math"
)

// Verify recomputes a plan from its problem, and reports the first rule that it
// breaks or figure that it misstates. An overloaded site is no fault if the plan
// says so. Verify shares no code with the solver, distances included.
func Verify(problem *Problem, plan *Plan) error {
	a := newAudit(problem)
	for i, tour := range plan.Tours {
		if err := a.tour(tour); err != nil {
			return fmt.Errorf("tour %d: %w", i+1, err)
		}
	}
	for row, client := range problem.Clients {
		if a.delivered[row] != client.Demand {
			return fmt.Errorf("client %s gets %s of its demand of %s", client.ID, a.delivered[row], client.Demand)
		}
		if plan.Method == Search && client.Demand <= problem.Vehicle.Capacity && a.visits[row] > 1 {
			return fmt.Errorf("client %s is visited %d times", client.ID, a.visits[row])
		}
	}
	return a.totals(plan)
}

// audit adds up a plan, tour by tour.
type audit struct {
	*Problem
	clientRow, siteRow map[string]int
	delivered          []Amount
	visits             []int
	sites              []OpenSite
	servedFrom         map[[2]int]bool
}

func newAudit(p *Problem) *audit {
	a := &audit{
		Problem: p, clientRow: make(map[string]int, len(p.Clients)), siteRow: p.siteRows(),
		delivered: make([]Amount, len(p.Clients)), visits: make([]int, len(p.Clients)),
		sites: make([]OpenSite, len(p.Sites)), servedFrom: make(map[[2]int]bool, len(p.Clients)),
	}
	for row, client := range p.Clients {
		a.clientRow[client.ID] = row
	}
	return a
}

func (a *audit) tour(tour Tour) error {
	site, known := a.siteRow[tour.Site]
	switch {
	case !known:
		return fmt.Errorf("%q is not a site", tour.Site)
	case a.Sites[site].State == Excluded:
		return fmt.Errorf("site %s is excluded", tour.Site)
	case len(tour.Stops) == 0:
		return fmt.Errorf("it leaves %s with no stops", tour.Site)
	case a.Vehicle.MaxStops > 0 && len(tour.Stops) > a.Vehicle.MaxStops:
		return fmt.Errorf("it has %d stops, above the limit of %d", len(tour.Stops), a.Vehicle.MaxStops)
	}
	sum, at := &a.sites[site], site
	var load Amount
	var distance float64
	for _, stop := range tour.Stops {
		row, known := a.clientRow[stop.Client]
		if !known {
			return fmt.Errorf("%q is not a client", stop.Client)
		}
		if pin := a.Clients[row].PinnedTo; pin != "" && pin != tour.Site {
			return fmt.Errorf("client %s is pinned to %s but served from %s", stop.Client, pin, tour.Site)
		}
		if stop.Amount <= 0 || stop.Amount > a.Clients[row].Demand-a.delivered[row] {
			return fmt.Errorf("it delivers %s to client %s, which is not part of its demand", stop.Amount, stop.Client)
		}
		leg := a.distance(at, len(a.Sites)+row)
		if !agree(leg, stop.Leg) {
			return fmt.Errorf("the leg to client %s is %v, not %v", stop.Client, leg, stop.Leg)
		}
		load, distance, at = load+stop.Amount, distance+leg, len(a.Sites)+row
		a.delivered[row] += stop.Amount
		a.visits[row]++
		if pair := [2]int{site, row}; !a.servedFrom[pair] {
			a.servedFrom[pair] = true
			sum.Clients++
		}
	}
	distance += a.distance(at, site)
	cost := a.Costs.Rounds * (a.Costs.PerTour + a.Costs.PerDistance*distance)
	switch limit := a.Vehicle.MaxDistance; {
	case load > a.Vehicle.Capacity:
		return fmt.Errorf("it carries %s in a vehicle of %s", load, a.Vehicle.Capacity)
	case limit > 0 && distance > limit && !agree(distance, limit):
		return fmt.Errorf("it is %v long, above the limit of %v", distance, limit)
	case load != tour.Load || !agree(distance, tour.Distance) || !a.costsAgree(cost, tour.Cost):
		return fmt.Errorf("its load, distance and cost are %s, %v and %v, not %s, %v and %v", load, distance, cost, tour.Load, tour.Distance, tour.Cost)
	}
	sum.Tours++
	sum.Load += load
	sum.Distance += distance
	sum.Cost.Routing += cost
	return nil
}

func (a *audit) totals(plan *Plan) error {
	stated := map[string]OpenSite{}
	for _, site := range plan.Sites {
		stated[site.ID] = site
	}
	var cost Cost
	var distance float64
	open, feasible := 0, true
	for row, site := range a.Sites {
		sum := a.sites[row]
		if sum.Tours == 0 && site.State != MustOpen {
			continue
		}
		sum.ID, sum.Capacity, sum.Overload = site.ID, site.Capacity, max(0, sum.Load-site.Capacity)
		sum.Cost.Opening = site.FixedCost
		if !a.sameSite(sum, stated[site.ID]) {
			return fmt.Errorf("site %s has the figures %+v, not %+v", site.ID, sum, stated[site.ID])
		}
		open, feasible, distance = open+1, feasible && sum.Overload == 0, distance+sum.Distance
		cost.Opening += sum.Cost.Opening
		cost.Routing += sum.Cost.Routing
	}
	switch {
	case open != len(plan.Sites):
		return fmt.Errorf("%d sites are open, but the plan lists %d", open, len(plan.Sites))
	case feasible != plan.Feasible:
		return fmt.Errorf("the plan gives feasible as %t, but it is %t", plan.Feasible, feasible)
	case !agree(distance, plan.Distance):
		return fmt.Errorf("the distance is %v, not %v", distance, plan.Distance)
	case !a.sameCost(cost, plan.Cost):
		return fmt.Errorf("opening costs %v and routing %v, but the plan gives %+v", cost.Opening, cost.Routing, plan.Cost)
	}
	return a.bounds(plan)
}

// bounds lets an overloaded plan cost less than they do.
func (a *audit) bounds(plan *Plan) error {
	b := plan.LowerBound
	if b == nil || !plan.Feasible {
		return nil
	}
	if highest := max(b.Best, b.Tree, b.Facility, b.Combined, plan.Cost.Total); !a.costsAgree(plan.Cost.Total, highest) {
		return fmt.Errorf("the lower bound %v is above the cost %v", highest, plan.Cost.Total)
	}
	return nil
}

func (a *audit) sameSite(sum, stated OpenSite) bool {
	figuresAgree := agree(sum.Distance, stated.Distance) && a.sameCost(sum.Cost, stated.Cost)
	sum.Distance, sum.Cost = stated.Distance, stated.Cost
	return figuresAgree && sum == stated
}

func (a *audit) sameCost(sum, stated Cost) bool {
	return a.costsAgree(sum.Opening, stated.Opening) && a.costsAgree(sum.Routing, stated.Routing) && a.costsAgree(sum.Opening+sum.Routing, stated.Total)
}

// Two formulas for one distance differ by rounding: by this share, or for nearly
// coincident points by this much.
const relativeSlack, distanceSlack = 1e-8, 1e-7

func agree(x, y float64) bool {
	return math.Abs(x-y) <= relativeSlack*math.Abs(x)+distanceSlack
}

func (a *audit) costsAgree(x, y float64) bool {
	return math.Abs(x-y) <= relativeSlack*math.Abs(x)+distanceSlack*(1+a.Costs.Rounds*a.Costs.PerDistance)
}
