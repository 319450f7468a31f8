package wording

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/depotplan/depotplan/planner"
)

// Labels name what costs and amounts are counted in. The zero value leaves
// numbers bare.
type Labels struct {
	Currency, Unit string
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
