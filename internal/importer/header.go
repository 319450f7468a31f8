package importer

import (
	"slices"
	"strings"
)

// header says which column holds each field.
type header struct {
	record
	separator rune
	// columns holds each field's best matches. More than one is a fault.
	columns [fieldCount][]int
}

// findHeader tries each separator on the first rows, which may hold a title,
// and takes the row that names the most fields.
func findHeader(text string, names *headerNames) header {
	const rowsSearched, columnsSearched = 30, 2000
	var best header
	for _, separator := range ",;\t|" {
		searched := 0
		for row := range records(text, separator) {
			candidate := header{record: row, separator: separator}
			candidate.match(names, row.cells[:min(len(row.cells), columnsSearched)])
			lead := candidate.fieldsFound() - best.fieldsFound()
			if best.number == 0 || lead > 0 || (lead == 0 && row.number == best.number && len(row.cells) > len(best.cells)) {
				best = candidate
			}
			if searched++; searched == rowsSearched {
				break
			}
		}
	}
	return best
}

func (h *header) match(names *headerNames, cells []string) {
	var ranks [fieldCount]int
	for column, cell := range cells {
		key := headerKey(shorten(cell))
		for f := range fieldCount {
			switch rank := names.rank(f, key); {
			case rank < 0:
			case !h.has(f) || rank < ranks[f]:
				h.columns[f], ranks[f] = []int{column}, rank
			case rank == ranks[f]:
				h.columns[f] = append(h.columns[f], column)
			}
		}
	}
	switch {
	case h.has(latField) && h.has(lonField):
		h.columns[xField], h.columns[yField] = nil, nil
	case h.planar():
		h.columns[latField], h.columns[lonField] = nil, nil
	}
}

func (h *header) has(f field) bool { return h.columns[f] != nil }

func (h *header) planar() bool { return h.has(xField) && h.has(yField) }

// title is the field's header as the file spells it.
func (h *header) title(f field) string { return shorten(h.cells[h.columns[f][0]]) }

func (h *header) fieldsFound() (count int) {
	for f := range fieldCount {
		if h.has(f) {
			count++
		}
	}
	return count
}

// check reports the columns that are missing or doubled.
func (h *header) check(layout layout, log *findings) {
	var missing []string
	wanted := []string{"id", "name", "lat", "lon"}
	for _, f := range []field{latField, lonField} {
		if !h.has(f) && !h.planar() {
			missing = append(missing, f.String())
		}
	}
	advice := ""
	for _, figure := range layout.figures {
		wanted = append(wanted, figure.field.String())
		if !h.has(figure.field) && !figure.hasDefault {
			missing = append(missing, figure.field.String())
			advice = ", or give a default for " + figure.field.String()
		}
	}
	switch {
	case h.fieldsFound() == 0:
		log.fault(0, "", "no header was found; the first row must name the columns %s, but it reads %s", strings.Join(wanted, ", "), quoteAll(h.cells))
	case missing != nil:
		log.fault(h.number, "", "there is no column for %s among %s; rename or add columns so that the file has %s%s",
			strings.Join(missing, " or "), quoteAll(h.cells), strings.Join(wanted, ", "), advice)
	}
	for f, columns := range h.columns {
		if len(columns) > 1 {
			log.fault(h.number, "", "the columns %s and %s could each be the %s; name only one of them %[3]s, and rename or remove the other",
				quote(h.cells[columns[0]]), quote(h.cells[columns[1]]), field(f))
		}
	}
}

// explain notes how the columns were read, wherever that is not plain to see.
func (h *header) explain(layout layout, log *findings) {
	unused := slices.Clone(h.cells)
	for f := range fieldCount {
		if !h.has(f) {
			continue
		}
		unused[h.columns[f][0]] = ""
		if layout.names.rank(f, headerKey(h.title(f))) > 0 {
			log.note("Read the column %q as %s.", h.title(f), f)
		}
	}
	if unused = slices.DeleteFunc(unused, func(cell string) bool { return cell == "" }); len(unused) > 0 {
		log.note("These columns were not used: %s.", quoteAll(unused))
	}
	if h.planar() {
		log.note("Read x and y as points on a plane. If they are degrees, name the columns lon and lat.")
	}
	switch {
	case h.has(idField):
	case h.has(nameField):
		log.note("There is no id column, so the names serve as ids.")
	default:
		log.note("There is no id or name column, so the %ss are numbered from 1.", layout.noun)
	}
	for _, figure := range layout.figures {
		if !h.has(figure.field) {
			log.note("There is no %s column, so every %s has the default.", figure.field, layout.noun)
		}
	}
}
