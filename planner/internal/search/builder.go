package search

import (
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// builder grows tours by cheapest insertion among those of the nearest clients.
type builder struct {
	*network
	tours   []instance.Tour
	loads   []int64
	lengths []float64
	toursOf [][]int
	near    []space.Neighbour
}

func (b *builder) add(tour instance.Tour) {
	if tour.Load() < b.Vehicle {
		for _, stop := range tour.Stops {
			b.toursOf[stop.Client] = append(b.toursOf[stop.Client], len(b.tours))
		}
	}
	b.tours, b.loads, b.lengths = append(b.tours, tour), append(b.loads, tour.Load()), append(b.lengths, b.Length(tour))
}

func (b *builder) insert(stop instance.Stop, site int) {
	const nearClients = 16
	distance := b.Space.Distance
	bestTour, bestPosition, least := unplaced, 0, 2*b.Space.Span(stop.Client, b.Place(site))+b.TourCost/b.rate
	var seen []int
	b.near = b.clients.Nearest(stop.Client, nearClients, b.near)
	for _, near := range b.near {
		for _, t := range b.toursOf[near.Item] {
			tour := b.tours[t]
			if tour.Site != site || b.loads[t]+stop.Amount > b.Vehicle || slices.Contains(seen, t) {
				continue
			}
			seen = append(seen, t)
			before := b.Place(site)
			for position := range len(tour.Stops) + 1 {
				after := b.Place(site)
				if position < len(tour.Stops) {
					after = tour.Stops[position].Client
				}
				detour := distance(before, stop.Client) + distance(stop.Client, after) - distance(before, after)
				if detour <= least && b.Rules.Allow(len(tour.Stops)+1, b.lengths[t]+detour) && b.keepsLimits(tour, position, stop) {
					bestTour, bestPosition, least = t, position, detour
				}
				before = after
			}
		}
	}
	if bestTour == unplaced {
		b.add(instance.Tour{Site: site, Stops: []instance.Stop{stop}})
		return
	}
	b.tours[bestTour].Stops = slices.Insert(b.tours[bestTour].Stops, bestPosition, stop)
	b.loads[bestTour] += stop.Amount
	b.lengths[bestTour] += least
	b.toursOf[stop.Client] = append(b.toursOf[stop.Client], bestTour)
}

func (b *builder) keepsLimits(tour instance.Tour, position int, stop instance.Stop) bool {
	if b.Limits == nil {
		return true
	}
	tour.Stops = slices.Insert(slices.Clone(tour.Stops), position, stop)
	return b.Allows(tour)
}
