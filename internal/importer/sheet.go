package importer

import (
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/wording"
)

// These bound the memory that a file within [MaxFileBytes] can take.
const (
	maxColumns = 2_000
	maxCells   = 20_000_000
	// spareRows is room for the totals in a table that is at its limit.
	spareRows = 1_000
	// maxRows is for a file that has both tables.
	maxRows = MaxClients + MaxSites + spareRows
)

// sheet is one table while it is read.
type sheet struct {
	kind     *kind
	options  Options
	existing *index
	log      *findings

	grid   grid
	header header
	titles []string
	rows   []record
	// overflows says that the file has more rows than were loaded.
	overflows bool

	// column holds each field's column, or -1. Once they are mapped, y and x are
	// in the places of lat and lon.
	column [fieldCount]int
	// others marks the columns that are kept beside the fields.
	others []bool
	// keptBytes is the size of what has been kept of them.
	keptBytes int
	// lonFirst gives the order of two coordinates in one cell.
	planar, lonFirst, update bool
	// decimalMarks holds the mark that each field is known to use, or zero.
	decimalMarks [fieldCount]byte
}

func newSheet(k *kind, options Options, own Choices, existing *index) *sheet {
	options.Choices = options.with(own)
	return &sheet{kind: k, options: options, existing: existing, log: &findings{}}
}

func (s *sheet) has(f Field) bool     { return s.column[f] >= 0 }
func (s *sheet) title(f Field) string { return shorten(s.titles[s.column[f]]) }
func (s *sheet) inOneCell() bool      { return s.has(LatField) && s.column[LatField] == s.column[LonField] }

// load reads the rows below the header.
func (s *sheet) load() error {
	limit := s.kind.maxRows + spareRows
	if s.options.Rows != nil {
		limit = maxRows
	}
	width, cells := len(s.header.cells), 0
	for row, err := range s.grid.records {
		if cells += max(row.width, width); err == nil && (cells > maxCells || max(width, len(row.cells)) > maxColumns) {
			err = errTooManyCells()
		}
		switch {
		case err != nil:
			return err
		case row.number == s.header.number || row.isRule():
		case row.number < s.header.start:
			s.log.tally("Skipped above the header", row.number)
		case s.header.number > 0 && slices.Equal(row.cells, s.header.cells):
			s.log.tally("Skipped a repeat of the header", row.number)
		case s.spills(row):
			row.fault = tooManyCells(row, s.header.width, s.grid.separator)
			s.rows = append(s.rows, row)
		default:
			s.rows, width = append(s.rows, row), max(width, len(row.cells))
		}
		if s.overflows = len(s.rows) > limit; s.overflows {
			break
		}
	}
	if width == 0 {
		return refuse(0, "the file is empty")
	}
	s.titles = s.header.titles(width)
	s.describeColumns()
	return nil
}

// spills says whether a separator inside a cell seems to have split it in two.
func (s *sheet) spills(row record) bool {
	return s.grid.separator != 0 && row.width > s.header.width && len(row.cells) > len(s.header.cells) &&
		(s.header.number > 0 || len(row.cells) > s.header.width)
}

func tooManyCells(row record, width int, separator byte) string {
	return fmt.Sprintf("it has %d cells but the header has %d; put quotation marks around any cell with %q in it", row.width, width, string(rune(separator)))
}

func errTooManyCells() error {
	return refuse(0, "the table has more than the limit of %s or %s; remove the columns that are not needed",
		wording.Plural(maxColumns, "column"), wording.Plural(maxCells, "cell"))
}

func (s *sheet) askForFewerRows() {
	s.log.ask(0, "", "the file has more than the limit of %s; take only some rows, or split the network into regions", wording.Plural(s.kind.maxRows, s.kind.noun))
}
