package anneal

import "slices"

// A step never ends farther from the quota than it began. The fine for a breach is
// there to steer it: a site lost in a ruin is replaced, and none is opened in vain.

// breachFine outweighs any one tour from any one site.
func (m *Model) breachFine() float64 {
	if m.Quota == nil {
		return 0
	}
	var dearest float64
	for site, s := range m.Sites {
		trip := slices.Max(m.from[m.node(site)]) + slices.Max(m.to[m.node(site)])
		dearest = max(dearest, s.Opening+trip+s.Handling*float64(m.Vehicle))
	}
	return 2*(dearest+m.TourCost+m.dearestMove()*float64(len(m.Visits))) + 1
}

// quotaFine is the change in fines that a change in the number of sites brings.
func (s *State) quotaFine(change int) float64 {
	return s.fine.breach * float64(s.Quota.Breach(s.used+change)-s.breach)
}

// takesPlace is 1 if a tour from the site would add to the number that is limited.
func (s *State) takesPlace(site int) int {
	return one(s.Quota.Counts(site) && s.siteLoad[site] == 0)
}

// countSite notes that a site has got its first tour (+1), or lost its last (-1).
func (s *State) countSite(site, change int) {
	if s.Quota.Counts(site) {
		s.fines += s.quotaFine(change)
		s.used += change
		s.breach = s.Quota.Breach(s.used)
	}
}
