package planner

import (
	"fmt"
	"math"
)

// Verify recomputes a plan from its problem, and reports the first rule that it
// breaks or figure that it misstates. An overloaded site is no fault if the plan
// says so. Verify shares no code with the solver, distances included.
func Verify(problem *Problem, plan *Plan) error {
	problem = problem.withKeptSites()
	a := newAudit(problem)
	for i, tour := range plan.Tours {
		if err := a.tour(tour); err != nil {
			return fmt.Errorf("tour %d: %w", i+1, err)
		}
	}
	for row, client := range problem.Clients {
		if a.delivered[row] != client.wanted() {
			return fmt.Errorf("client %s gets %s of its demand of %s", client.ID, a.delivered[row], client.wanted())
		}
		if plan.Method == Search && client.wanted() <= problem.Vehicle.Capacity && a.visits[row] > 1 {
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

func (a *audit) totals(plan *Plan) error {
	stated := map[string]OpenSite{}
	for _, site := range plan.Sites {
		stated[site.ID] = site
	}
	var cost Cost
	var distance, duration float64
	open, feasible := 0, true
	for row, site := range a.Sites {
		sum := a.sites[row]
		if sum.Tours == 0 && site.State != MustOpen {
			continue
		}
		sum.ID, sum.Capacity, sum.Overload = site.ID, site.Capacity, max(0, sum.Load-site.Capacity)
		sum.Cost.Opening, sum.Cost.Handling = site.FixedCost, a.Costs.Rounds*site.HandlingCost*sum.Load.Float()
		if !a.sameSite(sum, stated[site.ID]) {
			return fmt.Errorf("site %s has the figures %+v, not %+v", site.ID, sum, stated[site.ID])
		}
		// An allowance is rounded to the nearest amount.
		feasible = feasible && float64(sum.Overload)-0.5 <= a.Rules.Overload*float64(site.Capacity)
		open, distance, duration = open+1, distance+sum.Distance, duration+sum.Duration
		cost.Opening += sum.Cost.Opening
		cost.Routing += sum.Cost.Routing
		cost.Handling += sum.Cost.Handling
	}
	switch {
	case open != len(plan.Sites):
		return fmt.Errorf("%d sites are open, but the plan lists %d", open, len(plan.Sites))
	case open < a.Rules.MinSites:
		return fmt.Errorf("%d sites are open, below the least number of %d", open, a.Rules.MinSites)
	case a.Rules.MaxSites > 0 && open > a.Rules.MaxSites:
		return fmt.Errorf("%d sites are open, above the greatest number of %d", open, a.Rules.MaxSites)
	case !a.timesAgree(duration, plan.Duration):
		return fmt.Errorf("the duration is %v, not %v", duration, plan.Duration)
	case feasible != plan.Feasible:
		return fmt.Errorf("the plan gives feasible as %t, but it is %t", plan.Feasible, feasible)
	case !agree(distance, plan.Distance):
		return fmt.Errorf("the distance is %v, not %v", distance, plan.Distance)
	case !a.sameCost(cost, plan.Cost):
		return fmt.Errorf("opening costs %v, routing %v and handling %v, but the plan gives %+v", cost.Opening, cost.Routing, cost.Handling, plan.Cost)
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
	figuresAgree := agree(sum.Distance, stated.Distance) && a.timesAgree(sum.Duration, stated.Duration) && a.sameCost(sum.Cost, stated.Cost)
	sum.Distance, sum.Duration, sum.Cost = stated.Distance, stated.Duration, stated.Cost
	return figuresAgree && sum == stated
}

func (a *audit) sameCost(sum, stated Cost) bool {
	return a.costsAgree(sum.Opening, stated.Opening) && a.costsAgree(sum.Routing, stated.Routing) &&
		a.costsAgree(sum.Handling, stated.Handling) && a.costsAgree(sum.Opening+sum.Routing+sum.Handling, stated.Total)
}

// Two formulas for one distance differ by rounding: by this share, or for nearly
// coincident points by this much.
const relativeSlack, distanceSlack = 1e-8, 1e-7

func agree(x, y float64) bool {
	return math.Abs(x-y) <= relativeSlack*math.Abs(x)+distanceSlack
}

func (a *audit) timesAgree(x, y float64) bool {
	return math.Abs(x-y) <= relativeSlack*math.Abs(x)+distanceSlack*a.pace()
}

func (a *audit) costsAgree(x, y float64) bool {
	return math.Abs(x-y) <= relativeSlack*math.Abs(x)+distanceSlack*(1+a.Costs.Rounds*(a.Costs.PerDistance+a.Costs.PerHour*a.pace()))
}
