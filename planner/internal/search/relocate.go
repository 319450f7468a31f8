package search

import (
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// relocate chooses the sites by the radial estimate alone, and moves the first plan's
// tours to them. If that is farther from the quota than the best plan, it gives that.
func (s *search) relocate(ctx context.Context) []instance.Tour {
	s.divide(len(s.districts), locateShare*s.left(), func(i int, own *crew) {
		d := s.districts[i]
		d.tours = d.rebuild(ctx, d.number(d.tours), d.locate(ctx, d.tours, own.budget))
	})
	tours := s.joinDistricts(ctx)
	if s.offer(tours); s.Quota != nil && s.Score(tours).Breach > s.bestScore.Breach {
		return s.best
	}
	return tours
}

// locate gives each visit a site. It works on groups of neighbouring visits, a few
// for each site that the tours use.
func (n *network) locate(ctx context.Context, tours []instance.Tour, b budget) []int {
	open := 0
	for _, load := range n.Loads(tours) {
		open += int(min(load, 1))
	}
	parts := max(leastGroups, groupsPerSite*open)
	if n.Quota != nil && n.Bars() {
		// No site can be added afterwards for a visit that its group's site is barred from.
		parts = len(n.visits)
	}
	bounds := halves(len(n.visits), parts)
	groups := make([]facility.Customer, len(bounds)-1)
	for i := range groups {
		groups[i] = n.merge(n.radial.Customers[bounds[i]:bounds[i+1]])
	}
	locating, cancel := b.within(ctx)
	defer cancel()
	solution := facility.New(n.Instance, groups, n.radial.Opening).Locate(locating, relaxationSteps, int64(b.left()*workPerStep))

	siteOf := make([]int, len(n.visits))
	for i, shares := range solution.Shares {
		for visit := bounds[i]; visit < bounds[i+1]; visit++ {
			largest := slices.MaxFunc(shares, func(a, b flow.Share) int { return int(a.Amount - b.Amount) })
			shares[slices.Index(shares, largest)].Amount -= n.visits[visit].Amount
			siteOf[visit] = largest.Site
		}
	}
	return siteOf
}

// merge makes one customer of several, at the place that is nearest to them all.
func (n *network) merge(customers []facility.Customer) facility.Customer {
	var merged facility.Customer
	var demand int64
	var least float64
	for i, centre := range customers {
		var sum float64
		for _, other := range customers {
			sum += n.Space.Span(centre.Places[0], other.Places[0]) * float64(other.Demand)
		}
		if demand += centre.Demand; i == 0 || sum < least {
			merged, least = centre, sum
		}
	}
	merged.Demand = demand
	return merged
}

// halves splits the range from 0 to size into at least that many parts, or into
// single items, and returns their bounds. Clients are numbered so that halving
// their range gives compact groups.
func halves(size, parts int) []int {
	bounds := []int{0, size}
	for len(bounds)-1 < min(parts, size) {
		for i := range len(bounds) - 1 {
			bounds = append(bounds, (bounds[i]+bounds[i+1])/2)
		}
		slices.Sort(bounds)
		bounds = slices.Compact(bounds)
	}
	return bounds
}
