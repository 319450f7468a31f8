package importer

import (
	"regexp"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

var lonBeforeLat = regexp.MustCompile(`(?i)(lon|lng).*lat|^\W*x\W*y`)

// findLocation maps the coordinates: lat and lon, or x and y, or one column that
// holds both.
func (s *sheet) findLocation() {
	if s.grid.titles != nil {
		for f, column := range map[Field]int{LatField: 0, LonField: 1} {
			if !s.isChosen(f) && !s.isGeometry(column) {
				s.column[f] = column
			}
		}
	}
	lat, _ := s.candidates(LatField)
	lon, _ := s.candidates(LonField)
	x, _ := s.candidates(XField)
	y, _ := s.candidates(YField)
	hasDegrees := s.has(LatField) || s.has(LonField) || (lat != nil && lon != nil)
	hasPlane := (s.has(XField) || x != nil) && (s.has(YField) || y != nil)
	s.planar = s.has(XField) || s.has(YField) || (hasPlane && !hasDegrees)

	if !s.planar && !hasDegrees && !s.isChosen(LatField) && !s.isChosen(LonField) {
		s.findPair()
	}
	for _, axis := range [][2]Field{{LatField, YField}, {LonField, XField}} {
		degrees, plane := axis[0], axis[1]
		if !s.planar {
			s.guess(degrees)
		}
		if s.planar || (hasPlane && !s.has(degrees) && !s.isChosen(degrees)) {
			s.guess(plane)
		}
		if s.has(plane) {
			s.column[degrees], s.column[plane] = s.column[plane], -1
		}
	}
	s.planar = s.planar || s.grid.planar
	if chosen := s.options.Planar; chosen != nil {
		s.planar = *chosen
	} else if s.planar {
		s.log.note("Read x and y as points on a plane.")
	}
	s.lonFirst = s.inOneCell() && (s.planar || lonBeforeLat.MatchString(s.title(LatField)))
}

// findPair goes by the cells, since such a column may be called anything.
func (s *sheet) findPair() {
	sample := s.rows[:min(len(s.rows), 20)]
	var found []int
	for column := range s.titles {
		pairs := 0
		for _, row := range sample {
			if first, second, _, ok := splitPair(row.cell(column)); ok && isPrecise(first) && isPrecise(second) {
				pairs++
			}
		}
		if 2*pairs >= len(sample) && pairs > 0 && !s.isTaken(column) {
			found = append(found, column)
		}
	}
	if found == nil {
		return
	}
	s.column[LatField], s.column[LonField] = found[0], found[0]
	if len(found) > 1 {
		s.log.ask(s.header.number, LatField.Option(), "the columns %s and %s could each be the location; choose one for both lat and lon",
			quote(s.titles[found[0]]), quote(s.titles[found[1]]))
	}
	s.log.note("Read the column %q as both coordinates.", s.title(LatField))
}

func isPrecise(coordinate string) bool { return strings.ContainsAny(coordinate, ".,°") }

// locate reads the row's point.
func (r *row) locate() planner.Point {
	s := r.sheet
	latField, lonField := LatField, LonField
	lat, lon := r.value(LatField), r.value(LonField)
	if s.inOneCell() && lat != "" {
		first, second, lonFirst, ok := splitPair(lat)
		if !ok {
			r.fault(LatField, "%s is not a pair of coordinates, such as -36.85, 174.76", quote(lat))
			return planner.Point{}
		}
		if lat, lon = first, second; lonFirst || s.lonFirst {
			lat, lon = second, first
		}
	}
	if s.options.Swap {
		lat, lon, latField, lonField = lon, lat, lonField, latField
	}
	if lat == "" && lon == "" {
		r.fault(latField, "it is blank; every row needs a location")
		return planner.Point{}
	}
	return planner.Point{Y: r.coordinate(latField, lat, latitude), X: r.coordinate(lonField, lon, longitude)}
}

func (r *row) coordinate(f Field, cell string, axis axis) float64 {
	switch {
	case cell == "":
		r.fault(f, "it is blank; every row needs a location")
		return 0
	case r.sheet.planar:
		return parseCell(r, f, cell, parseFloat)
	}
	value, option, err := axis.parse(cell)
	if err != nil {
		r.report(Fault{Column: r.title(f), Cause: err.Error(), Option: option})
	}
	return value
}
