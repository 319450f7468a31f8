package importer

import (
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// Filter keeps the rows that have a value in a column, or with Not those that do
// not. Case does not matter. A row must pass every filter, but of several values
// asked of one column it needs only one.
type Filter struct {
	Column, Value string
	Not           bool
}

// filterRows gives false if it has had to ask a question.
func (s *sheet) filterRows() bool {
	wanted, unwanted := map[int][]string{}, map[int][]string{}
	for _, filter := range s.options.Rows {
		column := s.columnCalled(filter.Column)
		if column < 0 {
			s.log.ask(0, RowsOption, "there is no column %s to take rows by among %s", quote(filter.Column), quoteAll(s.titles))
			return false
		}
		values := wanted
		if filter.Not {
			values = unwanted
		}
		values[column] = append(values[column], tidyTitle(filter.Value))
	}
	before := len(s.rows)
	s.rows = slices.DeleteFunc(s.rows, func(row record) bool {
		// The cells of a row that is split wrongly cannot be trusted.
		return (row.fault == "" || s.grid.separator == 0) && (!holds(row, wanted, true) || !holds(row, unwanted, false))
	})
	switch {
	case s.options.Rows == nil || before == 0:
		s.suggestFilter()
	case len(s.rows) == 0:
		s.log.ask(0, RowsOption, "none of the %s passes the filter; check its column and value", wording.Plural(before, "row"))
		return false
	case len(s.rows) == before:
		s.log.warn("The filter left out no row.")
	default:
		s.log.note("The filter took %s of %s.", wording.Count(len(s.rows)), wording.Plural(before, "row"))
	}
	return true
}

func holds(row record, values map[int][]string, want bool) bool {
	for column, each := range values {
		cell := tidyTitle(row.text(column))
		if slices.ContainsFunc(each, func(value string) bool { return strings.EqualFold(cell, value) }) != want {
			return false
		}
	}
	return true
}

// suggestFilter looks for a column of types that calls some rows sites.
func (s *sheet) suggestFilter() {
	for _, column := range s.log.layout.Columns {
		isSite := func(value string) bool { return siteKind.nouns[keyOf(value)] }
		at := slices.IndexFunc(column.Values, isSite)
		if at < 0 || !slices.ContainsFunc(column.Values, func(value string) bool { return value != "" && !isSite(value) }) {
			continue
		}
		s.log.warn("The column %s has %s among other values. If the file holds both clients and sites, take only some rows.",
			quote(column.Title), quote(column.Values[at]))
		return
	}
}
