package anneal

// journal holds the tours as they were before the present step, so that undoing
// a step costs only what it touched.
type journal struct {
	totals totals
	slots  []int
	// tours[i] is the old content of slots[i]. Entries past that keep their buffers.
	tours []tour
	saved []bool
}

func (s *State) save(slot int) {
	j := &s.journal
	if j.saved[slot] {
		return
	}
	if len(j.slots) == len(j.tours) {
		j.tours = append(j.tours, tour{})
	}
	old := &j.tours[len(j.slots)]
	buffer := old.path[:0]
	*old = s.tours[slot]
	old.path = append(buffer, old.path...)
	j.saved[slot], j.slots = true, append(j.slots, slot)
}

func (s *State) commit() {
	j := &s.journal
	for _, slot := range j.slots {
		j.saved[slot] = false
	}
	j.slots, j.totals = j.slots[:0], s.totals
}

func (s *State) undo() {
	j := &s.journal
	for i, slot := range j.slots {
		t := &s.tours[slot]
		s.siteLoad[t.site] -= t.load
		*t, j.tours[i] = j.tours[i], *t
		s.siteLoad[t.site] += t.load
		if s.room[slot] = noRoom; len(t.path) > 0 {
			s.room[slot] = s.Vehicle - t.load
		}
		for _, stop := range t.visits() {
			s.tourOf[stop.node] = int32(slot)
		}
	}
	s.totals = j.totals
	s.commit()
}
