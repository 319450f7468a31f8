package search

import (
	"context"
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

const unplaced = -1

// mend turns any tours into a plan that makes every visit within the rules, and
// keeps the sites within their capacities if it can. It may use too many sites.
// A sound plan stays as it is.
func (n *network) mend(ctx context.Context, tours []instance.Tour) []instance.Tour {
	numbered, siteOf := n.match(tours)
	return n.rebuild(ctx, numbered, siteOf)
}

// patch is mend with no regard to the capacities of the sites. It keeps more of the
// tours: where capacities are tight, making room for one client can break many.
func (n *network) patch(tours []instance.Tour) []instance.Tour {
	numbered, siteOf := n.match(tours)
	return n.build(numbered, n.useEnoughSites(n.allowedSites(siteOf)))
}

// match gives each visit the site that it has in the tours, or else the nearest open one.
func (n *network) match(tours []instance.Tour) (numbered []draft, siteOf []int) {
	numbered = n.number(tours)
	siteOf = slices.Repeat([]int{unplaced}, len(n.visits))
	prices := slices.Repeat([]float64{math.Inf(1)}, n.Sites())
	for _, tour := range numbered {
		prices[tour.site] = 0
		for _, visit := range tour.visits {
			siteOf[visit] = tour.site
		}
	}
	if len(numbered) == 0 {
		clear(prices)
	}
	open := n.sites.Priced(prices)
	for visit, site := range siteOf {
		if site == unplaced {
			siteOf[visit], _ = open.Cheapest(n.visits[visit].Client, 1, math.Inf(1))
		}
	}
	return numbered, siteOf
}

// serveFrom moves the tours to a set of sites that holds the demand.
func (n *network) serveFrom(ctx context.Context, tours []instance.Tour, open []bool) []instance.Tour {
	return n.rebuild(ctx, n.number(tours), n.radial.Assign(ctx, open).Round())
}

// draft is a tour as the numbers of its visits.
type draft struct {
	site   int
	visits []int
}

// number matches each stop to a visit of its client that is not yet taken, of the
// same amount if there is one. A stop with no match is dropped.
func (n *network) number(tours []instance.Tour) []draft {
	next := slices.Clone(n.firstVisit)
	lastTaken := make([]bool, n.Clients())
	var drafts []draft
	for _, tour := range tours {
		d := draft{site: tour.Site}
		for _, stop := range tour.Stops {
			client := stop.Client
			last := n.firstVisit[client+1] - 1
			switch {
			case !lastTaken[client] && (next[client] == last || stop.Amount == n.visits[last].Amount):
				d.visits, lastTaken[client] = append(d.visits, last), true
			case next[client] < last:
				d.visits = append(d.visits, next[client])
				next[client]++
			}
		}
		if d.visits != nil {
			drafts = append(drafts, d)
		}
	}
	return drafts
}

// rebuild serves each visit from the site given, as far as the capacities and the
// rules allow.
func (n *network) rebuild(ctx context.Context, drafts []draft, siteOf []int) []instance.Tour {
	return n.build(drafts, n.useEnoughSites(n.radial.Pack(ctx, n.allowedSites(siteOf))))
}

// build gives each draft to the site of most of its visits, and inserts the rest anew.
func (n *network) build(drafts []draft, siteOf []int) []instance.Tour {
	b := &builder{network: n, toursOf: make([][]int, n.Clients())}
	placed := make([]bool, len(n.visits))
	for _, d := range drafts {
		tour := instance.Tour{Site: majority(d.visits, siteOf)}
		var load int64
		visits := slices.DeleteFunc(slices.Clone(d.visits), func(visit int) bool {
			if siteOf[visit] != tour.Site || load+n.visits[visit].Amount > n.Vehicle {
				return true
			}
			load, tour.Stops = load+n.visits[visit].Amount, append(tour.Stops, n.visits[visit])
			return false
		})
		if tour.Site != d.site {
			tour = n.Rotate(tour)
		}
		if n.Allows(tour) {
			b.add(tour)
			for _, visit := range visits {
				placed[visit] = true
			}
		}
	}
	for visit, stop := range n.visits {
		if !placed[visit] {
			b.insert(stop, siteOf[visit])
		}
	}
	return b.tours
}

// majority finds the site of more than half of the visits, if there is one, and
// else the site of one of them.
func majority(visits, siteOf []int) (site int) {
	lead := 0
	for _, visit := range visits {
		switch {
		case lead == 0:
			site, lead = siteOf[visit], 1
		case siteOf[visit] == site:
			lead++
		default:
			lead--
		}
	}
	return site
}
