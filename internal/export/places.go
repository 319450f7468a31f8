// Package export writes a plan for other programs and for people: tours and
// site loads as CSV, tours as GeoJSON, and a text report. Each writer streams,
// and takes the problem that the plan was made from.
package export

import (
	"fmt"

	"github.com/depotplan/depotplan/planner"
)

// places finds the names and locations behind a plan's ids.
type places struct {
	sites      map[string]*planner.Site
	clients    map[string]*planner.Client
	geographic bool
}

// findPlaces fails, before anything is written, if the plan is not the problem's.
func findPlaces(problem *planner.Problem, plan *planner.Plan) (*places, error) {
	p := &places{
		sites:      make(map[string]*planner.Site, len(problem.Sites)),
		clients:    make(map[string]*planner.Client, len(problem.Clients)),
		geographic: problem.Distances.Metric == planner.GreatCircle,
	}
	for i := range problem.Sites {
		p.sites[problem.Sites[i].ID] = &problem.Sites[i]
	}
	for i := range problem.Clients {
		p.clients[problem.Clients[i].ID] = &problem.Clients[i]
	}
	for _, site := range plan.Sites {
		if p.sites[site.ID] == nil {
			return nil, strangerError("site", site.ID)
		}
	}
	for _, tour := range plan.Tours {
		if p.sites[tour.Site] == nil {
			return nil, strangerError("site", tour.Site)
		}
		for _, stop := range tour.Stops {
			if p.clients[stop.Client] == nil {
				return nil, strangerError("client", stop.Client)
			}
		}
	}
	return p, nil
}

func strangerError(kind, id string) error {
	return fmt.Errorf("the plan has a %s %q that its problem lacks", kind, id)
}

// share is part over whole, or zero where the whole is.
func share(part, whole planner.Amount) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}
