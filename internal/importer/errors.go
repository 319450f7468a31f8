package importer

import (
	"fmt"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// MaxFaults is the most faults that an [Error] lists.
const MaxFaults = 50

// Error says why a file cannot be imported.
type Error struct {
	File string
	// Faults are the first [MaxFaults], in the order of the rows.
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
}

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

func fileError(name, cause string) error {
	return &Error{File: name, Faults: []Fault{{Cause: cause}}}
}
