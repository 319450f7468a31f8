// Package wording puts figures and findings into plain words, so that the
// command line and the pages say the same thing in the same way.
package wording

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Number rounds to the given decimals and separates thousands: "12,400.50".
func Number(value float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(value), 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if value < 0 && strings.Trim(text, "0.") != "" {
		return "-" + text
	}
	return text
}

// Count gives a whole number with thousands separators: "12,400".
func Count(n int) string { return Number(float64(n), 0) }

// Plural counts a noun whose plural ends in s: "1 site", "1,200 tours".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Cost gives an amount of money: "54,793", but "424.90", where the decimals
// still matter.
func Cost(value float64) string { return Number(value, costDecimals(value)) }

func costDecimals(value float64) int {
	if math.Abs(value) >= 10_000 || value == math.Trunc(value) {
		return 0
	}
	return 2
}

// Distance gives a distance with its unit, "1,204.6 km". Planar distances have
// no unit: pass "".
func Distance(value float64, unit string) string {
	return strings.TrimSpace(Number(value, 1) + " " + unit)
}

// Percent gives a share of 1 as "87.5%". A share above zero never reads as none.
func Percent(share float64) string {
	text := strings.TrimSuffix(Number(100*share, 1), ".0")
	if share > 0 && text == "0" {
		return "under 0.1%"
	}
	return text + "%"
}

// Figure gives a number that a user chose, to at most four decimals: "1,200.5".
func Figure(value float64) string {
	return strings.TrimSuffix(strings.TrimRight(Number(value, 4), "0"), ".")
}

// Duration gives hours to the minute: "45 min", "8 h", "2 h 05 min".
func Duration(hours float64) string {
	whole, minutes := splitHours(hours)
	switch {
	case whole == 0:
		return fmt.Sprintf("%d min", minutes)
	case minutes == 0:
		return Number(whole, 0) + " h"
	}
	return fmt.Sprintf("%s h %02d min", Number(whole, 0), minutes)
}

// Clock gives hours for a column of figures: "2:05".
func Clock(hours float64) string {
	whole, minutes := splitHours(hours)
	return fmt.Sprintf("%s:%02d", Number(whole, 0), minutes)
}

func splitHours(hours float64) (whole float64, minutes int) {
	rounded := math.Round(60 * hours)
	return math.Floor(rounded / 60), int(math.Mod(rounded, 60))
}

// Exact keeps every decimal of a number, and separates thousands.
func Exact(value float64) string {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return Number(value, len(decimals))
}

// Signed gives a difference with its sign: "+1,200", "−3.5", or "0".
func Signed(value float64, decimals int) string {
	text := Number(math.Abs(value), decimals)
	switch {
	case strings.Trim(text, "0.") == "":
		return "0"
	case value < 0:
		return "−" + text
	}
	return "+" + text
}

// CostBeside gives a part of a cost with the decimals of the whole, unless it would
// then read as nothing.
func CostBeside(part, whole float64) string {
	if math.Abs(whole) >= 10_000 && math.Abs(part) >= 1 {
		return Number(part, 0)
	}
	return Cost(part)
}
