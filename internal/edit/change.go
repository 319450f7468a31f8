package edit

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Change is one step in the life of a table. A row that is only in Before was
// deleted, and one that is only in After was added.
type Change struct {
	// Summary says what was done, as a sentence. A change with none cannot be undone.
	Summary       string
	Before, After []Place
}

// name gives "“Leeds”" for one place, and "12 sites" for more.
func (s Sheet) name(places []Place) string {
	if len(places) == 1 {
		return "“" + places[0].Label() + "”"
	}
	return wording.Plural(len(places), s.Noun())
}

// Delete removes places.
func (s Sheet) Delete(places []Place) Change {
	return Change{Summary: "Deleted " + s.name(places) + ".", Before: places}
}

// Add adds places. Those with no id are numbered, such as S7, and get no id that is
// taken or was once used.
func (s Sheet) Add(places []Place, takenIDs, onceUsed []string) (Change, error) {
	taken := map[string]bool{}
	for _, id := range onceUsed {
		taken[id] = false
	}
	for _, id := range takenIDs {
		taken[id] = true
	}
	places, number := slices.Clone(places), len(taken)
	for i := range places {
		id := places[i].ID
		if taken[id] {
			return Change{}, scenario.Faults{string(ID): fmt.Sprintf("Another %s has this id.", s.Noun())}
		}
		for used := id == ""; used; _, used = taken[id] {
			number++
			id = fmt.Sprint(strings.ToUpper(s.Noun()[:1]), number)
		}
		places[i].ID, taken[id] = id, true
	}
	return Change{Summary: "Added " + s.name(places) + ".", After: places}, nil
}

// SetAll gives one field of many places the same value. A figure may instead be
// changed by a percentage, such as "+10%".
func (s Sheet) SetAll(places []Place, field Field, text string) (Change, error) {
	if !slices.Contains(s.Fields(), field) {
		return Change{}, scenario.Faults{"field": "Choose what to change."}
	}
	text = strings.TrimSpace(text)
	change := Change{Before: places, After: slices.Clone(places)}
	set := func(p *Place) string { return s.Set(p, field, text) }
	number, relative := strings.CutSuffix(text, "%")
	if relative = relative && slices.Contains([]Field{Demand, Capacity, FixedCost, HandlingCost}, field); relative {
		set = func(p *Place) string { return scale(p, field, number) }
	}
	for i := range change.After {
		if fault := set(&change.After[i]); fault != "" {
			return Change{}, scenario.Faults{"value": fault}
		}
	}
	switch title := strings.ToLower(s.Title(field)); {
	case relative:
		change.Summary = fmt.Sprintf("Changed the %s of %s by %s.", title, s.name(places), text)
	case field == State && (text == On || text == Off):
		change.Summary = fmt.Sprintf("Switched %s %s.", text, s.name(places))
	case field == PinnedTo && text == "":
		change.Summary = fmt.Sprintf("Unpinned %s.", s.name(places))
	case field == PinnedTo:
		change.Summary = fmt.Sprintf("Pinned %s to “%s”.", s.name(places), text)
	default:
		change.Summary = fmt.Sprintf("Set the %s of %s to %s.", title, s.name(places), quoted(field, text))
	}
	return change, nil
}

func scale(p *Place, field Field, percentage string) (fault string) {
	percent, fault := ReadNumber(percentage)
	if fault != "" || !strings.ContainsAny(percentage, "+-−") || percent < -100 || percent > scenario.MaxPercent {
		return "Enter a change with its sign, from -100% to +1,000%."
	}
	switch field {
	case FixedCost:
		p.FixedCost = scenario.ScaleCost(p.FixedCost, percent)
	case HandlingCost:
		p.HandlingCost = scenario.ScaleCost(p.HandlingCost, percent)
	default:
		p.Amount = scenario.Scale(p.Amount, percent)
	}
	if p.Amount > planner.MaxAmount || max(p.FixedCost, p.HandlingCost) > maxMagnitude {
		return "That would take “" + p.Label() + "” above one trillion."
	}
	return ""
}

// IDs lists the ids of the rows that a change touched.
func (c Change) IDs() []string {
	var ids []string
	for _, place := range slices.Concat(c.Before, c.After) {
		ids = append(ids, place.ID)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Reverse gives the change that takes this one back, given its rows as they are
// now. It leaves alone, and lists, the rows that have been changed since.
func (c Change) Reverse(present []Place) (back Change, kept []string) {
	before, after, now := byID(c.Before), byID(c.After), byID(present)
	for _, id := range c.IDs() {
		if !sameRow(now[id], after[id]) {
			kept = append(kept, id)
			continue
		}
		if now[id] != nil {
			back.Before = append(back.Before, *now[id])
		}
		if before[id] != nil {
			back.After = append(back.After, *before[id])
		}
	}
	return back, kept
}

func byID(places []Place) map[string]*Place {
	index := make(map[string]*Place, len(places))
	for i := range places {
		index[places[i].ID] = &places[i]
	}
	return index
}

func sameRow(a, b *Place) bool {
	if a == nil || b == nil {
		return a == b
	}
	first, second := *a, *b
	first.Ordinal, second.Ordinal = 0, 0
	return reflect.DeepEqual(first, second)
}

// Detail gives the old and new cells of a change to one row, and "" for any other.
func (s Sheet) Detail(c Change) string {
	if len(c.Before) != 1 || len(c.After) != 1 {
		return ""
	}
	before, after := s.Cells(c.Before[0]), s.Cells(c.After[0])
	var parts []string
	for _, field := range s.Fields() {
		if before[field] != after[field] {
			parts = append(parts, fmt.Sprintf("%s from %s to %s", strings.ToLower(s.Title(field)), quoted(field, before[field]), quoted(field, after[field])))
		}
	}
	if parts == nil {
		return ""
	}
	return fmt.Sprintf("Changed the %s %s: %s.", s.Noun(), wording.Place(c.Before[0].ID, c.Before[0].Name), wording.List(parts))
}
