package wording

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/depotplan/depotplan/planner"
)

// Labels name what costs, amounts and distances are counted in. The zero value
// leaves numbers bare.
type Labels struct {
	Currency, Unit, Distance string
}

// Money marks a number as money: "€54,793" or "NZD 54,793".
func (l Labels) Money(number string) string {
	if last, _ := utf8.DecodeLastRuneInString(l.Currency); unicode.IsLetter(last) {
		return l.Currency + "\u00a0" + number
	}
	return l.Currency + number
}

// Amount gives a quantity of goods as "1,200 pallets".
func (l Labels) Amount(amount planner.Amount) string {
	return strings.TrimSpace(amount.Grouped() + " " + l.Unit)
}

// Cells gives the user's own columns of a place: "Phone: 555 0100 · Zone: B".
func Cells(extra []planner.Cell) string {
	var parts []string
	for _, cell := range extra {
		if cell.Value != "" {
			parts = append(parts, cell.Column+": "+cell.Value)
		}
	}
	return strings.Join(parts, " · ")
}
