package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// header is the row that names the columns. In a file with none, its number is
// zero, and its width that of the first row.
type header struct {
	record
	// start is the number of the first row that may be a place.
	start int
	// fields says which of them the row names.
	fields [fieldCount]bool
	// score ranks rows, and the ways to split a text into rows.
	score int
}

// likeCoordinate matches a number that no header is.
var likeCoordinate = regexp.MustCompile(`\d[.,]\d{3,}$`)

// findHeader takes the row that names the most fields, and of equals the first
// that is about as wide as the table: titles are narrow.
func (s *sheet) findHeader(g grid) (best header) {
	if g.titles != nil {
		return s.asHeader(record{cells: g.titles, width: len(g.titles)})
	}
	sample := g.sample()
	usual := usualWidth(sample)
	chosen := s.options.HeaderRow
	for _, row := range sample {
		if chosen != nil && *chosen > 0 && *chosen != row.number {
			continue
		}
		candidate := s.asHeader(row)
		named, wide := candidate.fieldsNamed(), row.filled() > 1 && 2*row.filled() > usual
		// A place may well be called "Depot".
		if row.filled() == 1 || (named == 1 && (slices.ContainsFunc(row.cells, likeCoordinate.MatchString) || (best.score > 0 && row.count(isNumber) > 0))) {
			named = 0
		}
		if candidate.score = 2 * named; wide {
			candidate.score++
		}
		if best.number == 0 || candidate.score > best.score {
			best = candidate
		}
	}
	switch {
	case chosen != nil && *chosen == 0 && sample != nil:
		best = header{record: record{width: sample[0].width}, score: 1}
	case chosen == nil && best.score < 2 && best.count(isNumber) > 0:
		best = header{record: record{width: best.width}, start: best.number, score: best.score}
	}
	best.score = best.score*2*maxColumns + min(usual, best.width, maxColumns)
	return best
}

func usualWidth(rows []record) int {
	widths := []int{0}
	for _, row := range rows {
		widths = append(widths, row.filled())
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

func (s *sheet) asHeader(row record) header {
	h := header{record: row, start: row.number + 1}
	for column := range min(len(row.cells), maxColumns) {
		title := row.text(column)
		if m, known := s.kind.meaningOf(title); known {
			h.fields[m.field] = true
		}
		for f, chosen := range s.options.Columns {
			h.fields[f] = h.fields[f] || (len(title) > 2 && sameText(title, chosen))
		}
	}
	return h
}

func (h header) fieldsNamed() (count int) {
	for _, named := range h.fields {
		if named {
			count++
		}
	}
	return count
}

// titles gives each of so many columns a name of its own.
func (h header) titles(width int) []string {
	titles, taken := make([]string, width), map[string]bool{NoColumn: true}
	for column := range titles {
		title := fmt.Sprintf("%.*s", maxTextLength, tidyTitle(h.text(column)))
		if title == "" {
			title = "Column " + columnTitle(column)
		}
		for taken[strings.ToLower(title)] {
			title += " (" + columnTitle(column) + ")"
		}
		titles[column], taken[strings.ToLower(title)] = title, true
	}
	return titles
}

// columnCalled finds a column by its title or else by its letter, or gives -1.
func (s *sheet) columnCalled(name string) int {
	if at := slices.IndexFunc(s.titles, func(title string) bool { return sameText(title, name) }); at >= 0 {
		return at
	}
	for column := range s.titles {
		if columnTitle(column) == name {
			return column
		}
	}
	return -1
}
