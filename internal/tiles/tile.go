// Package tiles cuts large networks into Mapbox vector tiles, so that a browser
// loads only what it shows.
package tiles

import (
	"math"

	"github.com/depotplan/depotplan/planner"
)

const (
	// Threshold is the most clients that a map is sent whole.
	Threshold = 5000
	// Extent is the width of a tile in its own units. The map draws it 512 pixels wide.
	Extent = 4096
	// MaxZoom is the closest zoom that has tiles. The map enlarges those beyond it.
	MaxZoom = 18
	// margin lets a dot at the edge of a tile be drawn whole.
	margin = 64
)

// Spread sums up where the places of a network are.
type Spread struct {
	Left, Right, Bottom, Top float64
	// LeastEast and GreatestWest are the longitudes nearest to zero on either side.
	// They bound a network that straddles the 180th meridian.
	LeastEast, GreatestWest float64
	LargestDemand           float64
}

// SpreadOf sums up a problem.
func SpreadOf(problem *planner.Problem) Spread {
	s := Spread{Left: math.Inf(1), Right: math.Inf(-1), Bottom: math.Inf(1), Top: math.Inf(-1), LeastEast: 180, GreatestWest: -180}
	add := func(at planner.Point) {
		s.Left, s.Right, s.Bottom, s.Top = min(s.Left, at.X), max(s.Right, at.X), min(s.Bottom, at.Y), max(s.Top, at.Y)
		if at.X < 0 {
			s.GreatestWest = max(s.GreatestWest, at.X)
		} else {
			s.LeastEast = min(s.LeastEast, at.X)
		}
	}
	for _, site := range problem.Sites {
		add(site.At)
	}
	for _, client := range problem.Clients {
		add(client.At)
		s.LargestDemand = max(s.LargestDemand, client.Demand.Float())
	}
	return s
}

// Corners gives points whose extent is the network's, also across the 180th meridian.
func (s Spread) Corners() []planner.Point {
	corners := []planner.Point{{X: s.Left, Y: s.Bottom}, {X: s.Right, Y: s.Top}}
	if s.Left < 0 && s.Right >= 0 {
		corners = append(corners, planner.Point{X: min(s.LeastEast, s.Right), Y: s.Top}, planner.Point{X: max(s.GreatestWest, s.Left), Y: s.Top})
	}
	return corners
}

// Frame says where on the globe a network is drawn: a point lies at the longitude
// (x - Left) / Span and the latitude (y - Bottom) / Span. The map chooses it, and
// puts a planar network in one degree at the equator.
type Frame struct {
	Left, Bottom, Span float64
}

// Tile is one square of the map at one zoom.
type Tile struct {
	Frame
	Zoom, X, Y int
}

// Valid says whether there is such a tile.
func (t Tile) Valid() bool {
	return t.Zoom >= 0 && t.Zoom <= MaxZoom && t.X >= 0 && t.X < 1<<t.Zoom && t.Y >= 0 && t.Y < 1<<t.Zoom &&
		t.Span >= 1e-12 && t.Span <= 1e15 && math.Abs(t.Left) <= 1e15 && math.Abs(t.Bottom) <= 1e15
}

// World is the width of the whole globe in the tile's units.
func (t Tile) World() float64 { return float64(int64(Extent) << t.Zoom) }

// Cell is the width of the squares that hold one dot each: four pixels, and less at
// the last zoom, where every client should be found.
func (t Tile) Cell() int {
	if t.Zoom == MaxZoom {
		return 1
	}
	return Extent / 128
}

// Place gives where a point of the network lies in the tile.
func (t Tile) Place(at planner.Point) (x, y float64) {
	lon, lat := (at.X-t.Left)/t.Span, max(-85, min(85, (at.Y-t.Bottom)/t.Span))
	return (lon+180)/360*t.World() - float64(t.X)*Extent,
		(1-math.Asinh(math.Tan(lat*math.Pi/180))/math.Pi)/2*t.World() - float64(t.Y)*Extent
}

// Bounds gives the part of the network that the tile shows, with its margin.
func (t Tile) Bounds() (low, high planner.Point) {
	at := func(x, y float64) planner.Point {
		lon := (float64(t.X)*Extent+x)/t.World()*360 - 180
		lat := math.Atan(math.Sinh(math.Pi*(1-2*(float64(t.Y)*Extent+y)/t.World()))) * 180 / math.Pi
		return planner.Point{X: t.Left + lon*t.Span, Y: t.Bottom + lat*t.Span}
	}
	return at(-margin, Extent+margin), at(Extent+margin, -margin)
}
