package api

import "github.com/depotplan/depotplan/internal/scenario"

// RuleFields are the part of a scenario's fields that sets its rules. Zero lifts a rule.
type RuleFields struct {
	MinSites        *int                 `json:"min_sites,omitempty" doc:"The least number of open sites."`
	MaxSites        *int                 `json:"max_sites,omitempty" doc:"The greatest number of open sites."`
	MaxReachKM      *float64             `json:"max_reach_km,omitempty" doc:"The greatest distance from a site directly to a client that it serves."`
	OverloadPercent *float64             `json:"overload_percent,omitempty" doc:"How far a site may exceed its capacity."`
	MaxTourKM       *float64             `json:"max_tour_km,omitempty" doc:"The greatest length of a tour."`
	MaxTourHours    *float64             `json:"max_tour_hours,omitempty" doc:"The greatest duration of a tour: driving, service and the way back."`
	MaxStops        *int                 `json:"max_stops,omitempty" doc:"The greatest number of stops in a tour."`
	ServiceMinutes  *float64             `json:"service_minutes,omitempty" doc:"The time spent at each stop."`
	CostPerHour     *float64             `json:"cost_per_hour,omitempty" doc:"The cost of an hour of driving or service."`
	SiteStates      *scenario.SiteStates `json:"site_states,omitempty" doc:"By site id: optional, must_open or excluded, in place of the site's own state. It replaces the whole object."`
}

func (f RuleFields) change(rules *scenario.Rules) {
	assign(&rules.MinSites, f.MinSites)
	assign(&rules.MaxSites, f.MaxSites)
	assign(&rules.MaxReachKM, f.MaxReachKM)
	assign(&rules.OverloadPercent, f.OverloadPercent)
	assign(&rules.MaxTourKM, f.MaxTourKM)
	assign(&rules.MaxTourHours, f.MaxTourHours)
	assign(&rules.MaxStops, f.MaxStops)
	assign(&rules.ServiceMinutes, f.ServiceMinutes)
	assign(&rules.CostPerHour, f.CostPerHour)
	assign(&rules.SiteStates, f.SiteStates)
}

// ChangeFields are the part of a scenario's fields that it lays over the data. Each
// replaces its whole object or list.
type ChangeFields struct {
	SiteChanges   *map[string]scenario.SiteChange `json:"site_changes,omitempty" doc:"By site id: another capacity or fixed cost."`
	DemandChanges *[]scenario.DemandChange        `json:"demand_changes,omitempty" doc:"Percentages for all clients, or for those in an area."`
	LiftPins      *bool                           `json:"lift_pins,omitempty" doc:"Free the clients that are pinned to an excluded site."`
	Today         *scenario.Today                 `json:"today,omitempty" doc:"Open these sites and no others. With no sites and no column, this is lifted."`
}

func (f ChangeFields) change(changes *scenario.Changes) {
	assign(&changes.SiteChanges, f.SiteChanges)
	assign(&changes.DemandChanges, f.DemandChanges)
	assign(&changes.LiftPins, f.LiftPins)
	if f.Today != nil {
		if changes.Today = f.Today; len(f.Today.Sites) == 0 && f.Today.Column == "" {
			changes.Today = nil
		}
	}
}

// ReplanFields are the part of a scenario's fields that says how a run treats the plan before it.
type ReplanFields struct {
	StartAfresh  *bool             `json:"start_afresh,omitempty" doc:"Do not start from the adopted or latest plan."`
	KeepSites    *bool             `json:"keep_sites,omitempty" doc:"Keep the open sites of that plan."`
	PriceChanges *scenario.Pricing `json:"price_changes,omitempty" enum:"scheduled,always,never" doc:"Which runs put a price on change. Giving a price implies always."`
	MovePrice    *float64          `json:"move_price,omitempty" doc:"On moving a client to another site. -1 is automatic, the default."`
	SitePrice    *float64          `json:"site_price,omitempty" doc:"On opening or closing a site. -1 is automatic, the default."`
}

func (f ReplanFields) change(replan *scenario.Replan) {
	assign(&replan.StartAfresh, f.StartAfresh)
	assign(&replan.KeepSites, f.KeepSites)
	for into, given := range map[**float64]*float64{&replan.MovePrice: f.MovePrice, &replan.SitePrice: f.SitePrice} {
		if given != nil && *given == -1 {
			*into = nil
		} else if given != nil {
			*into, replan.PriceChanges = given, scenario.PriceAlways
		}
	}
	assign(&replan.PriceChanges, f.PriceChanges)
}
