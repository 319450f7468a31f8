package importer

import "github.com/depotplan/depotplan/internal/wording"

// matchExisting finds the place that each row of a file with no locations names.
func (s *sheet) matchExisting(rows []*row) []*row {
	faultsBefore, rowOf := len(s.log.faults), map[int]int{}
	known := 0
	for _, r := range rows {
		key := IDField
		if !s.has(IDField) || (r.value(IDField) == "" && s.has(NameField)) {
			key = NameField
		}
		text := r.text(key)
		at := s.existing.find(text, key == NameField)
		if at != none {
			known++
		}
		switch first, repeated := rowOf[at]; {
		case r.bad:
		case text == "":
			r.fault(key, "it is blank; give the id or name of a %s", s.kind.noun)
		case at == none:
			r.fault(key, "there is no %s with the id or name %s; a new one needs a location", s.kind.noun, quote(text))
		case at == several:
			r.fault(key, "several %ss are called %s; give their ids", s.kind.noun, quote(text))
		case repeated:
			r.fault(key, "%s is also the %s of row %d; give each one row", quote(text), s.kind.noun, first)
		default:
			r.place, r.existing, rowOf[at] = s.existing.places[at], at, r.record.number
		}
	}
	if known == 0 && len(rows) > 1 {
		s.log.faults = s.log.faults[:faultsBefore]
		s.log.ask(s.header.number, LatField.Option(), "there is no column for lat or lon among %s, and no row names an existing %s to update; choose the columns, or add them",
			quoteAll(s.titles), s.kind.noun)
		return nil
	}
	if absent := len(s.existing.places) - len(rowOf); absent > 0 {
		s.log.note("The file leaves %s unchanged.", wording.Plural(absent, s.kind.noun))
	}
	return rows
}
