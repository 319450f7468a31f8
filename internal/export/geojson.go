package export

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"

	"github.com/depotplan/depotplan/planner"
)

type position [2]float64

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

type feature struct {
	Type       string     `json:"type"`
	Geometry   geometry   `json:"geometry"`
	Properties properties `json:"properties"`
}

type properties map[string]any

// with adds a figure that only some plans have.
func (p properties) with(has bool, name string, value float64) properties {
	if has {
		p[name] = rounded(value)
	}
	return p
}

// reservedProperties are the names that a user's column must not take.
var reservedProperties = []string{
	"kind", "tour", "site", "stops", "stop", "client", "clients", "name", "amount", "load", "capacity",
	"overload", "overload_allowed", "tours", "distance", "cost", "handling_cost", "hours", "arrival_hours",
}

// ToursGeoJSON writes an RFC 7946 feature collection: a line for each tour, a
// point for each open site, and a point for each stop, told apart by the
// property "kind". A planar problem keeps its own x and y, and the collection
// then has the member "planar": true.
func ToursGeoJSON(w io.Writer, subject Subject) error {
	places, err := subject.locate()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	out.WriteString(`{"type":"FeatureCollection",`)
	if !places.geographic {
		out.WriteString(`"planar":true,`)
	}
	out.WriteString(`"features":[`)
	separator := "\n"
	// This is the drawing order: lines below, sites on top.
	for _, layer := range []iter.Seq2[geometry, properties]{places.tourFeatures(subject), places.stopFeatures(subject), places.siteFeatures(subject)} {
		for shape, facts := range layer {
			text, err := json.Marshal(feature{Type: "Feature", Geometry: shape, Properties: facts})
			if err != nil {
				return err
			}
			out.WriteString(separator)
			if _, err := out.Write(text); err != nil {
				return err
			}
			separator = ",\n"
		}
	}
	out.WriteString("\n]}\n")
	return out.Flush()
}

func point(at planner.Point) geometry { return geometry{"Point", position{at.X, at.Y}} }

func (p *places) line(points []planner.Point) geometry {
	path := make([]position, len(points))
	for i, at := range points {
		path[i] = position{at.X, at.Y}
	}
	if !p.geographic {
		return geometry{"LineString", path}
	}
	parts := cutAtAntimeridian(path)
	if len(parts) == 1 {
		return geometry{"LineString", parts[0]}
	}
	return geometry{"MultiLineString", parts}
}
