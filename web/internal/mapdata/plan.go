package mapdata

import (
	"fmt"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/tiles"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/format"
)

// Isolated is the site or the tour that the user looks at, if any.
type Isolated struct {
	Site string
	Tour int
}

// OfPlan draws a plan over the places that it was made from. Of a plan that is
// large enough for tiles, it lists only the isolated tours and their clients.
func OfPlan(plan store.Plan, colours scenario.Colours, isolated Isolated) Network {
	problem, units := plan.Problem, plan.Units
	network, tiled := OfPlaces(units, nil, problem.Sites, colours), len(problem.Clients) > tiles.Threshold
	siteIndex := network.open(plan)
	shown := func(i int) bool {
		return !tiled || i+1 == isolated.Tour || isolated.Tour == 0 && plan.Result.Tours[i].Site == isolated.Site
	}
	clientIndex := map[string]int{}
	for i, tour := range plan.Result.Tours {
		if shown(i) {
			for _, stop := range tour.Stops {
				clientIndex[stop.Client] = 0
			}
		}
	}
	for _, client := range problem.Clients {
		if _, stop := clientIndex[client.ID]; stop || !tiled {
			clientIndex[client.ID] = network.add(client, units)
		}
	}
	paths := plan.Paths()
	for i, tour := range plan.Result.Tours {
		if !shown(i) {
			continue
		}
		line := Tour{Number: i + 1, Site: siteIndex[tour.Site], Detail: describeTour(tour, units)}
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
	if tiled {
		network.Tile(fmt.Sprint("/plans/", plan.ID), "", len(problem.Clients), tiles.SpreadOf(problem), units)
		network.Tiles.HasTours = true
	}
	return network
}

// open gives each site its state in the plan, and returns the sites' indexes.
func (n *Network) open(plan store.Plan) map[string]int {
	index := map[string]int{}
	for i := range n.Sites {
		site := &n.Sites[i]
		index[site.ID], site.State, site.Detail = i, "closed", "Not opened · "+site.Detail
	}
	for _, open := range plan.Result.Sites {
		site := &n.Sites[index[open.ID]]
		site.State = "open"
		site.Detail = fmt.Sprintf("Load %s of %s · %s", open.Load.Grouped(), format.Amount(open.Capacity, plan.Units), wording.Plural(open.Tours, "tour"))
		if wording.BeyondAllowance(plan.Problem, plan.Result, open) {
			site.State = "overloaded"
		} else if open.Overload > 0 {
			site.Detail += " · over by " + open.Overload.Grouped() + ", as allowed"
		}
	}
	return index
}

func describeTour(tour planner.Tour, units scenario.Units) string {
	text := fmt.Sprintf("%s · load %s · %s", wording.Plural(len(tour.Stops), "stop"), format.Amount(tour.Load, units), format.Distance(tour.Distance, units))
	if tour.Duration > 0 {
		text += " · " + wording.Duration(tour.Duration)
	}
	return text
}

// Mark makes a plan's network one side of a comparison with another plan. It marks
// the clients that move, and gives the word change to the sites open here alone.
func (n *Network) Mark(other store.Plan, moved map[string]bool, change string) {
	if other.Units.Planar() == n.Planar {
		n.Corners = append(n.Corners, tiles.SpreadOf(other.Problem).Corners()...)
	}
	for i := range n.Clients {
		n.Clients[i].Moved = moved[n.Clients[i].ID]
	}
	shared := map[string]bool{}
	for _, id := range other.SiteIDs {
		shared[id] = true
	}
	for i, site := range n.Sites {
		if site.State != "closed" && !shared[site.ID] {
			n.Sites[i].Change = change
		}
	}
	if n.Tiles != nil {
		n.Tiles.URL += fmt.Sprint("against=", other.ID)
	}
}

// Change lays a scenario's changes over the network of its workspace.
func (n *Network) Change(settings scenario.Settings) {
	for _, change := range settings.DemandChanges {
		if len(change.Area) > 0 {
			n.Areas = append(n.Areas, Area{fmt.Sprintf("%s: %+g%%", change.Name, change.Percent), change.Area})
		}
	}
}
