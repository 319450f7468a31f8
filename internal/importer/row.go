package importer

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

const (
	maxTextLength = 200
	// maxFigure keeps sums of costs, and squares of planar distances, finite.
	maxFigure = 1e15
)

// row reads one line's cells. Its methods log what is wrong and return a zero,
// so that one pass finds every fault.
type row struct {
	sheet  *sheet
	number int
	cells  [fieldCount]string
	// label is the first cell that is not blank, in whichever column.
	label string
}

// place is what clients and sites have in common.
type place struct {
	id, name string
	point    planner.Point
}

// place takes the ordinal as the id if the file has neither ids nor names.
func (r *row) place(ordinal int) place {
	header := &r.sheet.header
	at := place{name: r.text(nameField)}
	switch {
	case header.has(idField):
		if at.id = r.text(idField); r.cells[idField] == "" {
			r.fault(idField, "it is blank; every row needs an id of its own")
		}
	case header.has(nameField):
		if at.id = at.name; r.cells[nameField] == "" {
			r.fault(nameField, "it is blank; fill it in, or add an id column")
		}
	default:
		at.id = strconv.Itoa(ordinal)
	}
	if header.planar() {
		at.point = planner.Point{X: r.planar(xField), Y: r.planar(yField)}
	} else {
		at.point = planner.Point{Y: r.degrees(latField, latitude), X: r.degrees(lonField, longitude)}
	}
	return at
}

func (r *row) fault(f field, format string, args ...any) {
	r.sheet.log.fault(r.number, r.sheet.header.title(f), format, args...)
}

// text gives the cell on one line, with accents in their composed form, so that
// ids that look the same are the same.
func (r *row) text(f field) string {
	text := strings.Join(strings.Fields(r.cells[f]), " ")
	switch {
	case !utf8.ValidString(text):
		r.fault(f, "%s is not UTF-8 text; open the file and %s", quote(text), saveAdvice)
	case strings.ContainsFunc(text, unicode.IsControl):
		r.fault(f, "%s holds a control character; remove it", quote(text))
	case utf8.RuneCountInString(text) > maxTextLength:
		r.fault(f, "%s is longer than %d characters", quote(text), maxTextLength)
	default:
		return norm.NFC.String(text)
	}
	return ""
}

func (r *row) degrees(f field, axis axis) float64 {
	if r.cells[f] == "" {
		r.fault(f, "it is blank; every row needs a location")
		return 0
	}
	value, err := axis.parse(r.cells[f])
	if err != nil {
		r.fault(f, "%v", err)
	}
	return value
}

func (r *row) planar(f field) float64 {
	if r.cells[f] == "" {
		r.fault(f, "it is blank; every row needs a location")
		return 0
	}
	return figureOf(r, f, nil, parseFloat)
}

func (r *row) amount(f field, fallback *planner.Amount) planner.Amount {
	return figureOf(r, f, fallback, planner.ParseAmount)
}

func (r *row) cost(f field, fallback *float64) float64 {
	value := figureOf(r, f, fallback, parseFloat)
	if value < 0 {
		r.fault(f, "%s is negative", shorten(r.cells[f]))
	}
	return value
}

func figureOf[T any](r *row, f field, fallback *T, parse func(string) (T, error)) (value T) {
	switch {
	case r.cells[f] != "":
	case fallback == nil:
		r.fault(f, "it is blank; write 0 if there is none, or give a default for %s", f)
		return value
	default:
		if r.sheet.header.has(f) {
			r.sheet.log.tally("Used the default for a blank "+f.String(), r.number)
		}
		return *fallback
	}
	plain, asThousands, err := plainNumber(r.cells[f], r.sheet.decimalMarks[f])
	if err == nil {
		value, err = parse(shorten(plain))
	}
	if err != nil {
		r.fault(f, "%v", err)
	}
	if asThousands {
		r.sheet.log.tally(fmt.Sprintf("Read the mark in %q as a thousands separator", r.sheet.header.title(f)), r.number)
	}
	return value
}

func parseFloat(plain string) (float64, error) {
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.Abs(value) > maxFigure {
		return 0, fmt.Errorf("%s is beyond the limit of %s; use a larger unit", plain, wording.Number(maxFigure, 0))
	}
	return value, nil
}
