package anneal

import (
	"math"
	"slices"
)

// hanging closes a tour's visits into a ring, and opens it again at a site, just
// before the visit at a position. It changes the tour's length by detour.
type hanging struct {
	site, position int
	detour         float64
}

// hangAt finds the shortest hanging on a site. Its detour is infinite if the
// rules or a pin forbid it.
func (s *State) hangAt(slot, site int) hanging {
	t := &s.tours[slot]
	visits := t.visits()
	from, to := s.from[s.node(site)], s.to[s.node(site)]
	last := visits[len(visits)-1].node
	closing := s.from[last][visits[0].node]
	best := hanging{site: site, detour: to[last] + from[visits[0].node] - closing}
	for position, stop := range visits {
		if !s.mayServe(stop.node, site) {
			return hanging{detour: math.Inf(1)}
		}
		if position > 0 {
			if detour := to[last] + from[stop.node] - stop.leg; detour < best.detour {
				best.position, best.detour = position, detour
			}
		}
		last = stop.node
	}
	if best.detour += closing - t.path[0].leg - t.path[len(visits)].leg; !s.Rules.Allow(t.stops, t.length+best.detour) || s.gauges != nil && !s.gaugesAllow(t, best) {
		best.detour = math.Inf(1)
	}
	return best
}

func (s *State) hang(slot int, h hanging) {
	visits := s.tours[slot].visits()
	s.nodes[0] = appendNodes(appendNodes(s.nodes[0][:0], visits[h.position:]), visits[:h.position])
	s.setTour(slot, h.site, s.nodes[0])
}

// cheapestHanging tries the sites near the tour, other than except, and gives the
// best with its change in the objective.
func (s *State) cheapestHanging(slot, except, tries int) (best hanging, least float64) {
	t := &s.tours[slot]
	leaving, freed := s.siteCharge(t.site, -t.load), 0
	if s.siteLoad[t.site] == t.load {
		leaving, freed = leaving-s.opening[t.site], one(s.Quota.Counts(t.site))
	}
	least = math.Inf(1)
	for _, near := range s.nearSites[t.path[s.random.below(len(t.path)-1)].node] {
		site, delta := int(near), 0.0
		if site != t.site {
			if delta = leaving + s.joining(site, t.load) + s.shifting(t, site); s.Quota != nil {
				delta += s.quotaFine(s.takesPlace(site) - freed)
			}
		}
		if site == except || s.siteLoad[site] == 0 && delta > t.length/2 {
			continue
		}
		if h := s.hangAt(slot, site); delta+h.detour < least {
			best, least = h, delta+h.detour
		}
		if tries--; tries == 0 {
			break
		}
	}
	return best, least
}

// rehangTouched moves each tour of the present step to its cheapest site.
func (s *State) rehangTouched() {
	for _, slot := range s.journal.slots {
		if len(s.tours[slot].path) > 0 {
			if h, delta := s.cheapestHanging(slot, -1, 3); delta < -1e-9*s.edge {
				s.hang(slot, h)
			}
		}
	}
}

// nearbySite draws an open or cheap site near a visit, other than its own.
func (s *State) nearbySite(visit int32) (site int, found bool) {
	t := &s.tours[s.tourOf[visit]]
	for _, near := range s.nearSites[visit] {
		if int(near) != t.site && (s.siteLoad[near] > 0 || s.opening[near] < t.length/4) && s.random.below(3) > 0 {
			return int(near), true
		}
	}
	return 0, false
}

// moveTour hangs the visit's tour on another site, whatever that costs.
func (s *State) moveTour(visit int32) {
	slot := int(s.tourOf[visit])
	if site, found := s.nearbySite(visit); found {
		if h := s.hangAt(slot, site); !math.IsInf(h.detour, 1) {
			s.hang(slot, h)
		}
	}
}

// exchangeTails joins the visit to a near one of another tour: each tour keeps
// its head and its site, and takes over the rest of the other.
func (s *State) exchangeTails(visit int32) {
	near := s.near[visit]
	other := near[s.random.below(min(len(near), insertNear))]
	slots := [2]int{int(s.tourOf[visit]), int(s.tourOf[other])}
	if slots[0] == slots[1] {
		return
	}
	a, b := appendNodes(s.nodes[0][:0], s.tours[slots[0]].visits()), appendNodes(s.nodes[1][:0], s.tours[slots[1]].visits())
	if s.random.below(2) == 0 {
		slices.Reverse(a)
	}
	if s.random.below(2) == 0 {
		slices.Reverse(b)
	}
	cutA, cutB, sizeA, sizeB := slices.Index(a, visit)+1, slices.Index(b, other), len(a), len(b)
	a, b = append(append(a, a[:cutA]...), b[cutB:]...), append(append(b, b[:cutB]...), a[cutA:sizeA]...)
	s.nodes = [2][]int32{a, b}
	tours := [2][]int32{a[sizeA:], b[sizeB:]}
	for i, slot := range slots {
		for _, v := range tours[i] {
			if !s.mayServe(v, s.tours[slot].site) {
				return
			}
		}
	}
	for i, slot := range slots {
		s.setTour(slot, s.tours[slot].site, tours[i])
	}
}
