package importer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// findings gathers what is learnt about one file.
type findings struct {
	layout Layout
	// questions concern the whole file, and faults one row each.
	questions, faults []Fault
	notes, warnings   remarks
}

func (f *findings) ask(row int, option Option, format string, args ...any) {
	f.questions = append(f.questions, Fault{Row: row, Option: option, Cause: fmt.Sprintf(format, args...)})
}

func (f *findings) asked(option Option) bool {
	return slices.ContainsFunc(f.questions, func(question Fault) bool { return question.Option == option })
}

// err gives nil if there are no questions, and no bad rows or leave to skip them.
func (f *findings) err(file string, skipBadRows bool) error {
	all := f.questions
	if !skipBadRows {
		all = slices.Concat(all, f.faults)
	}
	if len(all) == 0 {
		return nil
	}
	listed := min(len(all), MaxFaults)
	return &Error{File: file, Faults: all[:listed], More: len(all) - listed}
}

func (f *findings) note(format string, args ...any) { f.notes.once(fmt.Sprintf(format, args...)) }
func (f *findings) warn(format string, args ...any) { f.warnings.once(fmt.Sprintf(format, args...)) }
func (f *findings) tally(text string, row int)      { f.notes.tally(text, row) }

// remarks are sentences for the user.
type remarks struct {
	plain   []string
	tallies []*tally
}

// tally is a remark that holds for some rows.
type tally struct {
	text  string
	first []string
	count int
}

// once adds a sentence, unless it has been said.
func (r *remarks) once(sentence string) {
	if !slices.Contains(r.plain, sentence) {
		r.plain = append(r.plain, sentence)
	}
}

func (r *remarks) tally(text string, row int) {
	const listed = 5
	at := slices.IndexFunc(r.tallies, func(t *tally) bool { return t.text == text })
	if at < 0 {
		at = len(r.tallies)
		r.tallies = append(r.tallies, &tally{text: text})
	}
	t := r.tallies[at]
	if t.count++; t.count <= listed {
		t.first = append(t.first, strconv.Itoa(row))
	}
}

func (r *remarks) sentences() []string {
	sentences := slices.Clone(r.plain)
	for _, t := range r.tallies {
		rows := "row "
		if t.count > 1 {
			rows = "rows "
		}
		sentences = append(sentences, t.text+": "+rows+listOf(t.first, t.count)+".")
	}
	return sentences
}

// listOf gives "4, 7 and 12 more" from the first of count things.
func listOf(first []string, count int) string {
	if count > len(first) {
		return strings.Join(first, ", ") + " and " + wording.Count(count-len(first)) + " more"
	}
	return strings.Join(first, ", ")
}

// quote shows a cell in a message, cut short if it is long.
func quote(cell string) string { return strconv.Quote(shorten(cell)) }

func shorten(cell string) string {
	const longest = 60
	if len(cell) <= longest {
		return cell
	}
	if short := fmt.Sprintf("%.*s", longest, cell); short != cell {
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
	return listOf(quoted, len(cells))
}
