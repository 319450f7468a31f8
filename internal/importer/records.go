package importer

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// record is one row of cells, trimmed, with no blank cells at its end.
type record struct {
	// number is the row as a spreadsheet counts, where a cell may hold line breaks.
	number int
	cells  []string
	// width counts the cells as written, with the blank ones at the end.
	width int
	// badQuotes says that the cells could not be told apart.
	badQuotes bool
}

// records splits text into its rows, leaving out the blank ones.
func records(text string, separator rune) iter.Seq[record] {
	return func(yield func(record) bool) {
		reader := newCSVReader(text, separator)
		for breaksInCells := 0; ; {
			start := reader.InputOffset()
			cells, err := reader.Read()
			var line int
			var malformed *csv.ParseError
			switch {
			case errors.Is(err, io.EOF):
				return
			case !errors.As(err, &malformed):
				line, _ = reader.FieldPos(0)
			case errors.Is(err, csv.ErrBareQuote):
				// An inch mark, as in 5" Pipes. Leniency is kept to this one row:
				// on the whole file, it would let an open quote swallow the rest.
				lenient := newCSVReader(text[start:reader.InputOffset()], separator)
				lenient.LazyQuotes = true
				cells, err = lenient.Read()
				fallthrough
			default:
				line = malformed.StartLine
			}
			row := record{number: line - breaksInCells, width: len(cells), badQuotes: err != nil}
			for i, cell := range cells {
				breaksInCells += strings.Count(cell, "\n")
				if cells[i] = trim(cell); cells[i] != "" {
					row.cells = cells[:i+1]
				}
			}
			if (row.cells != nil || row.badQuotes) && !yield(row) {
				return
			}
		}
	}
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// trim removes spaces, also invisible ones, and the ="007" that keeps a
// spreadsheet from dropping leading zeros.
func trim(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || slices.Contains([]rune{'\u200b', '\u200e', '\u200f', '\ufeff'}, r)
	})
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return cell
}
