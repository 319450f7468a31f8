// Package format writes figures in a workspace's units.
package format

import (
	"strconv"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Money gives a cost as "€54,793" or "NZD 54,793".
func Money(value float64, units scenario.Units) string {
	return units.Labels().Money(wording.Cost(value))
}

// Rate is like [Money] for a price that the user typed, and keeps every decimal.
func Rate(value float64, units scenario.Units) string { return units.Labels().Rate(value) }

// Amount gives a quantity of goods as "1,200 pallets".
func Amount(amount planner.Amount, units scenario.Units) string {
	return units.Labels().Amount(amount)
}

// Distance gives "1,204.6 km", or a bare number in a planar workspace.
func Distance(value float64, units scenario.Units) string {
	return wording.Distance(value, DistanceUnit(units))
}

// DistanceUnit is "km", or empty in a planar workspace.
func DistanceUnit(units scenario.Units) string { return units.Labels().Distance }

// Plain gives a number as a form takes it back: "12400.5".
func Plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
