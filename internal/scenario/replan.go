package scenario

import (
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// Pricing says which runs put a price on change.
type Pricing string

// The choices of pricing. Empty means PriceScheduled.
const (
	PriceScheduled Pricing = "scheduled"
	PriceAlways    Pricing = "always"
	PriceNever     Pricing = "never"
)

// Replan says how a run treats the plan before it.
type Replan struct {
	// StartAfresh ignores that plan, and so the other fields.
	StartAfresh  bool    `json:"start_afresh,omitempty"`
	KeepSites    bool    `json:"keep_sites,omitempty"`
	PriceChanges Pricing `json:"price_changes,omitempty"`
	// A price that is nil is the one that suits the plan before.
	MovePrice *float64 `json:"move_price,omitempty"`
	SitePrice *float64 `json:"site_price,omitempty"`
}

func (r Replan) check(method planner.Method, faults Faults) {
	faults.require("price_changes", slices.Contains([]Pricing{"", PriceScheduled, PriceAlways, PriceNever}, r.PriceChanges), "Choose one of: scheduled, always, never.")
	for field, price := range map[string]*float64{"move_price": r.MovePrice, "site_price": r.SitePrice} {
		faults.require(field, price == nil || *price >= 0 && *price <= maxCost, "Enter a price from zero to one trillion.")
	}
	faults.require("keep_sites", !r.KeepSites || !r.StartAfresh, "A run that starts afresh has no sites to keep.")
	faults.require("method", method == "" || method == planner.Search || !r.KeepSites && r.PriceChanges != PriceAlways,
		"Only search can keep the open sites, or put a price on change.")
}

// Replans says whether a run starts from an earlier plan.
func (s Settings) Replans() bool {
	return !s.StartAfresh && (s.Method == "" || s.Method == planner.Search)
}

// Stability gives what holds a run close to the plan that it starts from.
func (r Replan) Stability(start *planner.Plan, scheduled bool) planner.Stability {
	stability := planner.Stability{KeepSites: r.KeepSites}
	if r.PriceChanges == PriceNever || r.PriceChanges != PriceAlways && !scheduled {
		return stability
	}
	stability.MovePrice, stability.SitePrice = start.SuggestedPrices()
	if r.MovePrice != nil {
		stability.MovePrice = *r.MovePrice
	}
	if r.SitePrice != nil {
		stability.SitePrice = *r.SitePrice
	}
	return stability
}
