// Package importer reads clients, sites and distances from files as people save
// them: delimited text, workbooks and GeoJSON.
//
// Reading has four steps: bytes become a grid of cells, a header is found in it,
// its columns are mapped to fields, and each row becomes a client or a site.
// Nothing is guessed in silence: what is unclear is a question, and what was
// assumed is a note.
package importer

import (
	"cmp"
	"io"
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// Limits on one file.
const (
	MaxFileBytes = 100 << 20
	MaxClients   = 200_000
	MaxSites     = 5_000
)

// Table is what one file held.
type Table[Row any] struct {
	// Rows are the sound ones, in the file's order.
	Rows []Row
	Report
}

// Report says how a file was read, and what is wrong with it.
type Report struct {
	// Planar is true if the file had x and y, and false for lat and lon.
	Planar bool
	// Update is true if the file had no locations, and changes existing places.
	Update bool
	// Notes are sentences on what was assumed, and Warnings on what looks wrong.
	// Show both to the user.
	Notes, Warnings []string
	Layout          Layout
	// Questions concern the whole file, and must be settled before it is imported.
	Questions []Fault
	// Faults are all those of single rows, and BadRows counts the rows.
	Faults  []Fault
	BadRows int
	// Refusal is the [*Error] that forbids an import, or nil.
	Refusal error
}

// Clients reads a file with the columns id, name, lat, lon, demand and perhaps
// pinned_to, and gives at least one client. name is what to call the file in
// messages. A fault in the file is an [*Error].
func Clients(name string, r io.Reader, opts Options) (*Table[planner.Client], error) {
	return accept(PreviewClients(name, r, opts))
}

// Sites is like [Clients] for the columns id, name, lat, lon, capacity,
// fixed_cost and perhaps handling_cost and state.
func Sites(name string, r io.Reader, opts Options) (*Table[planner.Site], error) {
	return accept(PreviewSites(name, r, opts))
}

func accept[Row any](table *Table[Row], err error) (*Table[Row], error) {
	if err == nil {
		err = table.Refusal
	}
	if err != nil {
		return nil, err
	}
	return table, nil
}

// read gives an error only if the file is no table at all.
func read[Row any](name string, r io.Reader, s *sheet, build func(*row) Row) (*Table[Row], error) {
	data, err := ReadFile(r)
	if err == nil {
		err = s.open(data)
	}
	if err != nil {
		return nil, inFile(name, err)
	}
	table := &Table[Row]{}
	if s.mapColumns() {
		s.learnDecimalMarks()
		rows := s.places()
		census := newCensus(s, len(rows))
		table.Rows = make([]Row, 0, len(rows))
		for _, row := range rows {
			if built := build(row); !row.bad {
				table.Rows = append(table.Rows, built)
				census.add(row)
			}
		}
		census.conclude()
	}
	table.Report = s.report(name, len(table.Rows))
	return table, nil
}

func (s *sheet) report(name string, soundRows int) Report {
	log := s.log
	slices.SortStableFunc(log.faults, func(a, b Fault) int { return cmp.Compare(a.Row, b.Row) })
	report := Report{Planar: s.planar, Update: s.update, Faults: log.faults}
	skipping := s.options.SkipBadRows && soundRows > 0
	for i, fault := range log.faults {
		if i == 0 || fault.Row != log.faults[i-1].Row {
			if report.BadRows++; skipping {
				log.warnings.tally("Left out for a fault", fault.Row)
			}
		}
	}
	switch {
	case soundRows+len(log.faults)+len(log.questions) == 0:
		log.ask(0, "", "there are no %ss below the header", s.kind.noun)
	case s.options.Replace && s.update:
		log.ask(0, "", "a file with no locations can only update %ss; import it without replacing", s.kind.noun)
	case s.options.Replace && skipping && report.BadRows > 0:
		log.ask(0, "", "replacing would delete the %ss of the bad rows; mend those rows, or import without replacing", s.kind.noun)
	}
	report.Notes, report.Warnings = log.notes.sentences(), log.warnings.sentences()
	report.Layout, report.Questions, report.Refusal = log.layout, log.questions, log.err(name, skipping)
	return report
}
