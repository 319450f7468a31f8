package search

import (
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/bifactor"
	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// district is a range of neighbouring clients with the sites among them. The time
// for a flow grows faster than its number of sites, so a huge network gets its
// first plan and its sites district by district.
type district struct {
	first, end int
	sites      []int
	// network and tours, the district's first plan, have numbers of their own.
	*network
	tours []instance.Tour
}

// firstPlan mends the previous tours if there are any, and else the paper's plan.
func (s *search) firstPlan(ctx context.Context, previous []instance.Tour) []instance.Tour {
	whole := &district{end: s.Clients(), sites: space.Range(0, s.Sites()), network: s.network}
	if s.districts = []*district{whole}; len(previous) > 0 {
		whole.tours = s.mend(ctx, previous)
		return whole.tours
	}
	if s.Sites() > districtSites && s.Quota == nil {
		s.districts = s.halve(whole, s.nearestClients(), min(1, s.spare(whole))/3)
	}
	choosing, cancel := clock.Share(ctx, firstPlanShare)
	defer cancel()
	s.inParallel(len(s.districts), func(i int, _ uint64) float64 {
		d := s.districts[i]
		if d.network == nil {
			d.network = newNetwork(s.cut(d))
		}
		// Only HiGHS can fail, and this variant does without it.
		paper, _ := bifactor.Solve(choosing, d.Plain(), bifactor.Options{Epsilon: 1, Assignment: bifactor.OnClusters, Hasty: true})
		d.tours = d.mend(ctx, paper.Tours)
		return 0
	})
	return s.joinDistricts(ctx)
}

// halve divides a district for as long as it is large and both halves have that
// much spare capacity. Each site goes with its nearest client.
func (n *network) halve(d *district, nearest []int, spare float64) []*district {
	middle := (d.first + d.end) / 2
	if len(d.sites) <= districtSites || d.end-d.first <= districtClients {
		return []*district{d}
	}
	low, high := &district{first: d.first, end: middle}, &district{first: middle, end: d.end}
	for _, site := range d.sites {
		if nearest[site] < middle {
			low.sites = append(low.sites, site)
		} else {
			high.sites = append(high.sites, site)
		}
	}
	if n.spare(low) <= spare || n.spare(high) <= spare {
		return []*district{d}
	}
	return append(n.halve(low, nearest, spare), n.halve(high, nearest, spare)...)
}

func (n *network) nearestClients() []int {
	nearest := make([]int, n.Sites())
	for site := range nearest {
		nearest[site] = n.clients.Nearest(n.Place(site), 1, nil)[0].Item
	}
	return nearest
}

// spare is the capacity that a district has beyond its demand, as a share of that.
func (n *network) spare(d *district) float64 {
	var capacity, demand float64
	for _, site := range d.sites {
		capacity += float64(n.Capacity[site])
	}
	for _, amount := range n.Demand[d.first:d.end] {
		demand += float64(amount)
	}
	return capacity/demand - 1
}

// cut makes a district an instance. It leaves out each rule that only another
// district's site might meet.
func (n *network) cut(d *district) *instance.Instance {
	in := &instance.Instance{Demand: n.Demand[d.first:d.end], Vehicle: n.Vehicle, TourCost: n.TourCost, Rate: n.Rate}
	in.Rules.MaxStops = n.Rules.MaxStops
	places := space.Range(d.first, d.end)
	for _, site := range d.sites {
		places = append(places, n.Place(site))
		in.Capacity, in.Opening = append(in.Capacity, n.Capacity[site]), append(in.Opening, n.Opening[site])
		in.Handling = append(in.Handling, n.HandlingAt(site))
	}
	for _, pin := range n.Pin[d.first:d.end] {
		local, inside := slices.BinarySearch(d.sites, pin)
		if !inside {
			local = instance.AnySite
		}
		in.Pin = append(in.Pin, local)
	}
	in.Space = n.Space.Select(places)
	return in
}

// joinDistricts puts the districts' tours together, and mends what a district
// could not honour alone.
func (s *search) joinDistricts(ctx context.Context) []instance.Tour {
	if len(s.districts) == 1 {
		return s.districts[0].tours
	}
	var tours []instance.Tour
	for _, d := range s.districts {
		for _, local := range d.tours {
			tour := instance.Tour{Site: d.sites[local.Site], Stops: slices.Clone(local.Stops)}
			for i := range tour.Stops {
				tour.Stops[i].Client += d.first
			}
			tours = append(tours, tour)
		}
	}
	return s.mend(ctx, tours)
}
