package roads_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/planner"
)

func client(id, name string, x float64) roads.Place {
	return roads.Place{ID: id, Name: name, At: planner.Point{X: x}}
}

func site(id, name string, x float64) roads.Place {
	place := client(id, name, x)
	place.Site = true
	return place
}

func TestLabelsMatchAnIDOrElseAName(t *testing.T) {
	labels := []string{"C1", "Hull", "St  Ives", "York", "york"}
	match := roads.MatchLabels(labels, []roads.Place{
		site("S1", "Hull", 1), client("C1", "Hull", 2), client("C2", "Hull", 1), client("C3", "st ives", 3), client("C4", "york", 4),
	})
	if want := []int32{1, 0, 1, 2, 4}; !slices.Equal(match.Rows, want) || match.Check("m") != nil {
		t.Errorf("rows = %v, want %v; %v", match.Rows, want, match.Check("m"))
	}
}

func TestMissingAndAmbiguousPlacesAreNamed(t *testing.T) {
	idle := client("C7", "Closed", 7)
	idle.Idle = true
	match := roads.MatchLabels([]string{"C3", "Mall", "Tesco"}, []roads.Place{
		client("C1", "Tesco", 1), client("C2", "Tesco", 2), // The label could be either.
		client("C4", "C3", 4), client("C3", "", 3), // An id wins over a name.
		client("C5", "Mall", 5), client("C6", "Mall", 5), // At one point, either will do.
		site("S1", "Leeds", 0), idle,
	})
	if want := []int32{-1, -1, -1, 0, 1, 1, -1, -1}; !slices.Equal(match.Rows, want) || match.Covered() != 3 {
		t.Errorf("rows = %v, want %v", match.Rows, want)
	}
	got := match.Check("Roads").Error()
	for _, want := range []string{"“Roads”", "no row for site Leeds (S1);", "clients Tesco (C1), Tesco (C2) and C3 (C4);"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestALabelSharedByDistantPlacesIsPointedOut(t *testing.T) {
	places := []roads.Place{site("1", "", 0), site("2", "", 5), client("1", "", 0.001), client("2", "", 6)}
	got := roads.SharedRows(places, roads.MatchLabels([]string{"1", "2"}, places).Rows, false)
	if len(got) != 1 || !strings.Contains(got[0], ": client 2 with site 2.") {
		t.Errorf("got %q", got)
	}
}

func TestFillKeepsDirectionGapsAndTheUsersDecimals(t *testing.T) {
	table := &roads.Table{
		Labels: []string{"a", "b"}, DistanceUnit: roads.Metres, DurationUnit: roads.Minutes,
		Distances: []float32{0, 27376.7, roads.None, 0}, Durations: []float32{0, 45, roads.None, 0},
	}
	problem := &planner.Problem{}
	got := table.Fill(problem, []int32{1, 0, roads.Absent}).Distances
	const no = planner.NoRoad
	if want := []float64{0, no, no, 27.3767, 0, no, no, no, 0}; !slices.Equal(got.Matrix, want) || got.Durations[3] != 0.75 {
		t.Errorf("got %v and %v", got.Matrix, got.Durations)
	}
	if problem.Distances.Matrix != nil {
		t.Error("the problem that was given changed")
	}
	if got := roads.Kilometres.Converter()(12.3); got != 12.3 {
		t.Errorf("12.3 km became %v", got)
	}
}

func TestTooManyPlacesAreRefusedBeforeAnyMemoryIsTaken(t *testing.T) {
	err := roads.CheckSize(&planner.Problem{Clients: make([]planner.Client, roads.MaxPlaces), Sites: make([]planner.Site, 1)})
	if err == nil || !strings.Contains(err.Error(), "10,001") {
		t.Errorf("got %v", err)
	}
}
