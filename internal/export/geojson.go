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

// ToursGeoJSON writes an RFC 7946 feature collection: a line for each tour, a
// point for each open site, and a point for each stop, told apart by the
// property "kind". A planar problem keeps its own x and y, and the collection
// then has the member "planar": true.
func ToursGeoJSON(w io.Writer, problem *planner.Problem, plan *planner.Plan) error {
	places, err := findPlaces(problem, plan)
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
	for shape, facts := range places.features(plan) {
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
	out.WriteString("\n]}\n")
	return out.Flush()
}

// features come in drawing order: lines below, sites on top.
func (p *places) features(plan *planner.Plan) iter.Seq2[geometry, properties] {
	return func(yield func(geometry, properties) bool) {
		for t, tour := range plan.Tours {
			if !yield(p.line(tour), properties{
				"kind": "tour", "tour": t + 1, "site": tour.Site, "stops": len(tour.Stops),
				"load": tour.Load, "distance": rounded(tour.Distance), "cost": rounded(tour.Cost),
			}) {
				return
			}
		}
		for t, tour := range plan.Tours {
			for s, stop := range tour.Stops {
				client := p.clients[stop.Client]
				if !yield(point(client.At), properties{
					"kind": "stop", "tour": t + 1, "site": tour.Site, "stop": s + 1,
					"client": client.ID, "name": client.Name, "amount": stop.Amount,
				}) {
					return
				}
			}
		}
		for _, open := range plan.Sites {
			site := p.sites[open.ID]
			if !yield(point(site.At), properties{
				"kind": "site", "site": site.ID, "name": site.Name, "load": open.Load, "capacity": open.Capacity,
				"overload": open.Overload, "clients": open.Clients, "tours": open.Tours,
				"distance": rounded(open.Distance), "cost": rounded(open.Cost.Total),
			}) {
				return
			}
		}
	}
}

func point(at planner.Point) geometry { return geometry{"Point", position{at.X, at.Y}} }

func (p *places) line(tour planner.Tour) geometry {
	site := p.sites[tour.Site].At
	path := append(make([]position, 0, len(tour.Stops)+2), position{site.X, site.Y})
	for _, stop := range tour.Stops {
		at := p.clients[stop.Client].At
		path = append(path, position{at.X, at.Y})
	}
	path = append(path, path[0])
	if !p.geographic {
		return geometry{"LineString", path}
	}
	parts := cutAtAntimeridian(path)
	if len(parts) == 1 {
		return geometry{"LineString", parts[0]}
	}
	return geometry{"MultiLineString", parts}
}
