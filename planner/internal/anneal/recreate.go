package anneal

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

const newTour = -1

// insertion puts a visit before a position of a tour, or on a new tour from a
// site. It changes the objective by delta.
type insertion struct {
	slot, position, site int
	delta                float64
}

// recreate reinserts the removed visits one by one, each where it costs least.
// It gives up once the objective reaches the limit.
func (s *State) recreate(limit float64) bool {
	for _, visit := range s.removed {
		room := limit - s.objective()
		best := s.cheapestInsertion(visit, room)
		if best.delta >= room {
			return false
		}
		s.insert(visit, best)
	}
	return true
}

// orderRemoved sorts the removed visits by a rule drawn at random: none, largest
// first, farthest from a site first, or nearest first.
func (s *State) orderRemoved() {
	rule := s.random.below(11)
	s.keys = s.keys[:0]
	for i, visit := range s.removed {
		var key float64
		switch {
		case rule < 4:
			key = s.random.unit()
		case rule < 8:
			key = -float64(s.Visits[visit].Demand)
		case rule < 10:
			key = -s.from[visit][s.node(s.nearestOpen(visit))]
		default:
			key = s.from[visit][s.node(s.nearestOpen(visit))]
		}
		s.keys = append(s.keys, key)
		for ; i > 0 && s.keys[i-1] > key; i-- {
			s.keys[i], s.removed[i] = s.keys[i-1], s.removed[i-1]
		}
		s.keys[i], s.removed[i] = key, visit
	}
}

func (s *State) nearestOpen(node int32) int {
	for _, site := range s.nearSites[node] {
		if s.siteLoad[site] > 0 {
			return int(site)
		}
	}
	return int(s.nearSites[node][0])
}

// cheapestInsertion looks at the tours of the nearest visits, at any other tour
// with room, and at new tours. Its delta is the limit if nothing costs less.
func (s *State) cheapestInsertion(visit int32, limit float64) insertion {
	best := insertion{delta: limit}
	demand := s.Visits[visit].Demand
	s.mark++
	near := s.near[visit]
	for _, other := range near[:min(len(near), insertNear)] {
		slot := s.tourOf[other]
		if slot == unrouted || s.marks[slot] == s.mark {
			continue
		}
		s.marks[slot] = s.mark
		room := s.room[slot]
		if fine := s.fine.vehicle * float64(s.fined(demand-room)-s.fined(-room)); fine < best.delta {
			s.scanTour(visit, int(slot), fine, &best)
		}
	}
	if best.delta > farTours*s.edge {
		for slot, room := range s.room {
			if room >= demand && s.marks[slot] != s.mark {
				s.scanTour(visit, slot, 0, &best)
			}
		}
	} else {
		for _, slot := range s.journal.slots {
			if s.room[slot] >= demand && s.marks[slot] != s.mark {
				s.scanTour(visit, slot, 0, &best)
			}
		}
	}
	if pin := s.Visits[visit].Pin; pin != instance.AnySite {
		s.tryNewTour(visit, pin, &best)
		return best
	}
	for _, site := range s.nearSites[visit] {
		if !s.tryNewTour(visit, int(site), &best) {
			break
		}
	}
	return best
}

func (s *State) scanTour(visit int32, slot int, fine float64, best *insertion) {
	t, v := &s.tours[slot], &s.Visits[visit]
	fine += s.siteFine(t.site, v.Demand)
	limit := best.delta - fine
	if limit <= 0 || v.Pin != instance.AnySite && v.Pin != t.site {
		return
	}
	from, to := s.from[visit], s.to[visit]
	before := s.node(t.site)
	for position, stop := range t.path {
		detour := to[before] + from[stop.node] - stop.leg
		before = stop.node
		// Now and then a place is overlooked, so that the same removal can end differently.
		if detour < limit && s.Rules.Allow(t.stops+v.Stops, t.length+detour) && s.random.unit() >= blinkRate {
			*best, limit = insertion{slot: slot, position: position, delta: detour + fine}, detour
		}
	}
}

// tryNewTour returns false if the site, and so any farther one, is too far to pay.
func (s *State) tryNewTour(visit int32, site int, best *insertion) bool {
	length := s.to[visit][s.node(site)] + s.from[visit][s.node(site)]
	if length+s.TourCost >= best.delta {
		return false
	}
	if delta := s.newTourDelta(visit, site, length); delta < best.delta {
		*best = insertion{slot: newTour, site: site, delta: delta}
	}
	return true
}

func (s *State) newTourDelta(visit int32, site int, length float64) float64 {
	v := &s.Visits[visit]
	if !s.Rules.Allow(v.Stops, length) {
		return math.Inf(1)
	}
	return length + s.TourCost + s.joining(site, v.Demand)
}

// joining is what it costs, in opening and fines, to bring a load to a site.
func (s *State) joining(site int, load int64) float64 {
	if s.siteLoad[site] == 0 {
		return s.opening[site] + s.siteFine(site, load)
	}
	return s.siteFine(site, load)
}

func (s *State) insert(visit int32, at insertion) {
	if at.slot == newTour {
		s.nodes[0] = append(s.nodes[0][:0], visit)
		s.setTour(s.emptySlot(), at.site, s.nodes[0])
		return
	}
	s.save(at.slot)
	t := &s.tours[at.slot]
	next := t.path[at.position]
	in, out := s.to[visit][t.before(at.position)], s.from[visit][next.node]
	t.path = append(t.path, stop{})
	for i := len(t.path) - 1; i > at.position+1; i-- {
		t.path[i] = t.path[i-1]
	}
	t.path[at.position], t.path[at.position+1] = stop{visit, in}, stop{next.node, out}
	detour := in + out - next.leg
	t.stops, t.length, s.cost = t.stops+s.Visits[visit].Stops, t.length+detour, s.cost+detour
	s.tourOf[visit] = int32(at.slot)
	s.addLoad(at.slot, s.Visits[visit].Demand)
}
