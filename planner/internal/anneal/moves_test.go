package anneal

import (
	"math"
	"reflect"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func TestAnInsertionChangesTheObjectiveAsPredicted(t *testing.T) {
	var newTours, fined int
	forEachState(t, func(s *State, seed int32) {
		s.removed = s.removed[:0]
		s.ruin(seed)
		for _, visit := range s.removed {
			before, fines := audit(t, s, "a removal"), s.fines
			at := s.cheapestInsertion(visit, math.Inf(1))
			s.insert(visit, at)
			if got := audit(t, s, "an insertion"); !tiny.Equal(got, before+at.delta) {
				t.Fatalf("%+v changed the objective by %v", at, got-before)
			}
			newTours, fined = newTours+one(at.slot == newTour), fined+one(s.fines > fines)
		}
		s.undo()
	})
	if newTours == 0 || fined == 0 {
		t.Errorf("%d insertions started a tour and %d were fined, want some of each", newTours, fined)
	}
}

func TestAHangingChangesTheObjectiveAsPredicted(t *testing.T) {
	moved := 0
	forEachState(t, func(s *State, visit int32) {
		slot, before := int(s.tourOf[visit]), s.objective()
		h, delta := s.cheapestHanging(slot, s.tours[slot].site, 3)
		if math.IsInf(delta, 1) {
			return
		}
		s.hang(slot, h)
		if got := audit(t, s, "a hanging"); !tiny.Equal(got, before+delta) {
			t.Fatalf("%+v changed the objective by %v, not %v", h, got-before, delta)
		}
		for _, g := range s.gauges {
			if sum := g.total(&s.tours[slot]); !tiny.AtMost(sum, g.most) {
				t.Fatalf("%+v brought the tour to %v, above %v", h, sum, g.most)
			}
		}
		s.undo()
		moved++
	})
	if moved < 1000 {
		t.Errorf("only %d tours moved", moved)
	}
}

func TestEveryOtherMoveKeepsTheTotalsTrueAndCanBeUndone(t *testing.T) {
	for name, move := range map[string]func(*State, int32){
		"moving a tour":    (*State).moveTour,
		"exchanging tails": (*State).exchangeTails,
		"starting a tour": func(s *State, visit int32) {
			s.ruin(visit)
			s.startTour()
		},
		"changing sites": func(s *State, _ int32) {
			if closed, opened, ok := s.drawSiteMove(); ok {
				s.moveTours(closed, opened)
			}
		},
	} {
		changed := 0
		forEachState(t, func(s *State, visit int32) {
			before := s.Current()
			s.removed = s.removed[:0]
			move(s, visit)
			audit(t, s, name)
			changed += one(!reflect.DeepEqual(s.Current(), before))
			s.undo()
			if audit(t, s, "undoing "+name); !reflect.DeepEqual(s.Current(), before) {
				t.Fatalf("undoing %s gave %+v, want %+v", name, s.Current(), before)
			}
		})
		if changed < 500 {
			t.Errorf("%s changed only %d states", name, changed)
		}
	}
}

func TestATrialOfSitesNeverRaisesTheObjective(t *testing.T) {
	gains := 0
	forEachState(t, func(s *State, visit int32) {
		if visit%8 != 0 {
			return
		}
		before := s.objective()
		s.trySites(0.1 * s.edge)
		after := audit(t, s, "a trial")
		if !tiny.AtMost(after, before) {
			t.Fatalf("the objective rose from %v to %v", before, after)
		}
		gains += one(after < before-1e-6)
	})
	if gains == 0 {
		t.Error("no trial gained anything")
	}
}

func TestTaggedValuesSortAsTheValuesDo(t *testing.T) {
	values := []float64{-1e300, -2.5, -1e-9, 0, 1e-9, 1, 1.0000001, 1e300}
	for i, value := range values {
		packed := tagged(value, tagMask-i)
		if i > 0 && packed <= tagged(values[i-1], tagMask) || int(packed&tagMask) != tagMask-i || !tiny.Equal(untagged(packed), value) {
			t.Errorf("%v was packed as %x, and came back as %v", value, packed, untagged(packed))
		}
	}
}
