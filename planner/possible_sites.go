package planner

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/flow"
)

// Past these, the checks that weigh clients against sites are left to the search.
const (
	mostPairsChecked = 2_000_000
	mostWorkChecked  = 50_000_000
)

// checkSiteCount explains a least or greatest number of sites that cannot be met.
func (p *Problem) checkSiteCount() error {
	rules := p.Rules
	forced, count := p.forcedSites()
	var forcedRows []int
	var optional []Amount
	var held Amount
	for row, site := range p.Sites {
		if forced[row] {
			forcedRows, held = append(forcedRows, row), min(MaxAmount, held+p.mostLoad(site))
		} else if site.usable() {
			optional = append(optional, p.mostLoad(site))
		}
	}
	switch {
	case rules.MaxSites > 0 && count > rules.MaxSites:
		return impossible("the greatest number of open sites is %d, but %d must open or have clients pinned to them: %s", rules.MaxSites, count, p.listSites(forcedRows))
	case rules.MinSites > count+len(optional):
		return impossible("the least number of open sites is %d, but only %d can open", rules.MinSites, count+len(optional))
	case rules.MinSites > count+p.freeStops():
		return impossible("the least number of open sites is %d, but there are clients for only %d", rules.MinSites, count+p.freeStops())
	case rules.MaxSites == 0:
		return nil
	}
	slices.Sort(optional)
	for _, capacity := range optional[max(0, len(optional)-rules.MaxSites+count):] {
		held = min(MaxAmount, held+capacity)
	}
	if demand := p.totalDemand(); demand > held {
		return impossible("demand is %s but the greatest number of open sites is %d, and so many hold %s at most; allow more sites or raise a capacity",
			demand.Grouped(), rules.MaxSites, held.Grouped())
	}
	return nil
}

// freeStops counts the stops that the search makes at clients with no pin.
func (p *Problem) freeStops() (stops int) {
	full := min(p.Vehicle.Capacity, p.largestLoad())
	for _, client := range p.Clients {
		if client.PinnedTo == "" {
			stops += int((client.wanted() + full - 1) / full)
		}
	}
	return stops
}

// catchment is the clients that have the same choice of sites.
type catchment struct {
	sites, clientRows []int
	demand            int64
}

// checkCatchments explains why clients that each have a site cannot all be served.
func (t *translation) checkCatchments() error {
	if t.Clients()*t.Sites() > mostPairsChecked {
		return nil
	}
	bySites := map[string]*catchment{}
	for client, demand := range t.Demand {
		sites := t.choices(client)
		key := make([]byte, (t.Sites()+7)/8)
		for _, site := range sites {
			key[site/8] |= 1 << (site % 8)
		}
		c := cmp.Or(bySites[string(key)], &catchment{sites: sites})
		c.clientRows, c.demand, bySites[string(key)] = append(c.clientRows, t.clientRows[client]), c.demand+demand, c
	}
	catchments := slices.SortedFunc(maps.Values(bySites), func(a, b *catchment) int {
		return cmp.Or(len(a.sites)-len(b.sites), slices.Compare(a.sites, b.sites))
	})
	return cmp.Or(t.checkRoom(catchments), t.checkSpread(catchments))
}

// checkRoom looks for clients that need more than all their sites hold. In a flow
// that pays only for what it spills, those are the clients and sites with a price.
func (t *translation) checkRoom(catchments []*catchment) error {
	network := flow.New(len(catchments), t.Capacity, slices.Repeat([]bool{true}, t.Sites()))
	for i, c := range catchments {
		arcs := []flow.Arc{{Site: network.Spill(), Cost: 1}}
		for _, site := range c.sites {
			arcs = append(arcs, flow.Arc{Site: site})
		}
		network.Connect(i, arcs...)
		if network.Serve(i, c.demand); network.Work > mostWorkChecked {
			return nil
		}
	}
	var clientRows, siteRows []int
	var demand, held int64
	seen := make([]bool, t.Sites())
	for i, c := range catchments {
		if network.Worth(i) == 0 {
			continue
		}
		clientRows, demand = append(clientRows, c.clientRows...), demand+c.demand
		for _, site := range c.sites {
			if !seen[site] {
				seen[site], siteRows, held = true, append(siteRows, t.siteRows[site]), held+t.Capacity[site]
			}
		}
	}
	if demand <= held {
		return nil
	}
	return impossible("some clients need %s, but the only sites that may serve them hold %s; the sites are %s, and the clients %s",
		(Amount(demand) * t.unit).Grouped(), (Amount(held) * t.unit).Grouped(), t.problem.listSites(siteRows), t.problem.listClients(clientRows))
}

// checkSpread looks for more clients than there may be sites, of which no two can
// share a site.
func (t *translation) checkSpread(catchments []*catchment) error {
	if t.Quota == nil {
		return nil
	}
	taken := slices.Clone(t.Quota.Exempt)
	var apart []int
	for _, c := range catchments {
		if !slices.ContainsFunc(c.sites, func(site int) bool { return taken[site] }) {
			apart = append(apart, c.clientRows[0])
			for _, site := range c.sites {
				taken[site] = true
			}
		}
	}
	if len(apart) <= t.Quota.Most {
		return nil
	}
	p, besides := t.problem, ""
	if _, forced := p.forcedSites(); forced > 0 {
		besides = fmt.Sprintf(", besides the %d that must open", forced)
	}
	return impossible("the greatest number of open sites is %d, but each of these clients needs a site of its own%s: %s", p.Rules.MaxSites, besides, p.listClients(apart))
}
