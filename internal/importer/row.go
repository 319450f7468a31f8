package importer

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// row reads one line's cells. Its methods log what is wrong and return a zero,
// so that one pass finds every fault.
type row struct {
	sheet  *sheet
	record record
	place
	// existing is the position of the place that the row updates, or negative.
	existing int
	bad      bool
}

func (r *row) value(f Field) string { return r.record.cell(r.sheet.column[f]) }
func (r *row) title(f Field) string { return r.sheet.title(f) }

func (r *row) report(fault Fault) {
	fault.Row, r.bad = r.record.number, true
	r.sheet.log.faults = append(r.sheet.log.faults, fault)
}

func (r *row) fault(f Field, format string, args ...any) {
	r.report(Fault{Column: r.title(f), Cause: fmt.Sprintf(format, args...)})
}

func (r *row) text(f Field) string {
	text, err := tidyName(r.record.text(r.sheet.column[f]))
	if err != nil {
		r.fault(f, "%v", err)
	}
	return text
}

// readFigure sets a figure that every place needs. Where the file has no column
// for it, an existing place keeps its own.
func readFigure[T any](r *row, f Field, into, fallback *T, parse func(string) (T, error)) {
	s := r.sheet
	switch {
	case r.value(f) != "":
		*into = parseFigure(r, f, parse)
	case s.has(f) && fallback == nil:
		r.fault(f, "it is blank; write 0 if there is none, or give a default for %s", f)
	case s.has(f):
		*into = *fallback
		s.log.tally("Used the default for a blank "+f.String(), r.record.number)
	case s.update:
	case r.existing >= 0 && (fallback == nil || !s.options.Replace):
		s.log.notes.once("There is no " + f.String() + " column, so existing " + s.kind.noun + "s keep theirs.")
	case fallback == nil:
		s.askForFigure(f)
	case len(s.existing.places) > 0 && !s.options.Replace:
		*into = *fallback
		s.log.notes.once("There is no " + f.String() + " column, so every new " + s.kind.noun + " has the default.")
	default:
		*into = *fallback
		s.log.notes.once("There is no " + f.String() + " column, so every " + s.kind.noun + " has the default.")
	}
}

func parseFigure[T any](r *row, f Field, parse func(string) (T, error)) T {
	return parseCell(r, f, r.sheet.figureIn(r.record, f), parse)
}

func parseCell[T any](r *row, f Field, cell string, parse func(string) (T, error)) (value T) {
	n, err := spell(cell)
	mark := n.mark
	if n.unclear {
		if mark = r.sheet.decimalMarks[f]; mark == 0 {
			r.report(Fault{Column: r.title(f), Option: DecimalOption, Cause: n.readings() + "; choose the decimal mark, or write it without a thousands separator"})
			return value
		}
		if mark != n.mark {
			r.sheet.log.tally("Read the mark in "+quote(r.title(f))+" as a thousands separator", r.record.number)
		}
	}
	if err == nil {
		value, err = parse(n.with(mark))
	}
	if err != nil {
		r.fault(f, "%v", err)
	}
	return value
}

// amount rounds what a formula has left with more decimals than an amount holds.
func (r *row) amount(plain string) (planner.Amount, error) {
	amount, err := planner.ParseAmount(plain)
	if err == nil || !strings.Contains(plain, ".") {
		return amount, err
	}
	value, _ := strconv.ParseFloat(plain, 64) // It is a number, and one too large is refused again.
	rounded, again := planner.ParseAmount(strconv.FormatFloat(value, 'f', 6, 64))
	if again != nil || rounded == 0 {
		return 0, err
	}
	// Binary noise, as in 0.30000000000000004, is not worth a word.
	if math.Abs(rounded.Float()-value) > 1e-14*value {
		r.sheet.log.tally("Rounded to six decimals", r.record.number)
	}
	return rounded, nil
}
