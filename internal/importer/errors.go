package importer

import (
	"errors"
	"fmt"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// MaxFaults is the most faults that an [Error] lists.
const MaxFaults = 50

// Error says why a file cannot be imported.
type Error struct {
	File string
	// Faults are the first [MaxFaults]: questions on the whole file, and then the
	// bad rows in their order.
	Faults []Fault
	// More counts the faults that are not listed.
	More int
}

// Fault is one thing wrong with a file.
type Fault struct {
	// Row is the number that a spreadsheet shows, or zero for the whole file.
	Row int
	// Column is the header as the file spells it, or "" for the whole row.
	Column string
	Cause  string
	// Option names the choice that would settle the fault, if one would.
	Option Option
}

// Option names one of the [Choices] in a [Fault].
type Option string

// The options that a fault can ask for, besides each [Field.Option].
const (
	EncodingOption Option = "encoding"
	SheetOption    Option = "sheet"
	DecimalOption  Option = "decimal"
	RowsOption     Option = "rows"
	SwapOption     Option = "swap"
)

// String gives the place and the cause: `row 7, column "demand": -2 is negative`.
func (f Fault) String() string {
	switch {
	case f.Row == 0:
		return f.Cause
	case f.Column == "":
		return fmt.Sprintf("row %d: %s", f.Row, f.Cause)
	}
	return fmt.Sprintf("row %d, column %q: %s", f.Row, f.Column, f.Cause)
}

// Error gives one line for a single fault, and otherwise a line a fault.
func (e *Error) Error() string {
	if len(e.Faults) == 1 {
		return e.File + ": " + e.Faults[0].String()
	}
	lines := []string{fmt.Sprintf("%s has %s:", e.File, wording.Plural(len(e.Faults)+e.More, "problem"))}
	for _, fault := range e.Faults {
		lines = append(lines, fault.String())
	}
	if e.More > 0 {
		lines = append(lines, "and "+wording.Count(e.More)+" more")
	}
	return strings.Join(lines, "\n  ")
}

// refuse gives an error for [inFile] to name.
func refuse(row int, format string, args ...any) error {
	return &Error{Faults: []Fault{{Row: row, Cause: fmt.Sprintf(format, args...)}}}
}

func refuseCell(row int, column string, cause error) error {
	return &Error{Faults: []Fault{{Row: row, Column: column, Cause: cause.Error()}}}
}

func inFile(name string, err error) error {
	if refusal, found := errors.AsType[*Error](err); found {
		refusal.File = name
		return refusal
	} else if err != nil {
		return fmt.Errorf("cannot read %s: %w", name, err)
	}
	return nil
}
