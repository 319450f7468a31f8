package edit_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

var (
	sites   = edit.Sheet{OfSites: true}
	clients = edit.Sheet{Sites: scenario.NameSites([]planner.Site{{ID: "S1", Name: "Leeds"}})}
	leeds   = edit.Place{ID: "S1", Name: "Leeds", At: planner.Point{X: -1.549, Y: 53.801}, Amount: 1250 * planner.Unit, FixedCost: 90_000.5}
)

func TestEveryCellReadsBackAsItIsShown(t *testing.T) {
	odd := edit.Place{Name: "=1+1", At: planner.Point{X: 1.234, Y: 1e-7}, Amount: 1_234_001, FixedCost: 1.234, HandlingCost: 1234, State: planner.MustOpen}
	for _, sheet := range []edit.Sheet{sites, {OfSites: true, Planar: true}} {
		if got, err := sheet.New(sheet.Cells(odd)); err != nil || !reflect.DeepEqual(got, odd) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

func TestTypedNumbers(t *testing.T) {
	for text, want := range map[string]float64{"1,250": 1250, "12,5": 12.5, "0,125": 0.125, "1 250.5": 1250.5, "1,250,000.25": 1250000.25, "−3": -3} {
		if got, fault := edit.ReadNumber(text); got != want || fault != "" {
			t.Errorf("%q reads as %v %s", text, got, fault)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "1,2,3", "1.250,5", "ten"} {
		if got, fault := edit.ReadNumber(text); fault == "" {
			t.Errorf("%q reads as %v", text, got)
		}
	}
}

func TestABadCellIsNamedAndChangesNothing(t *testing.T) {
	for field, text := range (edit.Cells{edit.Y: "91", edit.X: "NaN", edit.Demand: "-1", edit.PinnedTo: "York", edit.Name: "a\x00", edit.State: "maybe", edit.Capacity: "1"}) {
		if merged := clients.Merge(leeds, nil, edit.Cells{field: text}); merged.Saves() || merged.Faults[string(field)] == "" || !reflect.DeepEqual(merged.Place, leeds) {
			t.Errorf("%s = %q gives %+v", field, text, merged)
		}
	}
}

func TestTwoEditsOfOneRow(t *testing.T) {
	seen, theirs := sites.Cells(leeds), leeds
	theirs.Amount = 500 * planner.Unit
	typing := func(field edit.Field, text string) edit.Merged {
		typed := maps.Clone(seen)
		typed[field] = text
		return sites.Merge(theirs, seen, typed)
	}
	if m := typing(edit.Name, "Hull"); !m.Saves() || m.Place.Name != "Hull" || m.Place.Amount != theirs.Amount || sites.Describe(m.Theirs) != "capacity to 500" {
		t.Errorf("another cell: %+v", m)
	}
	if m := typing(edit.Capacity, "700"); m.Saves() || m.Clashes[edit.Capacity] != "500" || m.Mine[edit.Capacity] != "700" {
		t.Errorf("the same cell: %+v", m)
	}
	if m := typing(edit.Capacity, "500.0"); !m.Saves() || len(m.Theirs) > 0 {
		t.Errorf("the same value: %+v", m)
	}
	if m := typing(edit.Capacity, "1250"); !m.Saves() || m.Place.Amount != theirs.Amount {
		t.Errorf("the old value spelled another way: %+v", m)
	}
}

func TestManyRowsTakeAValueOrAPercentage(t *testing.T) {
	change, err := sites.SetAll([]edit.Place{leeds, leeds}, edit.FixedCost, "+10%")
	if err != nil || change.After[1].FixedCost != 99_000.55 || change.Summary != "Changed the fixed cost of 2 sites by +10%." {
		t.Errorf("got %+v, %v", change, err)
	}
	if _, err := sites.SetAll([]edit.Place{leeds}, edit.Capacity, "10%"); err == nil || !strings.Contains(err.Error(), "with its sign") {
		t.Errorf("a percentage with no sign gives %v", err)
	}
	if change, _ := clients.SetAll([]edit.Place{{ID: "C1"}}, edit.PinnedTo, "leeds"); change.After[0].PinnedTo != "S1" {
		t.Errorf("got %+v", change)
	}
}

func TestANewPlaceTakesNoIDThatWasEverUsed(t *testing.T) {
	change, err := sites.Add(make([]edit.Place, 2), []string{"S1"}, []string{"S1", "S3"})
	if err != nil || !slices.Equal(change.IDs(), []string{"S4", "S5"}) {
		t.Errorf("got %v, %v", change.IDs(), err)
	}
	if _, err := sites.Add([]edit.Place{leeds}, []string{"S1"}, nil); err == nil {
		t.Error("an id was given twice")
	}
}
