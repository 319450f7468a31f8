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

// cheapestInsertion looks at the tours of the present step, at those of the
// nearest visits, at any other with room, and at new tours. Its delta is the limit
// if nothing costs less.
//
// Most of the search's time is spent here, and mispredicted branches would take
// most of that. So the tours worth a look are first gathered without branching.
func (s *State) cheapestInsertion(visit int32, limit float64) insertion {
	best := insertion{delta: limit}
	// seen has a bit for each slot, modulo 64. A clash hides a tour, which is harmless.
	var seen uint64
	for _, slot := range s.journal.slots {
		seen |= 1 << (slot & 63)
	}
	s.scanTours(visit, s.journal.slots, &best)

	slots, count := s.slots, 0
	near := s.near[visit]
	for _, other := range near[:min(len(near), insertNear)] {
		slot := int(s.tourOf[other])
		slots[count] = slot
		count += int(^seen >> (slot & 63) & 1)
		seen |= 1 << (slot & 63)
	}
	if best.delta > farTours*s.edge {
		demand := s.Visits[visit].Demand
		for slot, room := range s.room {
			slots[count] = slot
			count += one(room >= demand) & int(^seen>>(slot&63))
		}
	}
	s.scanTours(visit, slots[:count], &best)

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

// prospect is a tour, and the fines and handling for adding a visit to it.
type prospect struct {
	slot int
	fine float64
}

func (s *State) scanTours(visit int32, slots []int, best *insertion) {
	v := &s.Visits[visit]
	prospects, count := s.prospects, 0
	for _, slot := range slots {
		t := &s.tours[slot]
		over := t.load - s.Vehicle
		fine := s.fine.vehicle*float64(s.fined(over+v.Demand)-s.fined(over)) + s.siteCharge(t.site, v.Demand)
		prospects[count] = prospect{slot, fine}
		count += one(fine < best.delta)
	}
	from, to := s.from[visit], s.to[visit]
	for _, p := range prospects[:count] {
		t := &s.tours[p.slot]
		if len(t.path) == 0 || !s.mayServe(visit, t.site) {
			continue
		}
		p.fine += s.moving(visit, t.site)
		before, least := s.node(t.site), int64(math.MaxInt64)
		for position, stop := range t.path {
			least = min(least, tagged(to[before]+from[stop.node]-stop.leg, position))
			before = stop.node
		}
		// Now and then a tour is overlooked, so that the same removal can end differently.
		if detour := untagged(least); detour+p.fine < best.delta && s.Rules.Allow(t.stops+v.Stops, t.length+detour) && s.random.unit() >= blinkRate {
			position := int(least & tagMask)
			if s.gauges != nil {
				if position, detour = s.gaugedPosition(visit, t); detour+p.fine >= best.delta {
					continue
				}
			}
			*best = insertion{slot: p.slot, position: position, delta: detour + p.fine}
		}
	}
}

// tryNewTour returns false if the site, and so any farther one, is too far to pay.
func (s *State) tryNewTour(visit int32, site int, best *insertion) bool {
	length := s.to[visit][s.node(site)] + s.from[visit][s.node(site)]
	if length+s.TourCost >= best.delta && s.breach == 0 {
		return false
	}
	delta := length + s.TourCost + s.joining(site, s.Visits[visit].Demand) + s.moving(visit, site)
	if s.Quota != nil {
		delta += s.quotaFine(s.takesPlace(site))
	}
	if delta < best.delta && s.mayServeAlone(visit, site, length) {
		*best = insertion{slot: newTour, site: site, delta: delta}
	}
	return true
}

// joining is what it costs, in opening, handling and fines for overload, to bring a load to a site.
func (s *State) joining(site int, load int64) float64 {
	if s.siteLoad[site] == 0 {
		return s.opening[site] + s.siteCharge(site, load)
	}
	return s.siteCharge(site, load)
}
