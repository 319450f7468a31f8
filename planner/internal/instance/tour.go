package instance

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/space"
)

// Tour leaves a site, makes its stops in order, and returns.
type Tour struct {
	Site  int
	Stops []Stop
}

// Stop is one delivery.
type Stop struct {
	Client int
	Amount int64
}

// Load is the sum of the tour's deliveries.
func (t Tour) Load() int64 {
	var load int64
	for _, stop := range t.Stops {
		load += stop.Amount
	}
	return load
}

// Length is the tour's distance in its direction of travel.
func (in *Instance) Length(tour Tour) float64 { return in.measure(in.Space, tour) }

func (in *Instance) measure(s *space.Space, tour Tour) float64 {
	var length float64
	at := in.Place(tour.Site)
	for _, stop := range tour.Stops {
		length += s.Distance(at, stop.Client)
		at = stop.Client
	}
	return length + s.Distance(at, in.Place(tour.Site))
}

// Rotate closes the stops into a ring, and opens it where the site fits in best.
func (in *Instance) Rotate(tour Tour) Tour {
	ring, site := tour.Stops, in.Place(tour.Site)
	entry, least := 0, math.Inf(1)
	for i, stop := range ring {
		before := ring[(i+len(ring)-1)%len(ring)].Client
		detour := in.Space.Distance(before, site) + in.Space.Distance(site, stop.Client) - in.Space.Distance(before, stop.Client)
		if detour < least {
			entry, least = i, detour
		}
	}
	return Tour{Site: tour.Site, Stops: slices.Concat(ring[entry:], ring[:entry])}
}

// Loads gives the amount that each site serves.
func (in *Instance) Loads(tours []Tour) []int64 {
	loads := make([]int64, in.Sites())
	for _, tour := range tours {
		loads[tour.Site] += tour.Load()
	}
	return loads
}

// Score ranks plans: nearer the quota of sites first, then less overload, and then
// less cost.
type Score struct {
	Breach   int
	Overload int64
	Cost     float64
}

// Beats says whether s is better than other by more than rounding noise.
func (s Score) Beats(other Score) bool {
	if s.Breach != other.Breach {
		return s.Breach < other.Breach
	}
	if s.Overload != other.Overload {
		return s.Overload < other.Overload
	}
	return s.Cost < other.Cost*(1-1e-12)
}

// Score prices the tours and the sites that they use.
func (in *Instance) Score(tours []Tour) Score {
	var score Score
	for _, tour := range tours {
		score.Cost += in.TourCost + in.Rate*in.Length(tour)
		for i := 0; in.Home != nil && i < len(tour.Stops); i++ {
			score.Cost += in.Moving(tour.Stops[i], tour.Site)
		}
	}
	loads := in.Loads(tours)
	score.Breach = in.Quota.Breach(in.Quota.Used(func(site int) bool { return loads[site] > 0 }))
	for site, load := range loads {
		if load > 0 {
			score.Cost += in.Opening[site] + in.HandlingAt(site)*float64(load)
			score.Overload += max(0, load-in.Capacity[site])
		}
	}
	return score
}
