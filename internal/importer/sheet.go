package importer

import (
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// sheet is a file's rows, reduced to the cells that Depotplan understands.
type sheet struct {
	header header
	rows   []*row
	// decimalMarks holds the mark that each field is known to use, or zero.
	decimalMarks [fieldCount]byte
	log          *findings
}

// readSheet logs the rows that do not fit the header and leaves them out. It
// returns nil, having logged why, if the file as a whole cannot be read.
func readSheet(text string, layout layout, log *findings) *sheet {
	s := &sheet{header: findHeader(text, &layout.names), log: log}
	if s.header.number == 0 {
		log.fault(0, "", "the file is empty")
		return nil
	}
	if s.header.check(layout, log); log.err() != nil {
		return nil
	}
	s.header.explain(layout, log)
	for record := range records(text, s.header.separator) {
		switch {
		case record.badQuotes:
			log.fault(record.number, "", `a quotation mark is not closed, or text follows a closing one; write a mark inside a quoted cell as ""`)
		case record.number < s.header.number:
			log.tally("Skipped above the header", record.number)
		case record.number == s.header.number:
		case slices.Equal(record.cells, s.header.cells):
			log.tally("Skipped a repeat of the header", record.number)
		case len(record.cells) > s.header.width:
			log.fault(record.number, "", "it has %d cells but the header has %d; put quotation marks around any cell with %q in it",
				len(record.cells), s.header.width, string(s.header.separator))
		case len(record.cells) > len(s.header.cells) && record.width > s.header.width:
			log.fault(record.number, "", "it has a cell beyond the last header; put quotation marks around any cell with %q in it", string(s.header.separator))
		default:
			s.add(record)
		}
		// One row more than the limit may yet prove to be a total.
		if count := len(s.rows); count+log.more > layout.maxRows+1 || (count > layout.maxRows && !totalLabel.MatchString(s.rows[count-1].label)) {
			log.fault(0, "", "the file has more than the limit of %s; split the network into regions", wording.Plural(layout.maxRows, layout.noun))
			return nil
		}
	}
	s.learnDecimalMarks()
	return s
}

func (s *sheet) add(record record) {
	r := &row{sheet: s, number: record.number}
	for f, columns := range s.header.columns {
		if columns != nil && columns[0] < len(record.cells) {
			r.cells[f] = record.cells[columns[0]]
		}
	}
	r.label = record.cells[slices.IndexFunc(record.cells, func(cell string) bool { return cell != "" })]
	s.rows = append(s.rows, r)
}

// learnDecimalMarks settles how to read the likes of 1,234. A column's other
// numbers decide. Failing that the rest of the file does, unless the separator
// hints otherwise: semicolons come from regions that write decimal commas, and
// coordinates are often pasted in with points all the same.
func (s *sheet) learnDecimalMarks() {
	var seen [fieldCount]string
	for _, row := range s.rows {
		for f := latField; f < fieldCount; f++ {
			if mark := evidentMark(row.cells[f], f == latField || f == lonField); mark != 0 && !strings.ContainsRune(seen[f], rune(mark)) {
				seen[f] += string(mark)
			}
		}
	}
	whole := strings.Join(seen[:], "") + map[rune]string{',': ".", ';': ","}[s.header.separator]
	for f, marks := range seen {
		if marks == "" {
			marks = whole
		}
		if marks != "" && strings.Trim(marks, marks[:1]) == "" {
			s.decimalMarks[f] = marks[0]
		}
	}
}
