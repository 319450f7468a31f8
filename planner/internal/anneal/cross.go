package anneal

import (
	"context"
	"math"
	"slices"
)

// donor is another solution, whose tours may be grafted onto the state's.
type donor struct {
	tours  []Tour
	tourOf []int
	// taken lists the tours chosen for a graft, and covered marks their visits.
	taken   []int
	covered []bool
	// overlap counts the covered visits in each of the state's slots, and touched
	// lists the slots that have any.
	overlap []int
	touched []int
	pull    []float64
}

// Cross improves the best solution with groups of tours from another, for about
// the given effort. It returns the steps spent, which are few if the two are alike.
func (s *State) Cross(ctx context.Context, other Solution, effort int64) (steps int64) {
	d := &donor{tours: other.Tours, tourOf: make([]int, len(s.Visits)), covered: make([]bool, len(s.Visits)), pull: make([]float64, len(other.Tours))}
	for i, tour := range d.tours {
		for _, visit := range tour.Visits {
			d.tourOf[visit] = i
		}
	}
	s.load(s.best.Tours)
	for tries := 0; steps < effort && ctx.Err() == nil; tries++ {
		var foreign []int
		for i, tour := range d.tours {
			if !s.drives(tour) {
				foreign = append(foreign, i)
			}
		}
		if tries >= len(foreign) {
			break
		}
		size := math.Pow(graftShare*float64(len(foreign))+1, s.random.unit())
		s.choose(d, foreign[s.random.below(len(foreign))], int(size+0.5))
		if focus, seam := s.graft(d); focus != nil {
			steps += s.heal(focus, seam)
		}
		steps += int64(len(s.Visits)/64 + 4)
		s.load(s.best.Tours)
	}
	return steps
}

// drives says whether the state has the tour, in either direction.
func (s *State) drives(tour Tour) bool {
	t := &s.tours[s.tourOf[tour.Visits[0]]]
	if t.site != tour.Site || len(t.path) != len(tour.Visits)+1 {
		return false
	}
	forward, backward := true, true
	for i, visit := range tour.Visits {
		forward = forward && t.path[i].node == visit
		backward = backward && t.path[len(tour.Visits)-1-i].node == visit
	}
	return forward || backward
}

// choose takes up to size of the donor's tours. Each next one is that which best
// completes the state's tours that are covered in part.
func (s *State) choose(d *donor, next, size int) {
	clear(d.covered)
	d.taken, d.touched = d.taken[:0], d.touched[:0]
	d.overlap = append(d.overlap[:0], make([]int, len(s.tours))...)
	for next >= 0 && len(d.taken) < size {
		d.taken = append(d.taken, next)
		for _, visit := range d.tours[next].Visits {
			slot := int(s.tourOf[visit])
			if d.covered[visit] = true; d.overlap[slot] == 0 {
				d.touched = append(d.touched, slot)
			}
			d.overlap[slot]++
		}
		clear(d.pull)
		for _, slot := range d.touched {
			visits := s.tours[slot].visits()
			for _, stop := range visits {
				if !d.covered[stop.node] {
					d.pull[d.tourOf[stop.node]] += float64(d.overlap[slot]) / float64(len(visits))
				}
			}
		}
		strongest := 0.0
		next = -1
		for i, pull := range d.pull {
			if pull > 0 {
				if pull *= (1 + s.random.unit()) / float64(len(d.tours[i].Visits)); pull > strongest {
					next, strongest = i, pull
				}
			}
		}
	}
}

// graft puts in the chosen tours. The state's tours lose the visits that these
// cover, and are dissolved if that is most of theirs. It returns the visits of all
// changed tours, and how many visits the two solutions disagreed on at the seam.
func (s *State) graft(d *donor) (focus []int32, seam int) {
	s.removed = s.removed[:0]
	// The tours most covered are dissolved, as many as come in, give or take one.
	slices.SortFunc(d.touched, func(a, b int) int {
		return d.overlap[b]*(len(s.tours[a].path)-1) - d.overlap[a]*(len(s.tours[b].path)-1)
	})
	dissolved := len(d.taken)
	if dissolved < len(d.touched) && float64(d.overlap[d.touched[dissolved]]) > (0.3+0.5*s.random.unit())*float64(len(s.tours[d.touched[dissolved]].path)-1) {
		dissolved++
	} else if dissolved <= len(d.touched) && float64(d.overlap[d.touched[dissolved-1]]) < (0.5*s.random.unit())*float64(len(s.tours[d.touched[dissolved-1]].path)-1) {
		dissolved--
	}
	wasOpen := slices.Clone(s.siteLoad)
	for rank, slot := range d.touched {
		t := &s.tours[slot]
		rest := slices.DeleteFunc(appendNodes(s.nodes[0][:0], t.visits()), func(visit int32) bool { return d.covered[visit] })
		if s.nodes[0] = rest; rank < dissolved {
			s.removed, seam, rest = append(s.removed, rest...), seam+len(rest), nil
		} else {
			seam += d.overlap[slot]
		}
		s.setTour(slot, t.site, rest)
	}
	keepSites := s.random.below(2) == 0
	for _, i := range d.taken {
		slot, tour := s.emptySlot(), d.tours[i]
		s.setTour(slot, tour.Site, tour.Visits)
		if keepSites && wasOpen[tour.Site] == 0 {
			for _, site := range s.nearSites[tour.Visits[0]] {
				if wasOpen[site] > 0 {
					if h := s.hangAt(slot, int(site)); !math.IsInf(h.detour, 1) {
						s.hang(slot, h)
					}
					break
				}
			}
		}
	}
	if len(s.removed) > 0 {
		s.orderRemoved()
	}
	if !s.recreate(math.Inf(1)) || !s.stepObeysRules() {
		s.undo()
		return nil, 0
	}
	s.rehangTouched()
	for _, slot := range s.journal.slots {
		focus = appendNodes(focus, s.tours[slot].visits())
	}
	s.commit()
	return focus, seam
}

// heal anneals round a graft for as long as it might yet beat the best solution.
func (s *State) heal(focus []int32, seam int) (steps int64) {
	s.keepIfBest()
	length := int(healSteps*float64(seam+1) + healFocus*float64(len(focus)))
	for stage := 1; stage <= healStages; stage++ {
		temperature := s.edge * healHot / float64(stage)
		for range length {
			seed := focus[s.random.below(len(focus))]
			if s.excess+s.overload > 0 && s.random.below(2) == 0 {
				seed = s.overloadedVisit()
			}
			s.step(seed, temperature)
			if s.fine.steps == batch {
				s.adaptFines(fineStep, healTarget, healSiteTarget)
			}
		}
		steps += int64(length)
		gap := s.objective() - s.best.Cost
		if math.Abs(gap) < 1e-9*s.cost || gap > healMargin*s.edge*math.Sqrt(float64(len(focus)))/float64(stage) {
			break
		}
	}
	return steps
}
