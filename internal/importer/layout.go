package importer

import "slices"

// maxValues is the most different values in a column that sorts rows into types.
const maxValues = 40

// Layout is how a file was taken, and what else the user could choose.
type Layout struct {
	// Sheets are those of a workbook, and Sheet is the one that was read.
	Sheets []string
	Sheet  string
	// Encodings are the readings of a text that is not Unicode, and Encoding is
	// the name of the one that was taken.
	Encodings []Encoding
	Encoding  string
	// HeaderRow is zero if there is none.
	HeaderRow int
	Columns   []Column
	// Fields are those that the table can have, and Mapping holds the title of
	// the column of each that it has, before any swap.
	Fields  []Field
	Mapping map[Field]string
}

// Column is one column of a file.
type Column struct {
	Title string
	// Example is its first value.
	Example string
	// Values are its different values, or nil if there are many.
	Values []string
}

func (s *sheet) describeColumns() {
	s.log.layout.HeaderRow = s.header.number
	for at, title := range s.titles {
		column, seen := Column{Title: title}, map[string]bool{}
		for _, row := range s.rows {
			cell := row.text(at)
			if seen[cell] {
				continue
			}
			seen[cell] = true
			value := tidyTitle(cell)
			if column.Example == "" {
				column.Example = shorten(value)
			}
			if len(seen) > maxValues || len(value) > maxTextLength {
				column.Values = nil
				break
			}
			column.Values = append(column.Values, value)
		}
		slices.Sort(column.Values)
		column.Values = slices.Compact(column.Values)
		s.log.layout.Columns = append(s.log.layout.Columns, column)
	}
}

func (s *sheet) describeMapping() {
	first, second := LatField, LonField
	if s.planar {
		first, second = XField, YField
	}
	layout := &s.log.layout
	layout.Fields = append([]Field{IDField, NameField, first, second}, s.kind.fields...)
	layout.Mapping = map[Field]string{}
	for _, f := range layout.Fields {
		if slot := f.slot(); s.has(slot) {
			layout.Mapping[f] = s.titles[s.column[slot]]
		}
	}
}

// slot is where a sheet keeps the field's column once it is mapped.
func (f Field) slot() Field {
	switch f {
	case XField:
		return LonField
	case YField:
		return LatField
	}
	return f
}
