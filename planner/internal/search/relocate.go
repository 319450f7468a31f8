package search

import (
	"context"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// relocate chooses the sites of a large network by the radial estimate alone.
func (s *search) relocate(ctx context.Context) []instance.Tour {
	locating, cancel := clock.Share(ctx, locateShare)
	defer cancel()
	work := locateShare * s.budget.left() * 1000
	solution := s.radial.Locate(locating, 400, int64(work))
	tours := s.serveFrom(ctx, s.best, solution.Open)
	s.offer(tours)
	return tours
}
