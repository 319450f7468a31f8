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

// Rate is like [Labels.Money] for a price that the user typed, and keeps every decimal.
func (l Labels) Rate(value float64) string {
	number := Exact(value)
	if _, decimals, _ := strings.Cut(number, "."); len(decimals) == 1 {
		number += "0"
	}
	return l.Money(number)
}

// Sentence capitalises and ends the text of an error.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// SignedAmount is [Signed] for an exact quantity.
func SignedAmount(amount planner.Amount) string {
	if amount > 0 {
		return "+" + amount.Grouped()
	}
	return strings.Replace(amount.Grouped(), "-", "−", 1)
}
