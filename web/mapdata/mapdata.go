// Package mapdata describes what the browser's map draws. assets/src/map/network.ts
// declares the same shapes.
package mapdata

import (
	"cmp"
	"fmt"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web/format"
)

// Network is the content of one map.
type Network struct {
	Planar  bool     `json:"planar"`
	Sites   []Site   `json:"sites"`
	Clients []Client `json:"clients"`
	Tours   []Tour   `json:"tours"`
}

// Site is a square on the map.
type Site struct {
	planner.Point
	ID     string `json:"id"`
	Name   string `json:"name"`
	Detail string `json:"detail"`
	Colour int    `json:"colour"`
	// State is "candidate" with no plan, and else "open", "overloaded" or "closed".
	State string `json:"state"`
}

// Client is a dot on the map.
type Client struct {
	planner.Point
	Name   string  `json:"name"`
	Detail string  `json:"detail"`
	Demand float64 `json:"demand"`
}

// Tour is a line on the map. Site and Stops are indexes into the network's lists.
type Tour struct {
	Number int    `json:"number"`
	Detail string `json:"detail"`
	Site   int    `json:"site"`
	Stops  []int  `json:"stops"`
	// Path is the way along the roads, as x and y. With none, legs are straight.
	Path [][2]float64 `json:"path,omitempty"`
}

// OfPlaces draws clients and candidate sites.
func OfPlaces(units scenario.Units, clients []planner.Client, sites []planner.Site, colours scenario.Colours) Network {
	network := Network{Planar: units.Planar(), Sites: []Site{}, Clients: []Client{}, Tours: []Tour{}}
	for _, site := range sites {
		detail := fmt.Sprintf("Capacity %s · fixed cost %s", format.Amount(site.Capacity, units), format.Money(site.FixedCost, units))
		network.Sites = append(network.Sites, Site{site.At, site.ID, cmp.Or(site.Name, site.ID), detail, colours[site.ID], "candidate"})
	}
	for _, client := range clients {
		detail := "Demand " + format.Amount(client.Demand, units)
		network.Clients = append(network.Clients, Client{client.At, cmp.Or(client.Name, client.ID), detail, client.Demand.Float()})
	}
	return network
}

// OfPlan draws a plan over the places that it was made from.
func OfPlan(units scenario.Units, problem *planner.Problem, plan *planner.Plan, paths [][]planner.Point, colours scenario.Colours) Network {
	network := OfPlaces(units, problem.Clients, problem.Sites, colours)
	siteIndex, clientIndex := map[string]int{}, map[string]int{}
	for i, site := range problem.Sites {
		siteIndex[site.ID] = i
		network.Sites[i].State = "closed"
		network.Sites[i].Detail = "Not opened · " + network.Sites[i].Detail
	}
	for i, client := range problem.Clients {
		clientIndex[client.ID] = i
	}
	for _, open := range plan.Sites {
		site := &network.Sites[siteIndex[open.ID]]
		site.State = "open"
		site.Detail = fmt.Sprintf("Load %s of %s · %s", open.Load.Grouped(), format.Amount(open.Capacity, units), wording.Plural(open.Tours, "tour"))
		if wording.BeyondAllowance(problem, plan, open) {
			site.State = "overloaded"
		} else if open.Overload > 0 {
			site.Detail += " · over by " + open.Overload.Grouped() + ", as allowed"
		}
	}
	for i, tour := range plan.Tours {
		line := Tour{Number: i + 1, Site: siteIndex[tour.Site]}
		line.Detail = fmt.Sprintf("%s · load %s · %s", wording.Plural(len(tour.Stops), "stop"), format.Amount(tour.Load, units), format.Distance(tour.Distance, units))
		if tour.Duration > 0 {
			line.Detail += " · " + wording.Duration(tour.Duration)
		}
		if i < len(paths) && len(paths[i]) > 1 {
			for _, at := range paths[i] {
				line.Path = append(line.Path, [2]float64{at.X, at.Y})
			}
		}
		for _, stop := range tour.Stops {
			line.Stops = append(line.Stops, clientIndex[stop.Client])
		}
		network.Tours = append(network.Tours, line)
	}
	return network
}
