package edit

import (
	"maps"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
)

// Merged is what comes of laying a user's cells over a row that someone else may
// have changed since the user saw it.
type Merged struct {
	Place Place
	// Mine holds the cells that the user changed, as typed.
	Mine Cells
	// Theirs holds the cells that someone else changed, as they are now.
	Theirs Cells
	// Clashes is the part of Theirs that the user changed to something else.
	Clashes Cells
	Faults  scenario.Faults
}

// Saves says whether the row can be saved.
func (m Merged) Saves() bool { return len(m.Clashes)+len(m.Faults) == 0 }

// Merge applies typed cells to a place. Was holds the cells as the user last saw
// them; a typed cell with no such record overwrites whatever is there.
func (s Sheet) Merge(present Place, was, typed Cells) Merged {
	now := s.Cells(present)
	m := Merged{Place: present, Mine: Cells{}, Theirs: Cells{}, Clashes: Cells{}, Faults: scenario.Faults{}}
	for field, text := range was {
		if current, known := now[field]; known && text != current && s.tidy(present, field, text) != current {
			m.Theirs[field] = current
		}
	}
	for field, text := range typed {
		seen, recorded := was[field]
		if recorded && (text == seen || s.tidy(present, field, text) == s.tidy(present, field, seen)) {
			continue
		}
		m.Mine[field] = text
		if fault := s.Set(&m.Place, field, text); fault != "" {
			m.Faults.Add(string(field), fault)
		}
		if theirs, changed := m.Theirs[field]; changed && s.tidy(present, field, text) == theirs {
			delete(m.Theirs, field)
		} else if changed {
			m.Clashes[field] = theirs
		}
	}
	return m
}

// tidy gives typed text as the table would show it, so that 1250 equals 1,250.
func (s Sheet) tidy(p Place, field Field, text string) string {
	if s.Set(&p, field, text) != "" {
		return text
	}
	return s.Cells(p)[field]
}

// Describe lists cells for a reader: "capacity to 500 and name to “Leeds”".
func (s Sheet) Describe(cells Cells) string {
	var parts []string
	for _, field := range slices.Sorted(maps.Keys(cells)) {
		parts = append(parts, strings.ToLower(s.Title(field))+" to "+quoted(field, cells[field]))
	}
	return wording.List(parts)
}

var stateWords = map[string]string{string(scenario.MustOpen): "must open", string(scenario.Excluded): Off}

func quoted(field Field, text string) string {
	switch {
	case text == "":
		return "nothing"
	case field == Name, field == PinnedTo:
		return "“" + text + "”"
	case field == State && stateWords[text] != "":
		return stateWords[text]
	}
	return text
}

// New makes a place of typed cells. It needs a location and its figures; its id
// may be left blank for [Sheet.Add] to give.
func (s Sheet) New(typed Cells) (Place, error) {
	cells := Cells{X: "", Y: "", Demand: ""}
	if s.OfSites {
		cells = Cells{X: "", Y: "", Capacity: "", FixedCost: ""}
	}
	maps.Copy(cells, typed)
	merged := s.Merge(Place{}, nil, cells)
	return merged.Place, merged.Faults.Err()
}
