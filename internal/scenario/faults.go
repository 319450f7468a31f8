package scenario

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxNameLength is the most characters in the name of a workspace or scenario.
const MaxNameLength = 120

// Faults holds a sentence for each field that is wrong, by the name that the
// field has in both forms and JSON.
type Faults map[string]string //nolint:errname // Forms hold it, empty, where nothing is wrong.

// Add records a fault, unless the field has one already.
func (f Faults) Add(field, reason string) {
	if _, known := f[field]; !known {
		f[field] = reason
	}
}

func (f Faults) require(field string, holds bool, reason string) {
	if !holds {
		f.Add(field, reason)
	}
}

// CheckName records a fault unless the text is fit for a name.
func (f Faults) CheckName(field, text string) {
	if strings.TrimSpace(text) == "" {
		f.Add(field, "Enter a name.")
	}
	f.CheckText(field, text, MaxNameLength)
}

// CheckText records a fault unless the text is one line of at most limit
// characters.
func (f Faults) CheckText(field, text string, limit int) {
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl):
		f.Add(field, "Use one line of plain text.")
	case utf8.RuneCountInString(text) > limit:
		f.Add(field, fmt.Sprintf("Use at most %d characters.", limit))
	}
}

// Err gives the faults as an error, or nil if there are none.
func (f Faults) Err() error {
	if len(f) == 0 {
		return nil
	}
	return f
}

// Fields lists the fields at fault, in alphabetical order.
func (f Faults) Fields() []string { return slices.Sorted(maps.Keys(f)) }

func (f Faults) Error() string {
	var lines []string
	for _, field := range f.Fields() {
		lines = append(lines, field+": "+f[field])
	}
	return strings.Join(lines, " ")
}
