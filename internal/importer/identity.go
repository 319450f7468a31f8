package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/depotplan/depotplan/planner"
)

// places gives each row its id, name and location, and the place that it updates.
func (s *sheet) places() (rows []*row) {
	records := s.withoutTotals()
	if len(records) > s.kind.maxRows {
		s.askForFewerRows()
		return nil
	}
	for _, each := range records {
		r := &row{sheet: s, record: each, existing: none}
		if each.fault != "" {
			r.report(Fault{Cause: each.fault})
			continue
		}
		if rows = append(rows, r); !s.update {
			r.id, r.name, r.point = r.text(IDField), r.text(NameField), r.locate()
		}
	}
	switch {
	case s.update:
		return s.matchExisting(rows)
	case s.has(IDField):
		checkIDs(rows)
	case s.has(NameField):
		s.nameRows(rows)
	default:
		s.numberRows(rows)
	}
	for _, r := range rows {
		// With no id column, a name that found its place as an id is no new name.
		if r.existing = s.existing.withID(r.id); r.existing >= 0 && (!s.has(NameField) || (!s.has(IDField) && r.name == r.id)) {
			r.name = s.existing.places[r.existing].name
		}
	}
	return rows
}

func checkIDs(rows []*row) {
	rowOf := make(map[string]int, len(rows))
	for _, r := range rows {
		switch first, repeated := rowOf[r.id]; {
		case r.value(IDField) == "":
			r.fault(IDField, "it is blank; every row needs an id of its own")
		case r.id == "": // Its fault is logged already.
		case repeated:
			r.fault(IDField, "%s is also the id of row %d; every row needs an id of its own", quote(r.id), first)
		default:
			rowOf[r.id] = r.record.number
		}
	}
}

// nameRows lets the names serve as ids. Namesakes are numbered by their location,
// so that the order of the rows changes nothing.
func (s *sheet) nameRows(rows []*row) {
	s.log.note("There is no id column, so the names serve as ids.")
	count, taken := make(map[string]int, len(rows)), make(map[string]bool, len(rows))
	for _, r := range rows {
		count[r.name]++
	}
	var namesakes []*row
	for _, r := range rows {
		if r.name == "" || count[r.name] > 1 {
			namesakes = append(namesakes, r)
			s.log.warnings.tally("The name is blank or repeated, so a number in the id tells the places apart", r.record.number)
			continue
		}
		r.id = r.name
		if at := s.existing.withName(r.name); at >= 0 && count[s.existing.places[at].id] == 0 {
			r.id = s.existing.places[at].id
		}
		taken[r.id] = true
	}
	slices.SortStableFunc(namesakes, func(a, b *row) int {
		return cmp.Or(cmp.Compare(a.point.Y, b.point.Y), cmp.Compare(a.point.X, b.point.X), cmp.Compare(a.value(s.kind.fields[0]), b.value(s.kind.fields[0])))
	})
	used := map[string]int{}
	for _, r := range namesakes {
		name := cmp.Or(r.name, "Unnamed")
		for r.id = name; taken[r.id]; r.id = fmt.Sprintf("%s (%d)", name, used[name]+1) {
			used[name]++
		}
		taken[r.id] = true
	}
}

// numberRows gives a row the id of an existing place at its point, or else the
// next free number, so that a second file does not overwrite the first.
func (s *sheet) numberRows(rows []*row) {
	s.log.note("There is no id or name column, so the %ss are numbered.", s.kind.noun)
	idsAt := map[planner.Point][]string{}
	for _, each := range s.existing.places {
		idsAt[each.point] = append(idsAt[each.point], each.id)
	}
	number := 0
	for _, r := range rows {
		if ids := idsAt[r.point]; len(ids) > 0 {
			r.id, idsAt[r.point] = ids[0], ids[1:]
			continue
		}
		for r.id == "" || s.existing.withID(r.id) != none {
			number++
			r.id = strconv.Itoa(number)
		}
	}
}
