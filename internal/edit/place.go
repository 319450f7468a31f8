// Package edit changes clients and sites as a table does: cell by cell, many
// rows at once, and back again. It does no input or output.
package edit

import (
	"cmp"

	"github.com/depotplan/depotplan/planner"
)

// Place is a row of either table. Its JSON form is stored with each [Change].
type Place struct {
	ID   string        `json:"id"`
	Name string        `json:"name,omitempty"`
	At   planner.Point `json:"at"`
	// Amount is a client's demand or a site's capacity.
	Amount planner.Amount `json:"amount"`
	Extra  []planner.Cell `json:"extra,omitempty"`
	// Ordinal is the row's position in its table, or zero for a new row.
	Ordinal int64 `json:"ordinal,omitempty"`

	PinnedTo    string `json:"pinned_to,omitempty"`
	SwitchedOff bool   `json:"switched_off,omitempty"`

	FixedCost    float64           `json:"fixed_cost,omitempty"`
	HandlingCost float64           `json:"handling_cost,omitempty"`
	State        planner.SiteState `json:"state,omitempty"`
}

// Label is the name, or the id of a place that has none.
func (p Place) Label() string { return cmp.Or(p.Name, p.ID) }

// Off says whether plans leave the place out.
func (p Place) Off() bool { return p.SwitchedOff || p.State == planner.Excluded }

// Client reads the row as a client.
func (p Place) Client() planner.Client {
	return planner.Client{ID: p.ID, Name: p.Name, At: p.At, Demand: p.Amount, PinnedTo: p.PinnedTo, SwitchedOff: p.SwitchedOff, Extra: p.Extra}
}

// Site reads the row as a site.
func (p Place) Site() planner.Site {
	return planner.Site{ID: p.ID, Name: p.Name, At: p.At, Capacity: p.Amount, FixedCost: p.FixedCost, State: p.State, HandlingCost: p.HandlingCost, Extra: p.Extra}
}
