package importer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// findings gathers the faults and notes of one file.
type findings struct {
	file    string
	faults  []Fault
	more    int
	notes   []string
	tallies []*tally
}

// tally is a note that holds for some rows.
type tally struct {
	text  string
	first []string
	count int
}

// fault keeps the faults of the earliest rows, in whatever order they are found.
func (f *findings) fault(row int, column, format string, args ...any) {
	at := len(f.faults)
	for at > 0 && f.faults[at-1].Row > row {
		at--
	}
	f.faults = slices.Insert(f.faults, at, Fault{Row: row, Column: column, Cause: fmt.Sprintf(format, args...)})
	if len(f.faults) > MaxFaults {
		f.faults = f.faults[:MaxFaults]
		f.more++
	}
}

func (f *findings) err() error {
	if len(f.faults) == 0 {
		return nil
	}
	return &Error{File: f.file, Faults: f.faults, More: f.more}
}

func (f *findings) note(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

func (f *findings) tally(text string, row int) {
	const listed = 5
	at := slices.IndexFunc(f.tallies, func(t *tally) bool { return t.text == text })
	if at < 0 {
		at = len(f.tallies)
		f.tallies = append(f.tallies, &tally{text: text})
	}
	t := f.tallies[at]
	if t.count++; t.count <= listed {
		t.first = append(t.first, strconv.Itoa(row))
	}
}

func (f *findings) sentences() []string {
	sentences := slices.Clone(f.notes)
	for _, t := range f.tallies {
		rows := "row " + t.first[0]
		if t.count > 1 {
			rows = "rows " + strings.Join(t.first, ", ")
		}
		if unlisted := t.count - len(t.first); unlisted > 0 {
			rows += " and " + wording.Count(unlisted) + " more"
		}
		sentences = append(sentences, t.text+": "+rows+".")
	}
	return sentences
}

// quote shows a cell in a message, cut short if it is long.
func quote(cell string) string { return strconv.Quote(shorten(cell)) }

func shorten(cell string) string {
	if short := fmt.Sprintf("%.60s", cell); short != cell {
		return short + "…"
	}
	return cell
}

func quoteAll(cells []string) string {
	const listed = 12
	var quoted []string
	for _, cell := range cells[:min(len(cells), listed)] {
		quoted = append(quoted, quote(cell))
	}
	if len(cells) > listed {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
