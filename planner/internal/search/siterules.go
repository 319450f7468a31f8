package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// allowedSites replaces each site that may not serve its visit: by the cheapest
// that is in use, and failing that by the cheapest to open.
func (n *network) allowedSites(siteOf []int) []int {
	inUse := make([]bool, n.Sites())
	var barred []int
	for visit, stop := range n.visits {
		if pin := n.Pin[stop.Client]; pin != instance.AnySite {
			siteOf[visit] = pin
		} else if !n.Serves(stop.Client, siteOf[visit]) {
			barred = append(barred, visit)
			continue
		}
		inUse[siteOf[visit]] = true
	}
	for _, visit := range barred {
		least, leastInUse := math.Inf(1), false
		for site := range inUse {
			cost := n.radial.UnitCost(visit, site) * float64(n.visits[visit].Amount)
			if !inUse[site] {
				cost += n.Opening[site]
			}
			if inUse[site] == leastInUse && cost < least || inUse[site] && !leastInUse && !math.IsInf(cost, 1) {
				siteOf[visit], least, leastInUse = site, cost, inUse[site]
			}
		}
		inUse[siteOf[visit]] = true
	}
	return siteOf
}

// useEnoughSites gives one near visit each to the cheapest idle sites, until as
// many are in use as the quota asks for.
func (n *network) useEnoughSites(siteOf []int) []int {
	const nearClients = 64
	if n.Quota == nil {
		return siteOf
	}
	visitsAt := make([]int, n.Sites())
	for _, site := range siteOf {
		visitsAt[site]++
	}
	missing := n.Quota.Least - n.Quota.Used(func(site int) bool { return visitsAt[site] > 0 })
	sites := space.Range(0, n.Sites())
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(n.Opening[a], n.Opening[b]) })
	for _, site := range sites {
		if missing <= 0 || visitsAt[site] > 0 || !n.Quota.Counts(site) {
			continue
		}
		for _, near := range n.clients.Nearest(n.Place(site), nearClients, nil) {
			client, visit := near.Item, n.firstVisit[near.Item+1]-1
			from := siteOf[visit]
			spared := visitsAt[from] > 1 || !n.Quota.Counts(from)
			if spared && n.Pin[client] == instance.AnySite && n.visits[visit].Amount <= n.Capacity[site] && n.Serves(client, site) {
				siteOf[visit], visitsAt[from], visitsAt[site], missing = site, visitsAt[from]-1, 1, missing-1
				break
			}
		}
	}
	return siteOf
}

// choices lists, for each client that not every site may serve, the sites that may.
// The shortest lists come first, since they are the likeliest to have none open.
func (n *network) choices() (lists [][]int) {
	if !n.Bars() {
		return nil
	}
	for client := range n.Clients() {
		sites := slices.DeleteFunc(space.Range(0, n.Sites()), func(site int) bool { return !n.Serves(client, site) })
		if len(sites) < n.Sites() && n.Pin[client] == instance.AnySite {
			lists = append(lists, sites)
		}
	}
	slices.SortFunc(lists, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	return slices.CompactFunc(lists, slices.Equal)
}

// allotQuota lets each region keep the number of sites that it has to itself, and
// deals out at random the leeway that the plan has, or the breach that it must mend.
func (s *search) allotQuota(regions []region, inUse func(site int) bool) {
	if s.Quota == nil {
		return
	}
	for i := range regions {
		r := &regions[i]
		r.quota = &instance.Quota{}
		for _, a := range r.sites {
			r.quota.Exempt = append(r.quota.Exempt, a.paid || !s.Quota.Counts(a.site))
		}
		own := r.quota.Used(func(at int) bool { return inUse(r.sites[at].site) })
		r.quota.Least, r.quota.Most = own, own
	}
	used := s.Quota.Used(inUse)
	target := min(s.Quota.Most, max(s.Quota.Least, used))
	deal := func(count, least, most int) {
		for range count {
			quota := regions[s.random.IntN(len(regions))].quota
			quota.Least, quota.Most = quota.Least+least, quota.Most+most
		}
	}
	deal(target-used, 1, 1)
	deal(used-target, -1, -1)
	deal(s.Quota.Most-target, 0, 1)
	deal(target-s.Quota.Least, -1, 0)
}
