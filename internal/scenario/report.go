package scenario

import (
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Report is a plan joined with the places it was made from.
type Report struct {
	Problem *planner.Problem
	Plan    *planner.Plan
	// Sites are the open sites, in the plan's order.
	Sites []*SiteReport
	// Tours are in the plan's order.
	Tours []*TourReport
	// Load is all that is delivered in one round.
	Load planner.Amount
}

// SiteReport is an open site and its tours.
type SiteReport struct {
	planner.OpenSite
	Place    planner.Site
	TourList []*TourReport
	// BeyondAllowance says that the site's overload is more than the rules allow.
	BeyondAllowance bool
}

// TourReport is a tour and its stops.
type TourReport struct {
	planner.Tour
	// Number counts the plan's tours from 1, as the exports do.
	Number   int
	From     *SiteReport
	StopList []StopReport
	// Fill is the share of the vehicle that the load takes.
	Fill float64
	// LastLeg is the distance from the last stop back to the site.
	LastLeg float64
}

// StopReport is one delivery and the client who takes it.
type StopReport struct {
	planner.Stop
	Place planner.Client
}

// NewReport joins a verified plan with its problem.
func NewReport(problem *planner.Problem, plan *planner.Plan) *Report {
	clients := make(map[string]planner.Client, len(problem.Clients))
	for _, client := range problem.Clients {
		clients[client.ID] = client
	}
	report := &Report{Problem: problem, Plan: plan}
	open := make(map[string]*SiteReport, len(plan.Sites))
	for _, site := range plan.Sites {
		open[site.ID] = &SiteReport{OpenSite: site, BeyondAllowance: wording.BeyondAllowance(problem, plan, site)}
		report.Sites = append(report.Sites, open[site.ID])
		report.Load += site.Load
	}
	for _, place := range problem.Sites {
		if site := open[place.ID]; site != nil {
			site.Place = place
		}
	}
	for i, tour := range plan.Tours {
		joined := &TourReport{Tour: tour, Number: i + 1, From: open[tour.Site], LastLeg: tour.Distance}
		joined.Fill = tour.Load.Float() / problem.Vehicle.Capacity.Float()
		for _, stop := range tour.Stops {
			joined.StopList = append(joined.StopList, StopReport{Stop: stop, Place: clients[stop.Client]})
			joined.LastLeg = max(0, joined.LastLeg-stop.Leg)
		}
		joined.From.TourList = append(joined.From.TourList, joined)
		report.Tours = append(report.Tours, joined)
	}
	return report
}

// Fill is the share of its vehicle that the average tour takes.
func (r *Report) Fill() float64 { return Fill(r.Problem, r.Load, len(r.Tours)) }

// FillOf is [Report.Fill] for the tours of one site.
func (r *Report) FillOf(site *SiteReport) float64 { return Fill(r.Problem, site.Load, site.Tours) }

// Fill is the share of some tours' vehicles that a load takes.
func Fill(problem *planner.Problem, load planner.Amount, tours int) float64 {
	if tours == 0 {
		return 0
	}
	return load.Float() / problem.Vehicle.Capacity.Float() / float64(tours)
}

// Timed says whether the plan has durations and arrival times.
func (r *Report) Timed() bool { return r.Plan.Duration > 0 }

// Site finds an open site by its id, or gives nil.
func (r *Report) Site(id string) *SiteReport {
	for _, site := range r.Sites {
		if site.ID == id {
			return site
		}
	}
	return nil
}

// Tour finds a tour by its number, or gives nil.
func (r *Report) Tour(number int) *TourReport {
	if number < 1 || number > len(r.Tours) {
		return nil
	}
	return r.Tours[number-1]
}

// Use is the load as a share of the capacity. It is above 1 in an overloaded
// site, and 0 where there is no capacity to take a share of.
func (s *SiteReport) Use() float64 {
	if s.Capacity == 0 {
		return 0
	}
	return s.Load.Float() / s.Capacity.Float()
}
