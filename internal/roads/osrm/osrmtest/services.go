package osrmtest

import (
	"math"
	"net/url"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// Speed is that of every road, in km/h.
const Speed = 36

// Metres gives the length of the way between two points. One-way streets make
// it a quarter longer towards the west.
func Metres(from, to planner.Point) float64 {
	const perDegree = 111_200
	metres := perDegree * (math.Abs(to.X-from.X)*math.Cos(from.Y*math.Pi/180) + math.Abs(to.Y-from.Y))
	if to.X < from.X {
		metres *= 1.25
	}
	return math.Round(metres)
}

func (s Setup) linked(from, to planner.Point) bool { return is(s.Island, from) == is(s.Island, to) }

func (s Setup) table(points []planner.Point, query url.Values) (answer object, pairs int) {
	sources, destinations := pick(points, query.Get("sources")), pick(points, query.Get("destinations"))
	if sources == nil || destinations == nil {
		return refusal("InvalidOptions", "Index out of bounds"), 0
	}
	if len(sources)*len(destinations) > s.MaxPairs {
		return refusal("TooBig", "Too many table coordinates"), 0
	}
	distances, durations := make([][]any, len(sources)), make([][]any, len(sources))
	for i, from := range sources {
		for _, to := range destinations {
			var distance, duration any
			if metres := s.Stretch * Metres(from, to); s.linked(from, to) {
				distance, duration = metres, metres*3600/(Speed*1000)
				if is(s.NegativeFrom, from) && from != to {
					distance = -0.3
				}
			}
			distances[i], durations[i] = append(distances[i], distance), append(durations[i], duration)
		}
	}
	answer = object{"code": "Ok", "sources": s.waypoints(sources), "destinations": s.waypoints(destinations)}
	if annotations := query.Get("annotations"); annotations == "" || strings.Contains(annotations, "duration") {
		answer["durations"] = durations
	}
	if strings.Contains(query.Get("annotations"), "distance") {
		answer["distances"] = distances
	}
	return answer, len(sources) * len(destinations)
}

// pick gives nil for an index that is out of range.
func pick(points []planner.Point, indexes string) (picked []planner.Point) {
	if indexes == "" || indexes == "all" {
		return points
	}
	for text := range strings.SplitSeq(indexes, ";") {
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(points) {
			return nil
		}
		picked = append(picked, points[index])
	}
	return picked
}

func (s Setup) waypoints(points []planner.Point) (waypoints []object) {
	for _, at := range points {
		snapped := 4.2
		if is(s.Offshore, at) {
			snapped = 12_000
		}
		waypoints = append(waypoints, object{"name": "", "location": []float64{at.X, at.Y}, "distance": snapped})
	}
	return waypoints
}

func (s Setup) route(points []planner.Point, query url.Values) object {
	if len(points) > s.MaxRoutePoints {
		return refusal("TooBig", "Number of entries is higher than current maximum")
	}
	line := [][]float64{{points[0].X, points[0].Y}}
	for i, to := range points[1:] {
		if !s.linked(points[i], to) {
			return refusal("NoRoute", "Impossible route between points")
		}
		line = append(line, []float64{to.X, points[i].Y}, []float64{to.X, to.Y})
	}
	// Unless told otherwise, OSRM gives a coarse line as an encoded string.
	var geometry any = "_p~iF~ps|U"
	if query.Get("geometries") == "geojson" && query.Get("overview") == "full" {
		geometry = object{"type": "LineString", "coordinates": line}
	}
	return object{"code": "Ok", "routes": []object{{"geometry": geometry}}, "waypoints": s.waypoints(points)}
}
