package osrm_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/roads/osrm/osrmtest"
	"github.com/depotplan/depotplan/planner"
)

func tourOf(clients []planner.Client) planner.Tour {
	tour := planner.Tour{Site: "S"}
	for _, client := range clients {
		tour.Stops = append(tour.Stops, planner.Stop{Client: client.ID})
	}
	return tour
}

func TestALongTourIsTracedInPiecesThatJoinUp(t *testing.T) {
	f := newFixture(t, 701)
	plan := &planner.Plan{Tours: []planner.Tour{tourOf(f.problem.Clients)}}
	home := f.problem.Sites[0].At
	want := []planner.Point{home}
	for _, client := range append(f.problem.Clients, planner.Client{At: home}) {
		want = append(want, planner.Point{X: client.At.X, Y: want[len(want)-1].Y}, client.At)
	}
	want = slices.Compact(want)
	for _, limit := range []int{500, 90} {
		f.server.Change(func(s *osrmtest.Setup) { s.MaxRoutePoints = limit })
		if paths, notes := f.client.Trace(t.Context(), f.problem, plan, unwatched); !slices.Equal(paths[0], want) || notes != nil {
			t.Errorf("limit %d: %d points, want %d; %q", limit, len(paths[0]), len(want), notes)
		}
	}
}

func TestToursWithNoRouteStayStraightAndSaySo(t *testing.T) {
	f := newFixture(t, 3)
	plan := &planner.Plan{Tours: []planner.Tour{tourOf(f.problem.Clients[:1]), tourOf(f.problem.Clients[1:])}}
	f.server.Change(func(s *osrmtest.Setup) { s.Island = f.problem.Clients[0].At })
	paths, notes := f.client.Trace(t.Context(), f.problem, plan, unwatched)
	if paths[0] != nil || len(paths[1]) != 5 || len(notes) != 1 || !strings.Contains(notes[0], "of 1 tour on the map: the OSRM server found no route") {
		t.Errorf("got %v, %q", paths, notes)
	}
	f.server.Change(answering(200, `{"code": "Ok", "routes": []}`))
	if _, notes := f.client.Trace(t.Context(), f.problem, plan, unwatched); len(notes) != 1 || !strings.Contains(notes[0], "2 tours") || !strings.Contains(notes[0], "does not fit") {
		t.Errorf("got %q", notes)
	}
}
