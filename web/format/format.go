// Package format writes figures in a workspace's units.
package format

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Labels gives the names of a workspace's currency and units.
func Labels(units scenario.Units) wording.Labels {
	return wording.Labels{Currency: units.Currency, Unit: units.Unit, Distance: DistanceUnit(units)}
}

// Money gives a cost as "€54,793" or "NZD 54,793".
func Money(value float64, units scenario.Units) string {
	return Labels(units).Money(wording.Cost(value))
}

// Rate is like [Money] for a price that the user typed, and keeps every decimal.
func Rate(value float64, units scenario.Units) string {
	number := Exact(value)
	if _, decimals, _ := strings.Cut(number, "."); len(decimals) == 1 {
		number += "0"
	}
	return Labels(units).Money(number)
}

// Amount gives a quantity of goods as "1,200 pallets".
func Amount(amount planner.Amount, units scenario.Units) string {
	return Labels(units).Amount(amount)
}

// Distance gives "1,204.6 km", or a bare number in a planar workspace.
func Distance(value float64, units scenario.Units) string {
	return wording.Distance(value, DistanceUnit(units))
}

// DistanceUnit is "km", or empty in a planar workspace.
func DistanceUnit(units scenario.Units) string {
	if units.Planar() {
		return ""
	}
	return "km"
}

// Plain gives a number as a form takes it back: "12400.5".
func Plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Exact is [Plain] with thousands separators.
func Exact(value float64) string {
	_, decimals, _ := strings.Cut(Plain(value), ".")
	return wording.Number(value, len(decimals))
}

// Sentence capitalises and ends the text of an error.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}
