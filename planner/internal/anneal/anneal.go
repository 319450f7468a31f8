package anneal

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// batch is the number of steps between looks at the clock and the fines.
const batch = 64

// Cooling is a run from one temperature to another, each as a share of the mean
// leg. It lasts for Time if that is set, and else for Steps.
type Cooling struct {
	From, To float64
	Steps    int64
	Time     time.Duration
	// TrySites allows trials that open, close and swap sites.
	TrySites bool
}

// Anneal runs the cooling, or as much of it as ctx allows, and returns its steps.
func (s *State) Anneal(ctx context.Context, cooling Cooling) (steps int64) {
	return s.cool(ctx, cooling, false) + s.settle(ctx, cooling.To)
}

// Vary is Anneal, but gives up the best solution half-way. So the state ends on
// one of its own making, even if that is worse.
func (s *State) Vary(ctx context.Context, cooling Cooling) (steps int64) {
	steps = s.cool(ctx, cooling, true) + s.settle(ctx, cooling.To)
	s.keepIfBest()
	return steps
}

func (s *State) cool(ctx context.Context, cooling Cooling, forget bool) (steps int64) {
	started := time.Now()
	var inTrials int64
	for ctx.Err() == nil {
		done := float64(steps) / float64(max(1, cooling.Steps))
		if cooling.Time > 0 {
			done = float64(time.Since(started)) / float64(cooling.Time)
		}
		if done >= 1 {
			break
		}
		if forget && done >= 0.5 {
			s.best.Overload, forget = math.MaxInt64, false
		}
		temperature := s.edge * cooling.From * math.Pow(cooling.To/cooling.From, done)
		for range batch {
			s.step(int32(s.random.below(len(s.Visits))), temperature)
		}
		steps += batch
		s.adaptFines(fineStep, vehicleTarget, siteTarget)
		if cooling.TrySites && float64(inTrials) < trialShare*float64(steps) {
			spent := s.trySites(temperature)
			steps, inTrials = steps+spent, inTrials+spent
		}
	}
	return steps
}

// settle raises the fines until the state is within the capacities. Failing that
// it goes back to its best solution.
func (s *State) settle(ctx context.Context, temperature float64) (steps int64) {
	vehicle, site := s.fine.vehicle, slices.Clone(s.fine.site)
	for round := 0; round < 40 && s.excess+s.overload > 0 && ctx.Err() == nil; round++ {
		for i := 0; i < batch && s.excess+s.overload > 0; i++ {
			s.step(s.overloadedVisit(), s.edge*temperature)
			steps++
		}
		s.adaptFines(0.25, 1, 1)
	}
	if s.excess > 0 || s.overload > s.best.Overload {
		s.load(s.best.Tours)
	}
	s.fine.vehicle, s.fine.site = vehicle, site
	s.recount()
	return steps
}

// overloadedVisit draws a visit, most likely one whose tour or site is overloaded.
func (s *State) overloadedVisit() (visit int32) {
	for range 50 {
		visit = int32(s.random.below(len(s.Visits)))
		if t := &s.tours[s.tourOf[visit]]; t.load > s.Vehicle || s.siteLoad[t.site] > s.Sites[t.site].Capacity {
			break
		}
	}
	return visit
}

// step ruins and recreates the tours round the seed, and keeps the result if it
// passes the Metropolis test.
func (s *State) step(seed int32, temperature float64) {
	s.attempt(seed, temperature)
	s.noteOverloads()
	s.keepIfBest()
}

func (s *State) attempt(seed int32, temperature float64) {
	limit := s.objective() - temperature*math.Log(1-s.random.unit())
	s.removed = s.removed[:0]
	draw := s.random.unit()
	switch {
	case draw < rehangRate:
		s.moveTour(seed)
	case draw < rehangRate+tailRate:
		s.exchangeTails(seed)
	}
	s.ruin(seed)
	s.orderRemoved()
	if draw > 1-seedRate {
		s.startTour()
	}
	if s.recreate(limit) {
		s.rehangTouched()
		if s.objective() < limit && s.stepObeysRules() {
			s.commit()
			return
		}
	}
	s.undo()
}

// startTour puts the last removed visit on a tour of its own. Greedy insertion
// alone would hardly ever do so while other tours have room.
func (s *State) startTour() {
	visit := s.removed[len(s.removed)-1]
	if s.Visits[visit].Pin != instance.AnySite {
		return
	}
	site := s.nearestOpen(visit)
	if nearest := int(s.nearSites[visit][0]); s.opening[nearest] < 3*s.edge {
		site = nearest
	}
	if s.mayServe(visit, site) {
		s.insert(visit, insertion{slot: newTour, site: site})
		s.removed = s.removed[:len(s.removed)-1]
	}
}

func (s *State) keepIfBest() {
	if s.excess == 0 && s.score().Beats(s.best.Score) {
		s.best = s.Current()
	}
}
