package facility

import (
	"cmp"
	"slices"
)

// priceQuota adds to the value of each counted site the price at which as many
// would open as the quota allows. It returns what that adds to the bound.
func (r *Relaxation) priceQuota() float64 {
	quota := r.problem.in.Quota
	if quota == nil {
		return 0
	}
	var values []float64
	for site, value := range r.value {
		if quota.Counts(site) {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	var price, places float64
	switch {
	case quota.Most < len(values) && values[quota.Most] < 0:
		price, places = -(values[max(0, quota.Most-1)]+values[quota.Most])/2, float64(quota.Most)
	case quota.Least > 0 && values[quota.Least-1] > 0:
		price, places = -values[quota.Least-1], float64(quota.Least)
	}
	for site := range r.value {
		if quota.Counts(site) {
			r.value[site] += price
		}
	}
	return -price * places
}

// meetQuota lengthens or shortens a set that is the head of the order, and then
// trades small sites for large ones until it holds the demand again.
func (p *Problem) meetQuota(open []bool, order []int) {
	quota := p.in.Quota
	size := min(quota.Most, max(quota.Least, quota.Used(func(site int) bool { return open[site] })))
	counted := slices.DeleteFunc(slices.Clone(order), func(site int) bool { return !quota.Counts(site) })
	chosen, others := counted[:size], counted[size:]
	copy(open, quota.Exempt)
	for _, site := range chosen {
		open[site] = true
	}
	slices.Reverse(chosen)
	slices.SortStableFunc(chosen, func(a, b int) int { return cmp.Compare(p.in.Capacity[a], p.in.Capacity[b]) })
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(p.in.Capacity[b], p.in.Capacity[a]) })
	for i := 0; i < min(len(chosen), len(others)) && !p.holds(open); i++ {
		open[chosen[i]], open[others[i]] = false, true
	}
}

func (p *Problem) holds(open []bool) bool {
	missing := p.total
	for site, isOpen := range open {
		if isOpen {
			missing = max(0, missing-p.in.Capacity[site])
		}
	}
	return missing == 0
}

// keepsQuota says whether the move leaves the number of open sites within the quota.
func (s *localSearch) keepsQuota(m move) bool {
	quota := s.in.Quota
	return quota.Breach(quota.Used(func(site int) bool { return site == m.add || site != m.drop && s.network.IsOpen(site) })) == 0
}
