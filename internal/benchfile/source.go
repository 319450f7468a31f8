package benchfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// source is a file being read. It keeps the first fault, so that a reader can
// take a run of values and check once.
type source struct {
	name string
	data []byte
	err  error
}

// fail records that the value at a byte offset is not the one expected.
func (s *source) fail(offset int, expected string, cause error) {
	if s.err != nil {
		return
	}
	line := 1 + bytes.Count(s.data[:min(offset, len(s.data))], []byte("\n"))
	s.err = fmt.Errorf("%s, line %d: expected %s, but %w", s.name, line, expected, cause)
}

var errEnded = errors.New("the file ends")

// maxNumberLength keeps binary junk out of error messages.
const maxNumberLength = 60

func clip(text string) string {
	if len(text) > maxNumberLength {
		return text[:maxNumberLength] + "…"
	}
	return text
}

func parseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s is too large", clip(text))
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(text, "xX_"):
		return 0, fmt.Errorf("%q is not a number", clip(text))
	}
	return value, nil
}

func parseCost(text string) (float64, error) {
	value, err := parseNumber(text)
	if value < 0 {
		return 0, fmt.Errorf("%s is negative", clip(text))
	}
	return value, err
}

func parseAmount(text string) (planner.Amount, error) {
	return planner.ParseAmount(clip(text))
}

func parseVehicleCapacity(text string) (planner.Amount, error) {
	capacity, err := parseAmount(text)
	if err == nil && capacity == 0 {
		return 0, errors.New("it is zero")
	}
	return capacity, err
}
