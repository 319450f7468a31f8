package importer

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// grid is rows of cells, from whichever format.
type grid struct {
	// name is a sheet's, and hidden says that its workbook hides it.
	name    string
	hidden  bool
	records iter.Seq2[record, error]
	// separator is zero unless the cells were split from text.
	separator byte
	// titles stand in for a header in GeoJSON, and planar says that its points
	// are not degrees.
	titles []string
	planar bool
}

func textGrid(text string, separator byte, maxRowBytes int) grid {
	return grid{separator: separator, records: func(yield func(record, error) bool) {
		records(strings.NewReader(text), separator, maxRowBytes)(yield)
	}}
}

// sample gives the rows among which a header is looked for. An error ends them,
// and comes up again when the grid is read in earnest.
func (g grid) sample() (rows []record) {
	const size = 40
	for row, err := range g.records {
		if err != nil || len(rows) == size {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// record is one row of cells, trimmed, with no blank cells at its end.
type record struct {
	// number is the row as a spreadsheet counts, where a cell may hold line breaks.
	number int
	cells  []string
	// shown holds a workbook's cells as they are displayed, if that may differ.
	shown []string
	// width counts the cells as written, with the blank ones at the end.
	width int
	// fault says why the row cannot be used, if its format knows a reason.
	fault string
}

func newRecord(number int, cells []string) record {
	row := record{number: number, width: len(cells)}
	for i, cell := range cells {
		if cells[i] = trim(cell); cells[i] != "" {
			row.cells = cells[:i+1]
		}
	}
	return row
}

// cell gives a column's value, or "" for a column that the row lacks.
func (r record) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// text is like cell, but gives a date or an id with leading zeros as displayed.
func (r record) text(column int) string {
	value := r.cell(column)
	if value == "" || column >= len(r.shown) || r.shown[column] == value {
		return value
	}
	shown := trim(r.shown[column])
	if padded := strings.HasPrefix(shown, "0") && strings.Trim(shown, "0123456789") == ""; shown == "" || (isNumber(shown) && !padded) {
		return value
	}
	return shown
}

func (r record) count(matches func(cell string) bool) (n int) {
	for _, cell := range r.cells {
		if matches(cell) {
			n++
		}
	}
	return n
}

func isFilled(cell string) bool { return cell != "" }

func (r record) filled() int      { return r.count(isFilled) }
func (r record) firstFilled() int { return slices.IndexFunc(r.cells, isFilled) }

// label is the first cell that is not blank, in whichever column.
func (r record) label() string { return r.cell(r.firstFilled()) }

// isRule knows the line under the header of a table in plain text or Markdown,
// and the fence around one.
func (r record) isRule() bool {
	label := strings.TrimPrefix(r.label(), ":")
	return strings.HasPrefix(label, "```") ||
		(strings.HasPrefix(label, "---") && strings.Trim(strings.Join(r.cells, ""), "-:+ ") == "")
}

// trim removes spaces, also invisible ones, the padding and end mark of old
// programs, and the ="007" that keeps a spreadsheet from dropping leading zeros.
func trim(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200b' || r == '\u200e' || r == '\u200f' || r == '\ufeff'
	})
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return cell
}

// columnTitle names a column that has no header by its letter in a spreadsheet.
func columnTitle(column int) string {
	letters := ""
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return letters
}
