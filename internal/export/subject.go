package export

import "github.com/depotplan/depotplan/planner"

// Subject is a plan with all that is needed to write it.
type Subject struct {
	// Problem is the one that the plan was made from. Its matrix is never read.
	Problem *planner.Problem
	Plan    *planner.Plan
	// Planar says that locations are x and y, which a problem with a matrix does not tell.
	Planar bool
	// Paths holds each tour's way along the roads. A tour with none is drawn straight.
	Paths [][]planner.Point
	Cover
}

func (s Subject) locate() (*places, error) {
	found, err := findPlaces(s.Problem, s.Plan)
	if err == nil {
		found.geographic = !s.Planar
	}
	return found, err
}

func (s Subject) timed() bool { return s.Plan.Duration > 0 }
