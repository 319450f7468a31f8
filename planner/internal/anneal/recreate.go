package anneal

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
	if rule < 4 {
		for i := range s.removed {
			j := s.random.below(i + 1)
			s.removed[i], s.removed[j] = s.removed[j], s.removed[i]
		}
		return
	}
	keys, fromSite := s.keys[:0], s.from[s.node(s.nearestOpen(s.removed[0]))]
	for _, visit := range s.removed {
		key := fromSite[visit]
		if rule < 8 {
			key = -float64(s.Visits[visit].Demand)
		} else if rule < 10 {
			key = -key
		}
		keys = append(keys, tagged(key, int(visit)))
	}
	// Counting ranks takes more comparisons than sorting, but no branch on any.
	for _, key := range keys {
		rank := 0
		for _, other := range keys {
			rank += one(other < key)
		}
		s.removed[rank] = int32(key & tagMask)
	}
	s.keys = keys
}

func (s *State) nearestOpen(node int32) int {
	for _, site := range s.nearSites[node] {
		if s.siteLoad[site] > 0 {
			return int(site)
		}
	}
	return int(s.nearSites[node][0])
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
	t.stops, t.length, s.cost = t.stops+s.Visits[visit].Stops, t.length+detour, s.cost+detour+s.moving(visit, t.site)
	s.tourOf[visit] = int32(at.slot)
	s.addLoad(at.slot, s.Visits[visit].Demand)
}
