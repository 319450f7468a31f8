package search

import (
	"slices"

	"github.com/depotplan/depotplan/planner/internal/anneal"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// piece is some tours and sites as a small problem of their own.
type piece struct {
	anneal.Model
	// stretches gives the stops of each of the model's visits, and sites the
	// instance's number of each of its sites.
	stretches [][]instance.Stop
	sites     []int
	// start is the tours that the piece was cut from.
	start []anneal.Tour
}

// allowance is what a piece may use of a site.
type allowance struct {
	site     int
	capacity int64
	// paid says that the site stays open whatever the piece does.
	paid bool
}

// newPiece cuts the tours into visits. Stops that are not loose stay together
// with their neighbours of the same kind, so that a long tour makes few visits.
func (n *network) newPiece(tours []instance.Tour, sites []allowance, quota *instance.Quota, loose func(client int) bool) *piece {
	p := &piece{Model: anneal.Model{Vehicle: n.Vehicle, TourCost: n.TourCost / n.rate, Rules: n.Rules, Quota: quota}}
	for _, a := range sites {
		site := anneal.Site{Capacity: a.capacity, Handling: n.HandlingAt(a.site) / n.rate}
		if !a.paid {
			site.Opening = n.Opening[a.site] / n.rate
		}
		p.Sites, p.sites = append(p.Sites, site), append(p.sites, a.site)
	}
	symmetric := n.Space.Metric()
	for _, tour := range tours {
		local := anneal.Tour{Site: slices.Index(p.sites, tour.Site)}
		for rest := tour.Stops; len(rest) > 0; {
			size := 1
			for size < len(rest) && !loose(rest[size-1].Client) && !loose(rest[size].Client) {
				size++
			}
			visit := anneal.Visit{Stops: size, Pin: instance.AnySite}
			for _, stop := range rest[:size] {
				if visit.Demand += stop.Amount; n.Pin[stop.Client] != instance.AnySite {
					visit.Pin = local.Site
				}
			}
			local.Visits = append(local.Visits, int32(len(p.Visits)))
			p.Visits, p.stretches = append(p.Visits, visit), append(p.stretches, rest[:size])
			rest, symmetric = rest[size:], symmetric && size == 1
		}
		p.start = append(p.start, local)
	}
	p.Measure(n.legs(p, n.Space, 0), symmetric)
	for _, limit := range n.Limits {
		p.Limit(limit.Most, n.legs(p, limit.Space, limit.PerStop))
	}
	if n.Reach != nil {
		p.Barred = n.outOfReach(p)
	}
	if n.Home != nil {
		p.Moving = n.movePrices(p)
	}
	return p
}

func (n *network) movePrices(p *piece) [][]float64 {
	prices := make([][]float64, len(p.stretches))
	for visit, stretch := range p.stretches {
		prices[visit] = make([]float64, len(p.sites))
		for at, site := range p.sites {
			for _, stop := range stretch {
				prices[visit][at] += n.Moving(stop, site) / n.rate
			}
		}
	}
	return prices
}

// legs measures between the nodes of a piece. The way through a stretch, and its
// stops, count as part of the leg that leads to it.
func (n *network) legs(p *piece, s *space.Space, perStop float64) func(from, to int) float64 {
	var heads, tails []int
	var inside []float64
	for _, stretch := range p.stretches {
		length := perStop * float64(len(stretch))
		for i, stop := range stretch[1:] {
			length += s.Distance(stretch[i].Client, stop.Client)
		}
		heads, tails, inside = append(heads, stretch[0].Client), append(tails, stretch[len(stretch)-1].Client), append(inside, length)
	}
	for _, site := range p.sites {
		heads, tails, inside = append(heads, n.Place(site)), append(tails, n.Place(site)), append(inside, 0)
	}
	return func(from, to int) float64 { return s.Distance(tails[from], heads[to]) + inside[to] }
}

func (n *network) outOfReach(p *piece) [][]bool {
	barred := make([][]bool, len(p.stretches))
	for visit, stretch := range p.stretches {
		barred[visit] = make([]bool, len(p.sites))
		for at, site := range p.sites {
			barred[visit][at] = slices.ContainsFunc(stretch, func(stop instance.Stop) bool { return !n.Reaches(stop.Client, site) })
		}
	}
	return barred
}

// wholePiece makes the whole problem a piece, whose visits and sites have the
// network's own numbers.
func (n *network) wholePiece() *piece {
	sites := make([]allowance, n.Sites())
	for site := range sites {
		sites[site] = allowance{site: site, capacity: n.Capacity[site]}
	}
	tours := make([]instance.Tour, len(n.visits))
	for visit, stop := range n.visits {
		tours[visit] = instance.Tour{Site: max(0, n.Pin[stop.Client]), Stops: n.visits[visit : visit+1]}
	}
	return n.newPiece(tours, sites, n.Quota, func(int) bool { return true })
}

// forWhole writes a plan in the terms of the whole piece.
func (n *network) forWhole(tours []instance.Tour) []anneal.Tour {
	var local []anneal.Tour
	for _, d := range n.number(tours) {
		tour := anneal.Tour{Site: d.site}
		for _, visit := range d.visits {
			tour.Visits = append(tour.Visits, int32(visit))
		}
		local = append(local, tour)
	}
	return local
}

// tours writes a solution of the piece in the instance's terms.
func (p *piece) tours(solution anneal.Solution) []instance.Tour {
	tours := make([]instance.Tour, len(solution.Tours))
	for i, tour := range solution.Tours {
		tours[i].Site = p.sites[tour.Site]
		for _, visit := range tour.Visits {
			tours[i].Stops = append(tours[i].Stops, p.stretches[visit]...)
		}
	}
	return tours
}
