package anneal

import (
	"math"
	"slices"
)

const (
	noSite = -1
	// screeningSteps is the effort counted for a trial that is dropped at once.
	screeningSteps = 2
)

// trySites closes a site, opens one, or both. It moves the tours, reroutes round
// the change, and keeps the result only if it is then cheaper. It returns the
// steps spent.
func (s *State) trySites(temperature float64) (steps int64) {
	for range 16 {
		steps += screeningSteps
		if closed, opened, ok := s.drawSiteMove(); ok {
			if spent := s.trySiteMove(closed, opened, temperature); spent > 0 {
				return steps + spent
			}
		}
	}
	return steps
}

func (s *State) drawSiteMove() (closed, opened int, ok bool) {
	site := s.random.below(len(s.Sites))
	closed, opened = site, noSite
	if s.siteLoad[site] == 0 {
		closed, opened = noSite, site
	}
	if s.random.below(3) > 0 {
		for _, near := range s.nearSites[s.node(site)] {
			if (s.siteLoad[near] == 0) != (s.siteLoad[site] == 0) && s.random.below(2) == 0 {
				if closed == noSite {
					closed = int(near)
				} else {
					opened = int(near)
				}
				break
			}
		}
	}
	var held int64
	for site, load := range s.siteLoad {
		if site == opened || load > 0 && site != closed {
			held = min(s.demand, held+s.Sites[site].Capacity)
		}
	}
	frees := s.Quota.Counts(closed)
	if s.Quota.Breach(s.used+one(s.Quota.Counts(opened))-one(frees)) > s.breach {
		return closed, opened, false
	}
	return closed, opened, held == s.demand && (closed == noSite || s.opening[closed] > 0 || frees)
}

func (s *State) trySiteMove(closed, opened int, temperature float64) (steps int64) {
	before := s.totals
	if !s.moveTours(closed, opened) {
		s.undo()
		return 0
	}
	focus := s.focus(closed, opened)
	gap := s.cost - before.cost + s.fine.breach*float64(min(0, s.breach-before.breach))
	if opened != noSite && s.siteLoad[opened] == 0 {
		gap += s.opening[opened]
	}
	margin := trialMargin * s.edge * math.Sqrt(float64(len(focus)))
	if gap > margin {
		s.undo()
		return 0
	}
	// The old tours are copied only now, since most trials end above.
	s.undo()
	old := s.Current()
	if s.moveTours(closed, opened); closed != noSite && s.siteLoad[closed] > 0 {
		s.undo()
		return 0
	}
	s.commit()

	// While rerouting, the new site is free and the old one out of reach.
	s.reprice(opened, 0)
	s.reprice(closed, math.Inf(1))
	for stage := 1; stage <= 4; stage++ {
		for range int(trialSteps / 4 * float64(len(focus))) {
			s.attempt(focus[s.random.below(len(focus))], temperature)
			steps++
		}
		gap = s.objective() - before.objective()
		if opened != noSite && s.siteLoad[opened] > 0 {
			gap += s.Sites[opened].Opening
		}
		if gap > margin/float64(stage) {
			break
		}
	}
	for site := range s.opening {
		s.opening[site] = s.Sites[site].Opening
	}
	if s.recount(); s.objective() >= before.objective() || s.breach > before.breach {
		s.load(old.Tours)
	}
	return steps
}

func (s *State) reprice(site int, opening float64) {
	if site != noSite {
		s.opening[site] = opening
		s.recount()
	}
}

// moveTours hangs every tour of the closed site elsewhere, and on the opened site
// any tour that is better off there. It returns false if a tour has nowhere to go.
func (s *State) moveTours(closed, opened int) bool {
	for slot := range s.tours {
		t := &s.tours[slot]
		if len(t.path) == 0 || t.site != closed && opened == noSite {
			continue
		}
		best, least := hanging{}, 0.0
		if t.site == closed {
			if best, least = s.cheapestHanging(slot, closed, 4); !math.IsInf(least, 1) {
				least = best.detour + s.joining(best.site, t.load) + s.shifting(t, best.site)
			}
		}
		if opened != noSite {
			if h := s.hangAt(slot, opened); h.detour+s.siteCharge(opened, t.load)+s.shifting(t, opened) < least {
				s.hang(slot, h)
				continue
			}
		}
		if t.site == closed {
			if math.IsInf(least, 1) {
				return false
			}
			s.hang(slot, best)
		}
	}
	return true
}

// focus lists the visits of the tours just moved, and those near the two sites.
func (s *State) focus(closed, opened int) []int32 {
	var visits []int32
	for _, slot := range s.journal.slots {
		visits = appendNodes(visits, s.tours[slot].visits())
	}
	for _, site := range [2]int{closed, opened} {
		if site != noSite {
			near := s.near[s.node(site)]
			visits = append(visits, near[:min(len(near), 16)]...)
		}
	}
	slices.Sort(visits)
	return slices.Compact(visits)
}
