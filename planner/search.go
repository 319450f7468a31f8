package planner

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/depotplan/depotplan/planner/internal/bound"
	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/search"
)

// boundShare is the most of a search's time that goes to the lower bounds.
const boundShare = 0.08

// bySearch improves the previous tours if there are any, and else the paper's plan.
func (s *solving) bySearch(ctx context.Context) (*Plan, error) {
	// The first steps of a search use one thread, so the bounds take another.
	var bounds *bound.Bounds
	wait := aside(func() { bounds = s.bounds(ctx, boundShare) })
	defer wait()
	if s.options.Threads == 1 {
		wait()
	}
	options := search.Options{Steps: s.options.Iterations, Threads: s.options.Threads, Seed: s.options.Seed}
	priced := s.priced()
	options.Report = func(stage string, done float64, tours []instance.Tour, best instance.Score) {
		if priced != s.Instance {
			best = s.Score(tours)
		}
		s.report(Progress{
			Stage: stage, Done: done, Cost: s.sunk + best.Cost, Feasible: best.Breach == 0 && best.Overload == 0,
			Tours: func() []Tour { return s.outline(tours) },
		})
	}
	start := s.options.Resume
	if len(start) == 0 {
		start = s.problem.Previous
	}
	tours := search.Run(ctx, priced, s.startingTours(start), options)
	wait()
	plan := s.plan(Search, tours)
	plan.Change = s.problem.change(plan)
	if s.Score(tours).Breach > 0 {
		return nil, &NotFoundError{fmt.Sprintf("no plan with an allowed number of open sites was found in the time given; the nearest has %d. Allow more time, or ease that rule or another", len(plan.Sites))}
	}
	plan.LowerBound = s.lowerBound(bounds)
	if !plan.Feasible {
		plan.Notes = append(plan.Notes, "No plan within the site capacities was found in the time given, so this is the least overloaded one. Allow more time, add a site or raise a capacity.")
	}
	return plan, nil
}

// searchTime is the default time for a search: 3 s for 100 clients, 30 s for 10,000.
func searchTime(clients int) time.Duration {
	return time.Duration(0.3 * math.Sqrt(float64(clients)) * float64(time.Second))
}

// outline gives the sites and stops of tours, and none of their figures.
func (t *translation) outline(tours []instance.Tour) []Tour {
	outlined := make([]Tour, len(tours))
	for i, tour := range tours {
		outlined[i].Site = t.problem.Sites[t.siteRows[tour.Site]].ID
		for _, stop := range tour.Stops {
			outlined[i].Stops = append(outlined[i].Stops, Stop{Client: t.problem.Clients[t.clientRows[stop.Client]].ID, Amount: Amount(stop.Amount) * t.unit})
		}
	}
	return outlined
}

// startingTours keeps what still exists of an earlier plan. A tour whose site is
// gone moves to the nearest one.
func (t *translation) startingTours(earlier []Tour) []instance.Tour {
	if len(earlier) == 0 {
		return nil
	}
	sites, clients := t.siteNumbers(), make(map[string]int, len(t.clientRows))
	for client, row := range t.clientRows {
		clients[t.problem.Clients[row].ID] = client
	}
	var tours []instance.Tour
	index := t.SiteIndex()
	for _, old := range earlier {
		site, usable := sites[old.Site]
		tour := instance.Tour{Site: site}
		for _, stop := range old.Stops {
			if client, served := clients[stop.Client]; served {
				tour.Stops = append(tour.Stops, instance.Stop{Client: client, Amount: int64(stop.Amount / t.unit)})
			}
		}
		if tour.Stops == nil {
			continue
		}
		if !usable {
			tour.Site = index.Nearest(tour.Stops[0].Client, 1, nil)[0].Item
		}
		tours = append(tours, tour)
	}
	return tours
}
