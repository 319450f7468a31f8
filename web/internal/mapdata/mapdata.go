// Package mapdata describes what the browser's map draws. assets/src/map/network.ts
// declares the same shapes.
package mapdata

import (
	"cmp"
	"fmt"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/tiles"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web/internal/format"
)

// Network is the content of one map.
type Network struct {
	Planar  bool     `json:"planar"`
	Sites   []Site   `json:"sites"`
	Clients []Client `json:"clients"`
	Tours   []Tour   `json:"tours"`
	// Corners are points that the first view takes in besides the places.
	Corners []planner.Point `json:"corners,omitempty"`
	// Areas are those whose demand a scenario changes.
	Areas []Area `json:"areas,omitempty"`
	// Tiles, if set, holds the clients and tours. The lists then have only what is isolated.
	Tiles *Tiles `json:"tiles,omitempty"`
}

// Site is a square on the map.
type Site struct {
	planner.Point
	ID     string `json:"id"`
	Name   string `json:"name"`
	Detail string `json:"detail"`
	Colour int    `json:"colour"`
	// State is "candidate", "off" or "proposed" with no plan, and else "open",
	// "overloaded" or "closed".
	State string `json:"state"`
	// Change is "opens" or "closes" in a comparison.
	Change string `json:"change,omitempty"`
}

// Client is a dot on the map.
type Client struct {
	planner.Point
	ID     string  `json:"id"`
	Name   string  `json:"name"`
	Detail string  `json:"detail"`
	Demand float64 `json:"demand"`
	Off    bool    `json:"off,omitempty"`
	Moved  bool    `json:"moved,omitempty"`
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

// Area is an outline with a label.
type Area struct {
	Label   string          `json:"label"`
	Corners []planner.Point `json:"corners"`
}

// Tiles says where a large network's vector tiles are, and how to draw them.
type Tiles struct {
	// URL has {z}, {x} and {y}, and a query to which the map adds its [tiles.Frame].
	URL           string  `json:"url"`
	MaxZoom       int     `json:"maxZoom"`
	Clients       int     `json:"clients"`
	LargestDemand float64 `json:"largestDemand"`
	Unit          string  `json:"unit"`
	HasTours      bool    `json:"hasTours"`
}

// OfPlaces draws clients and candidate sites.
func OfPlaces(units scenario.Units, clients []planner.Client, sites []planner.Site, colours scenario.Colours) Network {
	network := Network{Planar: units.Planar(), Sites: []Site{}, Clients: []Client{}, Tours: []Tour{}}
	for _, site := range sites {
		drawn := Site{Point: site.At, ID: site.ID, Name: cmp.Or(site.Name, site.ID), Colour: colours[site.ID], State: "candidate"}
		drawn.Detail = fmt.Sprintf("Capacity %s · fixed cost %s", format.Amount(site.Capacity, units), format.Money(site.FixedCost, units))
		if site.State == planner.Excluded {
			drawn.State = "off"
		}
		network.Sites = append(network.Sites, drawn)
	}
	for _, client := range clients {
		network.add(client, units)
	}
	return network
}

func (n *Network) add(client planner.Client, units scenario.Units) (index int) {
	detail := "Demand " + format.Amount(client.Demand, units)
	if client.SwitchedOff {
		detail += " · switched off"
	}
	n.Clients = append(n.Clients, Client{
		Point: client.At, ID: client.ID, Name: cmp.Or(client.Name, client.ID), Detail: detail, Demand: client.Demand.Float(), Off: client.SwitchedOff,
	})
	return len(n.Clients) - 1
}

// Tile has the map take its clients from the tiles under a path.
func (n *Network) Tile(path, query string, clients int, spread tiles.Spread, units scenario.Units) {
	n.Corners = append(n.Corners, spread.Corners()...)
	n.Tiles = &Tiles{URL: path + "/tiles/{z}/{x}/{y}?" + query, MaxZoom: tiles.MaxZoom, Clients: clients, LargestDemand: spread.LargestDemand, Unit: units.Unit}
}
