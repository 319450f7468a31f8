package edit

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

var withThousands = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

// plainNumber takes numbers as the pages show them, "12,400.5". Any other lone
// comma can only be a decimal mark.
func plainNumber(text string) string {
	if text = strings.Join(strings.Fields(text), ""); withThousands.MatchString(text) {
		return strings.ReplaceAll(text, ",", "")
	}
	return strings.Replace(strings.Replace(text, "−", "-", 1), ",", ".", 1)
}

// ReadNumber reads a typed number, or says what is wrong with it.
func ReadNumber(text string) (value float64, fault string) {
	value, err := strconv.ParseFloat(plainNumber(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, "Enter a number, such as 1,250.5."
	}
	return value, ""
}

// ReadCost is [ReadNumber] for money.
func ReadCost(text string) (value float64, fault string) {
	if value, fault = ReadNumber(text); value < 0 || value > maxMagnitude {
		return 0, "Enter a cost from zero to one trillion."
	}
	return math.Abs(value), fault
}

// ReadAmount is [ReadNumber] for an exact quantity of goods.
func ReadAmount(text string) (amount planner.Amount, fault string) {
	if _, fault := ReadNumber(text); fault != "" {
		return 0, fault
	}
	amount, err := planner.ParseAmount(plainNumber(text))
	if err != nil {
		return 0, wording.Sentence(err.Error())
	}
	return amount, ""
}
