package search

import (
	"cmp"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// closedPerRegion bounds the closed sites that one region may open.
const closedPerRegion = 60

// region is a share of the plan that can be changed without regard to the rest.
type region struct {
	tours []instance.Tour
	sites []allowance
	quota *instance.Quota
	stops int
}

// bundle is tours of one site that go to the same region.
type bundle struct {
	tours []instance.Tour
	stops int
	// place stands for the bundle when regions are drawn, and key sorts it.
	place int
	key   float64
}

// regions divides the plan into about count compact regions, differently each
// time. A small site goes to one region with all its tours, and so can close. A
// site that regions share stays open, and they share its spare capacity.
func (s *search) regions(tours []instance.Tour, count int) []region {
	bySite := make([]bundle, s.Sites())
	for _, tour := range tours {
		b := &bySite[tour.Site]
		b.tours, b.stops, b.place = append(b.tours, tour), b.stops+len(tour.Stops), s.Place(tour.Site)
	}
	var bundles []bundle
	together := s.random.IntN(2) == 0
	for _, b := range bySite {
		if b.stops > 0 && together && b.stops*count < len(s.visits)/2 {
			bundles = append(bundles, b)
			continue
		}
		for i, tour := range b.tours {
			bundles = append(bundles, bundle{tours: b.tours[i : i+1], stops: len(tour.Stops), place: tour.Stops[s.random.IntN(len(tour.Stops))].Client})
		}
	}
	regions := s.bisect(bundles, count, nil)
	s.allotSites(regions)
	s.allotQuota(regions, func(site int) bool { return bySite[site].stops > 0 })
	return regions
}

// bisect splits the bundles by how much nearer they are to one of two far-apart
// places than to the other, which needs no coordinates.
func (s *search) bisect(bundles []bundle, count int, regions []region) []region {
	if count = min(count, len(bundles)); count == 1 {
		var r region
		for _, b := range bundles {
			r.tours, r.stops = append(r.tours, b.tours...), r.stops+b.stops
		}
		return append(regions, r)
	}
	draw := func() int { return bundles[s.random.IntN(len(bundles))].place }
	one, other := draw(), draw()
	for range 2 {
		if a, b := draw(), draw(); s.Space.Span(a, b) > s.Space.Span(one, other) {
			one, other = a, b
		}
	}
	stops := 0
	for i := range bundles {
		b := &bundles[i]
		near, far := s.Space.Span(b.place, one), s.Space.Span(b.place, other)
		b.key, stops = near*near-far*far, stops+b.stops
	}
	slices.SortStableFunc(bundles, func(a, b bundle) int { return cmp.Compare(a.key, b.key) })
	first := count / 2
	if count > 4 {
		first += s.random.IntN(count/4+1) - count/8
	}
	cut, taken := 1, bundles[0].stops
	for ; cut < len(bundles)-1 && (taken+bundles[cut].stops/2)*count < stops*first; cut++ {
		taken += bundles[cut].stops
	}
	return s.bisect(bundles[cut:], count-first, s.bisect(bundles[:cut], first, regions))
}

func (s *search) allotSites(regions []region) {
	loads, users := make([]int64, s.Sites()), make([]int64, s.Sites())
	regionOf := make([]int, s.Clients())
	for i := range regions {
		r := &regions[i]
		for _, tour := range r.tours {
			at := slices.IndexFunc(r.sites, func(a allowance) bool { return a.site == tour.Site })
			if at < 0 {
				at, r.sites = len(r.sites), append(r.sites, allowance{site: tour.Site})
				users[tour.Site]++
			}
			r.sites[at].capacity += tour.Load()
			loads[tour.Site] += tour.Load()
			for _, stop := range tour.Stops {
				regionOf[stop.Client] = i
			}
		}
	}
	for _, i := range s.random.Perm(len(regions)) {
		for at := range regions[i].sites {
			a := &regions[i].sites[at]
			// The first region to ask gets all the spare capacity: a thin share each
			// would be of no use to any.
			spare := max(-a.capacity, s.Capacity[a.site]-loads[a.site])
			a.capacity, a.paid = a.capacity+spare, users[a.site] > 1
			loads[a.site] += spare
		}
	}
	var near []space.Neighbour
	added := make([]int, len(regions))
	for _, site := range s.random.Perm(s.Sites()) {
		if users[site] > 0 {
			continue
		}
		near = s.clients.Nearest(s.Place(site), 1, near)
		if i := regionOf[near[0].Item]; added[i] < closedPerRegion {
			regions[i].sites = append(regions[i].sites, allowance{site: site, capacity: s.Capacity[site]})
			added[i]++
		}
	}
}
