package osrm_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/depotplan/depotplan/internal/roads/osrm/osrmtest"
	"github.com/depotplan/depotplan/planner"
)

func TestAMovedPlaceAsksOnlyForItsRowAndColumn(t *testing.T) {
	f := newFixture(t, 250)
	for _, step := range []struct {
		name            string
		change          func()
		requests, pairs int
	}{
		{"at first", func() {}, 9, 250 * 250},
		{"again", func() {}, 0, 0},
		{"moved", func() { f.problem.Sites[0].At.Y = 50 }, 6, 250 + 249},
		{"moved back", func() { f.problem.Sites[0].At.Y = 51 }, 0, 0},
		{"a second at one point", func() { f.problem.Clients = append(f.problem.Clients, f.problem.Clients[0]) }, 0, 0},
	} {
		step.change()
		f.checkEveryPair()
		if requests, pairs := f.server.Asked(); requests != step.requests || pairs != step.pairs {
			t.Errorf("%s: %d requests for %d pairs, want %d for %d", step.name, requests, pairs, step.requests, step.pairs)
		}
	}
}

func proxyRefusing(status, longest int) func(*osrmtest.Setup) {
	return func(setup *osrmtest.Setup) {
		setup.Before = func(w http.ResponseWriter, r *http.Request) bool {
			if len(r.RequestURI) > longest {
				http.Error(w, "<html>Too long</html>", status)
			}
			return len(r.RequestURI) > longest
		}
	}
}

func TestBlocksAreHalvedUntilTheyAreTaken(t *testing.T) {
	for name, limit := range map[string]func(*osrmtest.Setup){
		"TooBig":             func(s *osrmtest.Setup) { s.MaxPairs = 700 },
		"dropped connection": func(s *osrmtest.Setup) { s.MaxURL = 1500 },
		"414":                proxyRefusing(http.StatusRequestURITooLong, 1500),
		"a page of HTML":     proxyRefusing(http.StatusBadGateway, 1500),
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, 200)
			f.server.Change(limit)
			f.checkEveryPair()
			// 64 blocks of 25 × 25 fit. Each of four requests at once may be refused at two sizes.
			if requests, pairs := f.server.Asked(); pairs != 200*200 || requests > 64+2*4*2 {
				t.Errorf("%d requests for %d pairs", requests, pairs)
			}
		})
	}
}

func TestOddAnswersAreReadForWhatTheyMean(t *testing.T) {
	f := newFixture(t, 4)
	clients := f.problem.Clients
	f.server.Change(func(s *osrmtest.Setup) {
		s.Island, s.NegativeFrom, s.Offshore = clients[0].At, clients[1].At, clients[2].At
	})
	got := f.distances()
	if got.Matrix[1] != planner.NoRoad || got.Durations[4] != planner.NoRoad || got.Matrix[5] != 0 {
		t.Errorf("the island's legs are in %v", got.Matrix)
	}
	if km := got.Matrix[2*4+3]; km < 0.68 || km > 0.69 {
		t.Errorf("a negative distance became %v km, want the straight line", km)
	}
	// This time the answers come from the cache.
	if measured, _ := f.measure(); len(measured.Notes) != 1 || !strings.Contains(measured.Notes[0], "moved client C2 by 12.0 km.") {
		t.Errorf("notes = %q", measured.Notes)
	}
}

func answering(status int, body string) func(*osrmtest.Setup) {
	return func(setup *osrmtest.Setup) {
		setup.Before = func(w http.ResponseWriter, _ *http.Request) bool {
			w.WriteHeader(status)
			fmt.Fprint(w, body)
			return true
		}
	}
}

func TestAFaultyServerGetsAClearError(t *testing.T) {
	for want, fault := range map[string]func(*osrmtest.Setup){
		"does not answer as OSRM does (status 200)": answering(200, "<html>Welcome</html>"),
		"does not answer as OSRM does (status 404)": answering(404, `{"error": "none"}`),
		"table that does not fit the question":      answering(200, `{"code": "Ok", "durations": [[0]]}`),
		`refused a request: "NoTable", "No table"`:  answering(400, `{"code": "NoTable", "message": "No table"}`),
		"dropped the connection":                    func(s *osrmtest.Setup) { s.MaxURL = 0 },
		"has no road near site Depot (S)":           func(s *osrmtest.Setup) { s.OffMap = planner.Point{X: 0.000001, Y: 51} },
	} {
		t.Run(want, func(t *testing.T) {
			f := newFixture(t, 30)
			f.server.Change(fault)
			if _, err := f.measure(); err == nil || !strings.Contains(err.Error(), want) || len(f.cache.blocks) > 0 {
				t.Errorf("got %v, and cached %d blocks", err, len(f.cache.blocks))
			}
		})
	}
}

func TestAServerThatIsDownIsNamedWithoutItsPassword(t *testing.T) {
	f := newFixture(t, 2)
	stopped := httptest.NewServer(osrmtest.New())
	stopped.Close()
	f.connect(strings.Replace(stopped.URL, "//", "//user:secret@", 1))
	if _, err := f.measure(); err == nil || !strings.Contains(err.Error(), stopped.URL+" cannot be reached") || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
}

func TestABusyServerIsAskedAgain(t *testing.T) {
	f := newFixture(t, 3)
	var refused atomic.Bool
	f.server.Change(func(s *osrmtest.Setup) {
		s.Before = func(w http.ResponseWriter, _ *http.Request) bool {
			first := !refused.Swap(true)
			if first {
				w.WriteHeader(http.StatusTooManyRequests)
			}
			return first
		}
	})
	f.checkEveryPair()
	if requests, _ := f.server.Asked(); requests != 2 {
		t.Errorf("%d requests, want the same one twice", requests)
	}
}

func TestCancelledWorkIsTakenUpWhereItStopped(t *testing.T) {
	f := newFixture(t, 400)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := f.client.Measure(ctx, f.problem, &f.cache, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	kept := len(f.cache.blocks)
	if f.checkEveryPair(); kept == 0 || kept > 4 || len(f.cache.blocks) != 16 {
		t.Errorf("%d blocks before the cancel and %d after, want a few and 16", kept, len(f.cache.blocks))
	}
}
