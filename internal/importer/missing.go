package importer

import (
	"slices"
	"strings"
)

// checkColumns asks for the columns without which no row can be read.
func (s *sheet) checkColumns() bool {
	keyed := s.has(IDField) || s.has(NameField)
	switch located := s.has(LatField) && s.has(LonField); {
	case located:
		return true
	case s.update && keyed && slices.ContainsFunc(s.kind.fields, s.has):
		return true
	case s.update && keyed:
		f := s.kind.fields[0]
		s.log.ask(0, f.Option(), "the file has no locations, so it can only update existing %ss; choose the column that holds the %s among %s",
			s.kind.noun, f, quoteAll(s.freeTitles()))
		return false
	}
	missing := slices.DeleteFunc([]Field{LatField, LonField}, s.has)
	if s.header.fieldsNamed() == 0 {
		s.log.ask(0, missing[0].Option(), "no header was found; choose the columns, or name them in the first row: id, name, lat, lon, %s", s.kind.fields[0])
		return false
	}
	var names []string
	for _, f := range missing {
		names = append(names, f.String())
	}
	advice := "choose the columns, or add them: addresses are not looked up"
	if keyed && len(missing) == 2 && !s.update {
		advice += ", and a file with no locations can only update " + s.kind.noun + "s that exist"
	}
	s.log.ask(s.header.number, missing[0].Option(), "there is no column for %s among %s; %s", strings.Join(names, " or "), quoteAll(s.titles), advice)
	return false
}

// askForFigure is called for each row that needs a figure which the file has no column for.
func (s *sheet) askForFigure(f Field) {
	if !s.log.asked(f.Option()) {
		s.log.ask(s.header.number, f.Option(), "there is no column for %s; choose one, or give a default for %[1]s", f)
	}
}

// freeColumns are those that hold no field, but hold something.
func (s *sheet) freeColumns() (columns []int) {
	for column, described := range s.log.layout.Columns {
		if !s.isTaken(column) && (described.Example != "" || s.header.cell(column) != "") && !s.isGeometry(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// isGeometry knows the columns that GeoJSON has whether the file fills them or not.
func (s *sheet) isGeometry(column int) bool {
	return s.grid.titles != nil && column < 3 && s.log.layout.Columns[column].Example == ""
}

func (s *sheet) freeTitles() (titles []string) {
	for _, column := range s.freeColumns() {
		titles = append(titles, s.titles[column])
	}
	return titles
}
