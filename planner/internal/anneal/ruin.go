package anneal

import "slices"

// ruin removes a string of visits from each of a few tours near the seed.
func (s *State) ruin(seed int32) {
	longest := min(longestString, float64(len(s.Visits))/float64(len(s.tours)))
	longest = max(longest, 2)
	strings := 1 + int(s.random.unit()*(4*meanRemoved/(1+longest)-1))
	s.mark++
	for _, visit := range s.near[seed] {
		slot := s.tourOf[visit]
		if s.marks[slot] == s.mark {
			continue
		}
		s.marks[slot] = s.mark
		s.removeString(int(slot), visit, longest)
		if strings--; strings == 0 {
			return
		}
	}
}

// removeString removes a string that covers the visit, sometimes sparing a
// stretch in its middle.
func (s *State) removeString(slot int, visit int32, longest float64) {
	t := &s.tours[slot]
	size := len(t.path) - 1
	count, spared := 1+int(s.random.unit()*min(longest, float64(size))), 0
	count = min(count, size)
	if count > 1 && count < size && s.random.unit() < splitRate {
		for spared = 1; count+spared < size && s.random.unit() < splitGrowth; {
			spared++
		}
	}
	at := 0
	for t.path[at].node != visit {
		at++
	}
	low, high := max(0, at-count-spared+1), min(at, size-count-spared)
	first := low + s.random.below(high-low+1)
	if spared > 0 {
		before := 1 + s.random.below(count-1)
		s.remove(slot, first+before+spared, count-before)
		count = before
	}
	s.remove(slot, first, count)
}

// remove takes count visits out of a tour, from position first on.
func (s *State) remove(slot, first, count int) {
	s.save(slot)
	t := &s.tours[slot]
	var load int64
	length, stops := t.path[first+count].leg, 0
	for _, stop := range t.path[first : first+count] {
		s.removed = append(s.removed, stop.node)
		load, stops, length = load+s.Visits[stop.node].Demand, stops+s.Visits[stop.node].Stops, length+stop.leg
	}
	if count == len(t.path)-1 {
		s.setTour(slot, t.site, nil)
		return
	}
	s.cost -= s.movingAll(t.path[first:first+count], t.site)
	t.path = slices.Delete(t.path, first, first+count)
	t.path[first].leg = s.from[t.before(first)][t.path[first].node]
	length -= t.path[first].leg
	t.stops, t.length, s.cost = t.stops-stops, t.length-length, s.cost-length
	s.addLoad(slot, -load)
}

// before is the node that precedes a position.
func (t *tour) before(position int) int32 {
	if position == 0 {
		position = len(t.path)
	}
	return t.path[position-1].node
}
