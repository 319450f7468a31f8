package planner

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// Amount is an exact quantity of goods, counted in millionths of the user's
// unit. In text and JSON it is a plain decimal number.
type Amount int64

const (
	// Unit is one whole unit of goods: 8 tonnes is 8 * Unit.
	Unit Amount = 1_000_000
	// MaxAmount is the largest demand, capacity or total demand.
	MaxAmount = 1_000_000_000_000 * Unit
)

var decimalNumber = regexp.MustCompile(`^[+-]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,3})?$`)

// ParseAmount reads a decimal number such as "9.5" or "1.2e3" exactly. It
// refuses a negative number, more than six decimals, and more than [MaxAmount].
func ParseAmount(text string) (Amount, error) {
	if whole, err := strconv.ParseInt(text, 10, 32); err == nil && whole >= 0 {
		return Amount(whole) * Unit, nil
	}
	if !decimalNumber.MatchString(text) {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	value, _ := new(big.Rat).SetString(text)
	value.Mul(value, big.NewRat(int64(Unit), 1))
	switch {
	case value.Sign() < 0:
		return 0, fmt.Errorf("%s is negative", text)
	case value.Cmp(big.NewRat(int64(MaxAmount), 1)) > 0:
		return 0, fmt.Errorf("%s is above the limit of %s; use a larger unit", text, MaxAmount.Grouped())
	case !value.IsInt():
		return 0, fmt.Errorf("%s has more than six decimals; round it or use a smaller unit", text)
	}
	return Amount(value.Num().Int64()), nil
}

// String gives the shortest exact decimal, such as "12400.5".
func (a Amount) String() string {
	if a < 0 {
		return "-" + (-a).String()
	}
	whole := strconv.FormatInt(int64(a/Unit), 10)
	if a%Unit == 0 {
		return whole
	}
	return whole + "." + strings.TrimRight(fmt.Sprintf("%06d", int64(a%Unit)), "0")
}

// Grouped is like String with thousands separators, such as "12,400.5".
func (a Amount) Grouped() string {
	text := a.String()
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// Float gives the amount in the user's unit, for ratios and charts.
func (a Amount) Float() float64 { return float64(a) / float64(Unit) }

// MarshalJSON writes the amount as an exact JSON number.
func (a Amount) MarshalJSON() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalJSON reads a JSON number by the rules of [ParseAmount].
func (a *Amount) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	parsed, err := ParseAmount(string(data))
	if err != nil {
		return err
	}
	*a = parsed
	return nil
}
