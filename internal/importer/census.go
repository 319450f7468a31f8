package importer

import (
	"math"

	"github.com/depotplan/depotplan/planner"
)

// census compares the points of the sound rows with each other.
type census struct {
	sheet *sheet
	taken map[planner.Point]bool
	// beyondDegrees and fine say that some point is too far out to be in degrees,
	// and that some has as many decimals as degrees need.
	beyondDegrees, fine bool
}

func newCensus(s *sheet, rows int) *census {
	return &census{sheet: s, taken: make(map[planner.Point]bool, rows)}
}

func (c *census) add(r *row) {
	switch log := c.sheet.log; {
	case c.sheet.update:
		return
	case r.point == planner.Point{} && !c.sheet.planar:
		log.warnings.tally("At latitude 0, longitude 0, which is at sea and often stands for an address that was not found", r.record.number)
	case c.taken[r.point]:
		log.tally("At the same point as an earlier row", r.record.number)
	}
	c.taken[r.point] = true
	c.beyondDegrees = c.beyondDegrees || max(math.Abs(r.point.X), math.Abs(r.point.Y)) > longitude.limit
	c.fine = c.fine || math.Abs(math.Remainder(r.point.X, 0.01)) > 1e-9
}

func (c *census) conclude() {
	if s := c.sheet; s.planar && s.options.Planar == nil && c.fine && !c.beyondDegrees {
		s.log.warn("The x and y look like degrees. If they are, read the coordinates as geographic, or name the columns lon and lat.")
	}
}
