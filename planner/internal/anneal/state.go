package anneal

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// noRoom is the room of an empty slot, which no visit is put into as such.
const noRoom = math.MinInt64 / 2

// stop is a node and the distance to it from the node before.
type stop struct {
	node int32
	leg  float64
}

// tour is a slot for a tour. Its path ends with its site, or is empty.
type tour struct {
	path   []stop
	site   int
	load   int64
	stops  int
	length float64
}

func (t *tour) visits() []stop { return t.path[:max(0, len(t.path)-1)] }

// totals are kept up to date as tours change.
type totals struct {
	cost, fines float64
	// excess is the load above the vehicles, and overload that above the sites.
	excess, overload int64
	// used is the number of sites that count towards the quota, and breach how far
	// that is from it.
	used, breach int
}

func (t *totals) objective() float64 { return t.cost + t.fines }

func (t *totals) score() instance.Score {
	return instance.Score{Breach: t.breach, Overload: t.overload, Cost: t.cost}
}

// State is a solution being annealed.
type State struct {
	*Model
	totals
	tours []tour
	// room repeats each tour's spare capacity, for a fast scan.
	room []int64
	// tourOf keeps the last slot of a visit that is removed.
	tourOf []int32
	// opening is what each site costs, which a site trial alters for a while.
	opening  []float64
	siteLoad []int64
	fine     fines
	// edge is the mean length of a leg: the scale of temperatures and fines.
	edge float64

	random  random
	journal journal
	best    Solution
	scratch
}

// scratch holds the buffers of a step, so that a step allocates nothing.
type scratch struct {
	removed []int32
	nodes   [2][]int32
	keys    []int64
	gauged  []float64
	// slots and prospects have an entry for each slot, and one to spare.
	slots     []int
	prospects []prospect
	// marks[tour] == mark says that a tour has been seen in the present scan.
	marks []uint64
	mark  uint64
}

// Start makes a state from tours that serve every visit within the rules.
func (m *Model) Start(tours []Tour, seed uint64) *State {
	s := &State{
		Model: m, random: random(seed), tourOf: make([]int32, len(m.Visits)),
		opening: make([]float64, len(m.Sites)), siteLoad: make([]int64, len(m.Sites)),
	}
	s.fine.site, s.fine.siteSteps = make([]float64, len(m.Sites)), make([]int, len(m.Sites))
	for site := range m.Sites {
		s.opening[site] = m.Sites[site].Opening
	}
	s.slots, s.prospects = make([]int, 1), make([]prospect, 1)
	s.fine.breach = m.breachFine()
	s.load(tours)
	s.edge = s.meanLeg()
	s.resetFines()
	s.best = s.Current()
	return s
}

// Best is the best solution that the state has been in.
func (s *State) Best() Solution { return s.best }

// Current copies the state's tours. They fit their vehicles between calls.
func (s *State) Current() Solution {
	solution := Solution{Tours: make([]Tour, 0, len(s.tours)), Score: s.score()}
	nodes := make([]int32, 0, len(s.Visits))
	for i := range s.tours {
		if t := &s.tours[i]; len(t.path) > 0 {
			first := len(nodes)
			nodes = appendNodes(nodes, t.visits())
			solution.Tours = append(solution.Tours, Tour{t.site, slices.Clip(nodes[first:])})
		}
	}
	return solution
}

func appendNodes(nodes []int32, path []stop) []int32 {
	for _, stop := range path {
		nodes = append(nodes, stop.node)
	}
	return nodes
}

// load replaces all tours.
func (s *State) load(tours []Tour) {
	for slot := range s.tours {
		s.setTour(slot, 0, nil)
	}
	s.totals = totals{breach: s.Quota.Breach(0)}
	s.fines = s.fine.breach * float64(s.breach)
	for slot, tour := range tours {
		if slot == len(s.tours) {
			s.addSlot()
		}
		s.setTour(slot, tour.Site, tour.Visits)
	}
	s.commit()
}

func (s *State) meanLeg() float64 {
	var length float64
	for i := range s.tours {
		for _, stop := range s.tours[i].path {
			if stop.node >= s.node(0) || s.Visits[stop.node].Stops == 1 {
				length += stop.leg
			}
		}
	}
	return max(length/float64(len(s.Visits)+len(s.tours)), 1e-9*s.cost/float64(len(s.Visits)), 1e-12)
}

func (s *State) addSlot() {
	s.tours, s.room, s.marks = append(s.tours, tour{}), append(s.room, noRoom), append(s.marks, 0)
	s.journal.saved = append(s.journal.saved, false)
	s.slots, s.prospects = append(s.slots, 0), append(s.prospects, prospect{})
}

func (s *State) emptySlot() int {
	slot := slices.Index(s.room, noRoom)
	if slot < 0 {
		slot = len(s.tours)
		s.addSlot()
	}
	return slot
}

// setTour makes the slot a tour from the site through the visits, or empties it.
func (s *State) setTour(slot, site int, visits []int32) {
	s.save(slot)
	t := &s.tours[slot]
	if len(t.path) > 0 {
		s.cost -= t.length + s.TourCost + s.movingAll(t.visits(), t.site)
		s.addLoad(slot, -t.load)
	}
	*t, s.room[slot] = tour{path: t.path[:0], site: site}, noRoom
	if len(visits) == 0 {
		return
	}
	var load int64
	at := s.node(site)
	for _, visit := range visits {
		leg := s.from[at][visit]
		t.path, t.length, at = append(t.path, stop{visit, leg}), t.length+leg, visit
		load += s.Visits[visit].Demand
		t.stops += s.Visits[visit].Stops
		s.tourOf[visit] = int32(slot)
	}
	leg := s.to[s.node(site)][at]
	t.path, t.length = append(t.path, stop{s.node(site), leg}), t.length+leg
	s.cost += t.length + s.TourCost + s.movingAll(t.visits(), site)
	s.addLoad(slot, load)
}

// addLoad changes the load of a tour and its site, and all that follows from it.
func (s *State) addLoad(slot int, amount int64) {
	t := &s.tours[slot]
	before, after := t.load-s.Vehicle, t.load+amount-s.Vehicle
	t.load, s.room[slot] = t.load+amount, -after
	if before > 0 || after > 0 {
		s.excess += max(0, after) - max(0, before)
		s.fines += s.fine.vehicle * float64(s.fined(after)-s.fined(before))
	}
	load := s.siteLoad[t.site]
	if s.siteLoad[t.site] += amount; load == 0 {
		s.cost += s.opening[t.site]
		s.countSite(t.site, 1)
	} else if load+amount == 0 {
		s.cost -= s.opening[t.site]
		s.countSite(t.site, -1)
	}
	s.cost += s.Sites[t.site].Handling * float64(amount)
	before = load - s.Sites[t.site].Capacity
	if after = before + amount; before > 0 || after > 0 {
		s.overload += max(0, after) - max(0, before)
		s.fines += s.fine.site[t.site] * float64(s.fined(after)-s.fined(before))
	}
}
