package suggest_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/depotplan/depotplan/internal/suggest"
	"github.com/depotplan/depotplan/planner"
)

// town has nine clients in a square round a point.
func town(lon, lat float64, demand planner.Amount) (clients []planner.Client) {
	for i := range 9 {
		at := planner.Point{X: math.Remainder(lon+0.1*float64(i%3-1), 360), Y: lat + 0.1*float64(i/3-1)}
		clients = append(clients, planner.Client{ID: fmt.Sprint(lon, "/", i), At: at, Demand: demand})
	}
	return clients
}

func TestSitesAreProposedInTheMiddleOfTheTownsThatHaveNone(t *testing.T) {
	// The second town lies across the 180th meridian.
	clients := append(append(town(170, -20, 1), town(180, -17, 3)...), town(175, -25, 2)...)
	proposals := suggest.Sites(clients, []planner.Site{{At: planner.Point{X: 175, Y: -25}}}, 2, false)
	if len(proposals) != 2 || proposals[0].Near.ID != "180/4" || proposals[1].Near.ID != "170/4" || proposals[0].Clients != 9 || proposals[0].Demand != 27 {
		t.Errorf("got %+v", proposals)
	}
}

func TestNoMoreSitesAreProposedThanHaveAUse(t *testing.T) {
	together := []planner.Client{{ID: "a", Demand: 1}, {ID: "b", Demand: 1}, {ID: "off", At: planner.Point{X: 9}, Demand: 1, SwitchedOff: true}}
	for want, proposals := range [][]suggest.Proposal{suggest.Sites(nil, nil, 5, true), suggest.Sites(together, nil, 5, true)} {
		if len(proposals) != want {
			t.Errorf("got %+v, want %d", proposals, want)
		}
	}
}
