package importer

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

var totalLabel = regexp.MustCompile(`(?i)^(grand |sub ?-?)?(totals?|sum)\b`)

// census compares each row with those before it.
type census struct {
	sheet   *sheet
	rowOfID map[string]int
	taken   map[planner.Point]bool
	sumOfY  float64
}

func newCensus(s *sheet) *census {
	return &census{sheet: s, rowOfID: make(map[string]int, len(s.rows)), taken: make(map[planner.Point]bool, len(s.rows))}
}

// isTotal tells a sum below the table from a client called Total. A sum has no
// location, or else its coordinates were added up like the other columns.
func (c *census) isTotal(r *row) bool {
	if !totalLabel.MatchString(r.label) {
		return false
	}
	x, y := r.cells[lonField]+r.cells[xField], r.cells[latField]+r.cells[yField]
	value, err := strconv.ParseFloat(strings.Replace(y, ",", ".", 1), 64)
	return x+y == "" || (err == nil && len(c.taken) > 1 && math.Abs(value-c.sumOfY) < 0.005)
}

func (c *census) add(r *row, at place) {
	switch first, repeated := c.rowOfID[at.id]; {
	case at.id == "": // Its fault is logged already.
	case !repeated:
		c.rowOfID[at.id] = r.number
	case c.sheet.header.has(idField):
		r.fault(idField, "%s is also the id of row %d; every row needs an id of its own", quote(at.id), first)
	default:
		r.fault(nameField, "%s is also the name of row %d; make the names differ, or add an id column", quote(at.id), first)
	}
	switch {
	case at.point == planner.Point{} && !c.sheet.header.planar():
		c.sheet.log.tally("At latitude 0, longitude 0, which is at sea and often stands for an address that was not found", r.number)
	case c.taken[at.point]:
		c.sheet.log.tally("At the same point as an earlier row", r.number)
	}
	c.taken[at.point] = true
	c.sumOfY += at.point.Y
}
