package planner

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// mostLoad is a site's capacity with the overload that the rules allow.
func (p *Problem) mostLoad(site Site) Amount {
	allowed := min(math.Round(p.Rules.Overload*float64(site.Capacity)), float64(MaxAmount))
	return min(MaxAmount, site.Capacity+Amount(allowed))
}

// limitTours passes on the limits of length, time and reach. A missing road becomes
// a limit too: no tour that takes one is short enough.
func (t *translation) limitTours() {
	vehicle, travel := t.problem.Vehicle, t.travel
	t.Rules = instance.Rules{MaxStops: vehicle.MaxStops, MaxLength: travel.barrier / 2}
	switch {
	case vehicle.MaxDistance == 0:
	case travel.blended:
		t.Limits = append(t.Limits, t.lengthLimit())
	case travel.barrier == 0 || vehicle.MaxDistance < t.Rules.MaxLength:
		t.Rules.MaxLength = vehicle.MaxDistance
	}
	if vehicle.MaxDuration > 0 {
		t.Limits = append(t.Limits, t.durationLimit())
	}
	if reach := t.problem.Rules.MaxReach; reach > 0 {
		t.Reach = &instance.Limit{Space: travel.distance, Most: reach}
	}
}

func (t *translation) lengthLimit() instance.Limit {
	return instance.Limit{Space: t.travel.distance, Most: t.problem.Vehicle.MaxDistance}
}

func (t *translation) durationLimit() instance.Limit {
	vehicle, speed := t.problem.Vehicle, t.travel.speed
	return instance.Limit{Space: t.travel.time, PerStop: vehicle.ServiceTime * speed, Most: vehicle.MaxDuration * speed}
}

// forcedSites marks the rows of the sites that are open in any plan.
func (p *Problem) forcedSites() (forced []bool, count int) {
	pinned := map[string]bool{}
	for _, client := range p.Clients {
		if client.wanted() > 0 {
			pinned[client.PinnedTo] = true
		}
	}
	forced = make([]bool, len(p.Sites))
	for row, site := range p.Sites {
		if forced[row] = site.State == MustOpen || pinned[site.ID]; forced[row] {
			count++
		}
	}
	return forced, count
}

// limitSites passes on the limits on the number of sites, unless no plan could
// break them.
func (t *translation) limitSites() {
	rules := t.problem.Rules
	if rules.MinSites == 0 && rules.MaxSites == 0 {
		return
	}
	forced, count := t.problem.forcedSites()
	quota := &instance.Quota{Least: max(0, rules.MinSites-count)}
	for _, row := range t.siteRows {
		quota.Exempt = append(quota.Exempt, forced[row])
	}
	optional := quota.Used(func(int) bool { return true })
	if quota.Most = optional; rules.MaxSites > 0 {
		quota.Most = min(optional, rules.MaxSites-count)
	}
	if quota.Least > 0 || quota.Most < optional {
		t.Quota = quota
	}
}

// priceHandling sinks the cost that every unit has wherever it goes, and leaves the
// solver the differences between sites.
func (t *translation) priceHandling() {
	p := t.problem
	costs := make([]float64, len(t.siteRows))
	for site, row := range t.siteRows {
		costs[site] = p.Sites[row].HandlingCost * p.Costs.Rounds
	}
	least := slices.Min(costs)
	if t.sunk += least * p.totalDemand().Float(); slices.Max(costs) > least {
		for _, cost := range costs {
			t.Handling = append(t.Handling, (cost-least)*t.unit.Float())
		}
	}
}

// serviceCost is the cost of the time spent at that many stops.
func (p *Problem) serviceCost(stops int) float64 {
	return p.Costs.Rounds * p.Costs.PerHour * p.Vehicle.ServiceTime * float64(stops)
}

// fewestStops counts the stops that no plan can do with less than.
func (p *Problem) fewestStops() (stops int) {
	for _, client := range p.Clients {
		stops += int((client.wanted() + p.Vehicle.Capacity - 1) / p.Vehicle.Capacity)
	}
	return stops
}
