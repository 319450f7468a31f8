// Package osrmtest is a stand-in for an OSRM server, with the limits and errors
// of the real one. Its roads are a grid: a vehicle drives east or west, and then
// north or south.
package osrmtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

// Setup is a server's limits and the state of its map.
type Setup struct {
	// MaxPairs limits sources × destinations, and MaxRoutePoints a route.
	MaxPairs, MaxRoutePoints int
	// MaxURL is the length above which the connection is dropped with no reply.
	MaxURL int
	// Before sees each request first, as a proxy does, and says whether it has answered.
	Before func(http.ResponseWriter, *http.Request) bool
	// Stretch multiplies every distance, as a new map would change them.
	Stretch float64
	// Island is cut off from all other points, and OffMap has no road near it.
	Island, OffMap planner.Point
	// Offshore is 12 km from the road that it is snapped to.
	Offshore planner.Point
	// NegativeFrom has negative distances to all other points.
	NegativeFrom planner.Point
}

// Server counts what it is asked.
type Server struct {
	URL             string
	mutex           sync.Mutex
	setup           Setup
	requests, pairs int
}

// New gives a server with OSRM's default limits, which is not yet listening.
func New() *Server {
	return &Server{setup: Setup{MaxPairs: 10_000, MaxRoutePoints: 500, MaxURL: 25_000, Stretch: 1}}
}

// Start serves on loopback until the test ends.
func Start(t testing.TB) *Server {
	s := New()
	listening := httptest.NewServer(s)
	t.Cleanup(listening.Close)
	s.URL = listening.URL
	return s
}

// Change alters the server for the requests to come.
func (s *Server) Change(change func(*Setup)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change(&s.setup)
}

// Asked gives the requests received and the pairs answered since its last call.
func (s *Server) Asked() (requests, pairs int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	requests, pairs, s.requests, s.pairs = s.requests, s.pairs, 0, 0
	return requests, pairs
}

func (s *Server) count(requests, pairs int) Setup {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.requests, s.pairs = s.requests+requests, s.pairs+pairs
	return s.setup
}

type object = map[string]any

func refusal(code, message string) object { return object{"code": code, "message": message} }

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	setup := s.count(1, 0)
	if setup.Before != nil && setup.Before(w, r) {
		return
	}
	if len(r.RequestURI) > setup.MaxURL {
		panic(http.ErrAbortHandler)
	}
	answer := s.answer(setup, r.URL)
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	if answer["code"] != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(answer) // A client that has gone needs no answer.
}

var (
	servicePath = regexp.MustCompile(`^/(table|route)/v1/\w+/([^/]+)$`)
	coordinate  = regexp.MustCompile(`^(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$`)
)

func (s *Server) answer(setup Setup, address *url.URL) object {
	path := servicePath.FindStringSubmatch(address.Path)
	// Go takes no semicolon in a query.
	query, err := url.ParseQuery(strings.ReplaceAll(address.RawQuery, ";", "%3B"))
	if path == nil || err != nil {
		return refusal("InvalidUrl", "URL string malformed")
	}
	var points []planner.Point
	for i, text := range strings.Split(path[2], ";") {
		parts := coordinate.FindStringSubmatch(text)
		if parts == nil {
			return refusal("InvalidQuery", "Query string malformed")
		}
		var at planner.Point
		at.X, _ = strconv.ParseFloat(parts[1], 64)
		at.Y, _ = strconv.ParseFloat(parts[2], 64)
		if at.X < -180 || at.X > 180 || at.Y < -90 || at.Y > 90 {
			return refusal("InvalidValue", "Invalid coordinate value.")
		}
		if is(setup.OffMap, at) {
			return refusal("NoSegment", fmt.Sprint("Could not find a matching segment for coordinate ", i))
		}
		points = append(points, at)
	}
	if len(points) < 2 {
		return refusal("InvalidOptions", "Number of coordinates needs to be at least two.")
	}
	if path[1] == "route" {
		return setup.route(points, query)
	}
	answer, pairs := setup.table(points, query)
	s.count(0, pairs)
	return answer
}

// is says whether a special point is set, and is this one.
func is(special, at planner.Point) bool { return special == at && special != planner.Point{} }
