package search

import (
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// relocate chooses the sites of a large network by the radial estimate alone, on
// groups of neighbouring visits, and moves the best plan's tours to them.
func (s *search) relocate(ctx context.Context) []instance.Tour {
	open := 0
	for _, load := range s.Loads(s.best) {
		open += int(min(load, 1))
	}
	bounds := halves(len(s.visits), max(leastGroups, groupsPerSite*open))
	groups := make([]facility.Customer, len(bounds)-1)
	for i := range groups {
		groups[i] = s.merge(s.radial.Customers[bounds[i]:bounds[i+1]])
	}
	locating, cancel := clock.Share(ctx, locateShare)
	defer cancel()
	solution := facility.New(s.Instance, groups, s.radial.Opening).Locate(locating, relaxationSteps, int64(locateShare*s.left()*workPerStep))

	siteOf := make([]int, len(s.visits))
	for i, shares := range solution.Shares {
		for visit := bounds[i]; visit < bounds[i+1]; visit++ {
			largest := slices.MaxFunc(shares, func(a, b flow.Share) int { return int(a.Amount - b.Amount) })
			shares[slices.Index(shares, largest)].Amount -= s.visits[visit].Amount
			siteOf[visit] = largest.Site
		}
	}
	tours := s.rebuild(s.number(s.best), s.radial.Pack(ctx, siteOf))
	s.offer(tours)
	return tours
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
