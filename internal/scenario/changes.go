package scenario

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/depotplan/depotplan/planner"
)

// Changes are what a scenario lays over the workspace's data. Closing or forcing
// a site is in [Rules.SiteStates].
type Changes struct {
	// SiteChanges are by the id of the site.
	SiteChanges map[string]SiteChange `json:"site_changes,omitempty"`
	// DemandChanges multiply where they overlap.
	DemandChanges []DemandChange `json:"demand_changes,omitempty"`
	// LiftPins frees the clients that are pinned to an excluded site. Otherwise such
	// a scenario is refused.
	LiftPins bool   `json:"lift_pins,omitempty"`
	Today    *Today `json:"today,omitempty"`
}

// SiteChange replaces those of a site's figures that it has.
type SiteChange struct {
	Capacity  *planner.Amount `json:"capacity,omitempty"`
	FixedCost *float64        `json:"fixed_cost,omitempty"`
}

// DemandChange scales the demand of all clients, or of those in an area.
type DemandChange struct {
	// Percent is 10 for a tenth more, and -100 for none.
	Percent float64 `json:"percent"`
	// Area holds the corners of a polygon, and Name says what to call it.
	Area []planner.Point `json:"area,omitempty"`
	Name string          `json:"name,omitempty"`
}

// Inside holds, for each [DemandChange] that has an area, the ids of the clients in it.
type Inside []map[string]bool

// Limits on a scenario's changes.
const (
	MaxPercent       = 1000
	maxDemandChanges = 50
	maxCorners       = 1000
)

func (c Changes) check(units Units, faults Faults) {
	for _, change := range c.SiteChanges {
		faults.require("site_changes", change.FixedCost == nil || *change.FixedCost >= 0 && *change.FixedCost <= maxCost, "Enter a cost from zero to one trillion.")
	}
	faults.require("demand_changes", len(c.DemandChanges) <= maxDemandChanges, "A scenario can have at most 50 changes of demand.")
	limit := planner.Point{X: 360, Y: 90}
	if units.Planar() {
		limit = planner.Point{X: maxLength, Y: maxLength}
	}
	for _, change := range c.DemandChanges {
		faults.require("demand_changes", change.Percent >= -100 && change.Percent <= MaxPercent, "Enter a change from -100% to +1,000%.")
		faults.require("demand_changes", len(change.Area) == 0 || len(change.Area) >= 3 && len(change.Area) <= maxCorners, "An area needs 3 to 1,000 corners.")
		faults.CheckText("demand_changes", change.Name, MaxNameLength)
		for _, corner := range change.Area {
			faults.require("demand_changes", math.Abs(corner.X) <= limit.X && math.Abs(corner.Y) <= limit.Y, "A corner of the area is off the map.")
		}
	}
	if c.Today != nil {
		faults.require("today", len(c.Today.Sites) > 0, "Choose the sites that are in use.")
		faults.CheckText("today", c.Today.Column, 500)
	}
}

// Resolve gives the problem that the scenario poses on a workspace's places,
// which it does not alter.
func (s Settings) Resolve(clients []planner.Client, sites []planner.Site, inside Inside) *planner.Problem {
	if s.Today != nil {
		sites = s.Today.states(sites)
	}
	problem := s.Problem(Served(clients), sites)
	excluded := map[string]bool{}
	for i := range problem.Sites {
		site := &problem.Sites[i]
		excluded[site.ID] = site.State == planner.Excluded
		change := s.SiteChanges[site.ID]
		if change.Capacity != nil {
			site.Capacity = *change.Capacity
		}
		if change.FixedCost != nil {
			site.FixedCost = *change.FixedCost
		}
	}
	names := NameSites(sites)
	for i := range problem.Clients {
		client := &problem.Clients[i]
		for at, change := range s.DemandChanges {
			if len(change.Area) == 0 || inside[at][client.ID] {
				client.Demand = Scale(client.Demand, change.Percent)
			}
		}
		if s.Today != nil {
			client.PinnedTo = s.Today.pin(*client, names)
		}
		if excluded[client.PinnedTo] && (s.LiftPins || s.Today != nil) {
			client.PinnedTo = ""
		}
	}
	return problem
}

// Served copies the clients that are not switched off.
func Served(clients []planner.Client) []planner.Client {
	return slices.DeleteFunc(slices.Clone(clients), func(client planner.Client) bool { return client.SwitchedOff })
}

// Scale changes an amount by a percentage, to the nearest millionth. A result that
// is too large stays above [planner.MaxAmount], for a check to refuse.
func Scale(amount planner.Amount, percent float64) planner.Amount {
	const precision = 1_000_000
	factor := int64(math.Round((100 + percent) * precision / 100))
	if int64(amount) < math.MaxInt64/(factor+1)-1 {
		return planner.Amount((int64(amount)*factor + precision/2) / precision)
	}
	scaled := new(big.Int).Mul(big.NewInt(int64(amount)), big.NewInt(factor))
	scaled.Quo(scaled.Add(scaled, big.NewInt(precision/2)), big.NewInt(precision))
	if scaled.Cmp(big.NewInt(int64(planner.MaxAmount))) > 0 {
		return planner.MaxAmount + 1
	}
	return planner.Amount(scaled.Int64())
}

// ScaleCost changes a cost by a percentage, without the noise of floating point.
func ScaleCost(cost, percent float64) float64 {
	scaled, _ := strconv.ParseFloat(strconv.FormatFloat(cost*(100+percent)/100, 'g', 13, 64), 64) // It was just formatted.
	return scaled
}
