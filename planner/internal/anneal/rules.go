package anneal

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// gauge caps a measure of a tour other than its length, such as its time. Totals
// are summed when asked for, so that a model with no gauges pays nothing for them.
type gauge struct {
	legs [][]float64
	most float64
}

// Limit caps the sum of a tour's legs by another measure. The leg to a visit
// includes whatever the visit itself takes.
func (m *Model) Limit(most float64, leg func(from, to int) float64) {
	g := gauge{square(len(m.Visits) + len(m.Sites)), most}
	for from, row := range g.legs {
		for to := range row {
			row[to] = leg(from, to)
		}
	}
	m.gauges = append(m.gauges, g)
}

func (g *gauge) total(t *tour) (total float64) {
	at := t.before(0)
	for _, stop := range t.path {
		total, at = total+g.legs[at][stop.node], stop.node
	}
	return total
}

// detour is what a node adds between two others.
func (g *gauge) detour(before, node, after int32) float64 {
	return g.legs[before][node] + g.legs[node][after] - g.legs[before][after]
}

func (m *Model) mayServe(visit int32, site int) bool {
	pin := m.Visits[visit].Pin
	return (pin == instance.AnySite || pin == site) && (m.Barred == nil || !m.Barred[visit][site])
}

// mayServeAlone says whether the visit may have a tour of its own, of that length.
func (m *Model) mayServeAlone(visit int32, site int, length float64) bool {
	for _, g := range m.gauges {
		if !instance.Within(g.legs[m.node(site)][visit]+g.legs[visit][m.node(site)], g.most) {
			return false
		}
	}
	return m.mayServe(visit, site) && m.Rules.Allow(m.Visits[visit].Stops, length)
}

// gaugedPosition finds the shortest insertion that keeps to the gauges. Its detour
// is infinite if there is none.
func (s *State) gaugedPosition(visit int32, t *tour) (best int, least float64) {
	s.gauged = s.gauged[:0]
	for i := range s.gauges {
		s.gauged = append(s.gauged, s.gauges[i].total(t))
	}
	before, least := t.before(0), math.Inf(1)
	for position, stop := range t.path {
		detour := s.to[visit][before] + s.from[visit][stop.node] - stop.leg
		fits := detour < least
		for i := 0; fits && i < len(s.gauges); i++ {
			fits = instance.Within(s.gauged[i]+s.gauges[i].detour(before, visit, stop.node), s.gauges[i].most)
		}
		if before = stop.node; fits && s.Rules.Allow(t.stops+s.Visits[visit].Stops, t.length+detour) {
			best, least = position, detour
		}
	}
	return best, least
}

// gaugesAllow says whether the tour keeps to the gauges once it hangs that way.
func (s *State) gaugesAllow(t *tour, h hanging) bool {
	visits := t.visits()
	first, last := visits[0].node, visits[len(visits)-1].node
	before, after := visits[(h.position+len(visits)-1)%len(visits)].node, visits[h.position].node
	for i := range s.gauges {
		g := &s.gauges[i]
		if !instance.Within(g.total(t)-g.detour(last, s.node(t.site), first)+g.detour(before, s.node(h.site), after), g.most) {
			return false
		}
	}
	return true
}

// stepObeysRules checks the tours of the present step, and that the number of sites
// has come no farther from its quota. It also catches a tour that a removal has made
// longer, which can happen where distances are not metric.
func (s *State) stepObeysRules() bool {
	for _, slot := range s.journal.slots {
		t := &s.tours[slot]
		if !s.Rules.Allow(t.stops, t.length) {
			return false
		}
		for i := 0; i < len(s.gauges) && len(t.path) > 0; i++ {
			if !instance.Within(s.gauges[i].total(t), s.gauges[i].most) {
				return false
			}
		}
	}
	return s.breach <= s.journal.totals.breach
}
