package export

import (
	"iter"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

func (p *places) tourFeatures(s Subject) iter.Seq2[geometry, properties] {
	return func(yield func(geometry, properties) bool) {
		for t, tour := range s.Plan.Tours {
			path := p.straightPath(tour)
			if t < len(s.Paths) && len(s.Paths[t]) > 1 {
				path = s.Paths[t]
			}
			facts := properties{
				"kind": "tour", "tour": t + 1, "site": tour.Site, "stops": len(tour.Stops),
				"load": tour.Load, "distance": rounded(tour.Distance), "cost": rounded(tour.Cost),
			}
			if !yield(p.line(path), facts.with(s.timed(), "hours", tour.Duration)) {
				return
			}
		}
	}
}

func (p *places) straightPath(tour planner.Tour) []planner.Point {
	path := append(make([]planner.Point, 0, len(tour.Stops)+2), p.sites[tour.Site].At)
	for _, stop := range tour.Stops {
		path = append(path, p.clients[stop.Client].At)
	}
	return append(path, path[0])
}

func (p *places) stopFeatures(s Subject) iter.Seq2[geometry, properties] {
	return func(yield func(geometry, properties) bool) {
		own := clientColumns(s.Problem, reservedProperties...)
		for t, tour := range s.Plan.Tours {
			for i, stop := range tour.Stops {
				client := p.clients[stop.Client]
				facts := properties{
					"kind": "stop", "tour": t + 1, "site": tour.Site, "stop": i + 1,
					"client": client.ID, "name": client.Name, "amount": stop.Amount,
				}.with(s.timed(), "arrival_hours", stop.Arrival)
				if !yield(point(client.At), own.addTo(facts, client.Extra)) {
					return
				}
			}
		}
	}
}

func (p *places) siteFeatures(s Subject) iter.Seq2[geometry, properties] {
	return func(yield func(geometry, properties) bool) {
		own := siteColumns(s.Problem, reservedProperties...)
		for _, open := range s.Plan.Sites {
			site := p.sites[open.ID]
			facts := properties{
				"kind": "site", "site": site.ID, "name": site.Name, "load": open.Load, "capacity": open.Capacity,
				"overload": open.Overload, "clients": open.Clients, "tours": open.Tours,
				"distance": rounded(open.Distance), "cost": rounded(open.Cost.Total),
			}.with(s.timed(), "hours", open.Duration).with(s.Plan.Cost.Handling > 0, "handling_cost", open.Cost.Handling)
			if s.Problem.Rules.Overload > 0 && open.Overload > 0 {
				facts["overload_allowed"] = !wording.BeyondAllowance(s.Problem, s.Plan, open)
			}
			if !yield(point(site.At), own.addTo(facts, site.Extra)) {
				return
			}
		}
	}
}
