package tiles

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/simplify"

	"github.com/depotplan/depotplan/planner"
)

// Drawing is a plan made ready to be cut into tiles. A plan holds its own copy of
// the places, so its tiles do not come from the workspace's tables.
type Drawing struct {
	tours []tour
	// Stops counts the dots, as a measure of its size.
	Stops int
}

type tour struct {
	site    string
	colour  int
	line    []planner.Point
	bound   orb.Bound
	clients []*planner.Client
}

// Draw prepares a plan. Paths are its tours' ways along the roads, or nil.
func Draw(problem *planner.Problem, plan *planner.Plan, paths [][]planner.Point, colours map[string]int) *Drawing {
	sites, clients := map[string]planner.Point{}, make(map[string]*planner.Client, len(problem.Clients))
	for _, site := range problem.Sites {
		sites[site.ID] = site.At
	}
	for i := range problem.Clients {
		clients[problem.Clients[i].ID] = &problem.Clients[i]
	}
	d := &Drawing{}
	for i, driven := range plan.Tours {
		home := sites[driven.Site]
		t := tour{site: driven.Site, colour: colours[driven.Site], line: []planner.Point{home}, bound: orb.Point{home.X, home.Y}.Bound()}
		for _, stop := range driven.Stops {
			t.clients, t.line = append(t.clients, clients[stop.Client]), append(t.line, clients[stop.Client].At)
		}
		t.line = append(t.line, home)
		t.extend()
		if i < len(paths) && len(paths[i]) > 1 {
			t.line = paths[i]
			t.extend()
		}
		d.tours, d.Stops = append(d.tours, t), d.Stops+len(t.clients)
	}
	return d
}

func (t *tour) extend() {
	for _, at := range t.line {
		t.bound = t.bound.Extend(orb.Point{at.X, at.Y})
	}
}

// Cut gives one tile, with the layers "tours" and "clients". Moved holds the ids of
// the clients to mark.
func (d *Drawing) Cut(tile Tile, moved map[string]bool) ([]byte, error) {
	low, high := tile.Bounds()
	shown := orb.Bound{Min: orb.Point{low.X, low.Y}, Max: orb.Point{high.X, high.Y}}
	tours, clients := geojson.NewFeatureCollection(), geojson.NewFeatureCollection()
	cells, width := map[[2]int]*geojson.Feature{}, float64(tile.Cell())
	for i, t := range d.tours {
		if !t.bound.Intersects(shown) {
			continue
		}
		if line := t.cut(tile); line != nil {
			tours.Append(&geojson.Feature{Geometry: line, Properties: geojson.Properties{"tour": i + 1, "from": t.site, "colour": t.colour, "stops": len(t.clients)}})
		}
		for _, client := range t.clients {
			if !shown.Contains(orb.Point{client.At.X, client.At.Y}) {
				continue
			}
			x, y := tile.Place(client.At)
			cell := [2]int{int(math.Floor(x / width)), int(math.Floor(y / width))}
			if dot := cells[cell]; dot == nil {
				cells[cell] = &geojson.Feature{Geometry: orb.Point{math.Round(x), math.Round(y)}, Properties: geojson.Properties{
					"name": cmp.Or(client.Name, client.ID), "demand": client.Demand.Float(), "tour": i + 1, "colour": t.colour,
				}}
				clients.Append(cells[cell])
			}
			if moved[client.ID] {
				cells[cell].Properties["moved"] = true
			}
		}
	}
	return mvt.Marshal(mvt.Layers{
		{Name: "tours", Version: 2, Extent: Extent, Features: tours.Features},
		{Name: "clients", Version: 2, Extent: Extent, Features: clients.Features},
	})
}

// cut gives nil for a tour that is too small to see, or that passes the tile by.
func (t tour) cut(tile Tile) orb.Geometry {
	const pixel = Extent / 512
	line := make(orb.LineString, len(t.line))
	for i, at := range t.line {
		x, y := tile.Place(at)
		if i > 0 { // A tour that crosses the 180th meridian stays in one piece.
			x += tile.World() * math.Round((line[i-1][0]-x)/tile.World())
		}
		line[i] = orb.Point{math.Round(x), math.Round(y)}
	}
	if size := line.Bound(); size.Right()-size.Left()+size.Top()-size.Bottom() < 3*pixel {
		return nil
	}
	parts := clip.LineString(orb.Bound{Min: orb.Point{-margin, -margin}, Max: orb.Point{Extent + margin, Extent + margin}}, simplify.Radial(planarDistance, pixel).LineString(line))
	if len(parts) == 0 {
		return nil
	}
	return parts
}

func planarDistance(a, b orb.Point) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }
