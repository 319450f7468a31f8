package views

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Places is one page of a workspace's clients or sites.
type Places struct {
	Workspace store.Workspace
	Table     store.Table
	Listing   store.Listing
	Pager     Pager
	Rows      []edit.Place
	Sites     []planner.Site
	Colours   scenario.Colours
	Undos     []store.Undo
	StrayPins []planner.Client
	Rejection Rejection
	// New is the form that adds a place, open if it has values. Many is that which
	// changes the ticked rows.
	New, Many Form
	// Undo or Outcome says what came of the last change.
	Undo    store.Undo
	Outcome Notice
	// Fresh rows have just been added, and Held is one whose move was not saved. They
	// are shown first, wherever they belong.
	Fresh []edit.Place
	Held  *Row
}

func (p Places) sheet() edit.Sheet { return p.Table.Sheet(p.Workspace) }

func (p Places) path() string { return TablePath(p.Workspace.ID, p.Table) }

func (p Places) count() int {
	if p.Table == store.SiteTable {
		return p.Workspace.Sites
	}
	return p.Workspace.Clients
}

// query describes a listing of the table.
func query(listing store.Listing, page int) url.Values {
	values := url.Values{"only": listing.IDs}
	if listing.Search != "" {
		values.Set("q", listing.Search)
	}
	if listing.Sort != "" {
		values.Set("sort", string(listing.Sort))
	}
	if listing.Descending {
		values.Set("down", "1")
	}
	if page > 1 {
		values.Set("page", strconv.Itoa(page))
	}
	return values
}

func (p Places) query() string { return query(p.Listing, p.Pager.number).Encode() }

// posting sends a change, and shows the same rows again after it.
func (p Places) posting(action string) templ.Attributes {
	return templ.Attributes{"hx-post": p.path() + action + "?" + p.query(), "hx-target": "#panel", "hx-select": "#panel", "hx-swap": "outerHTML"}
}

func (p Places) pageLink(number int) templ.Attributes {
	return partLink(WithQuery(p.path(), query(p.Listing, number)), "#rows")
}

func (p Places) sortLink(field edit.Field) templ.Attributes {
	listing := p.Listing
	listing.Sort, listing.Descending = field, listing.Sort == field && !listing.Descending
	return partLink(WithQuery(p.path(), query(listing, 1)), "#rows")
}

func (p Places) sorting(field edit.Field) templ.Attributes {
	switch {
	case p.Listing.Sort != field:
		return nil
	case p.Listing.Descending:
		return templ.Attributes{"aria-sort": "descending"}
	}
	return templ.Attributes{"aria-sort": "ascending"}
}

func (p Places) rows() (rows []Row) {
	if p.Held != nil {
		rows = append(rows, *p.Held)
	}
	for i, place := range slices.Concat(p.Fresh, p.Rows) {
		if !slices.ContainsFunc(rows, func(row Row) bool { return row.Place.ID == place.ID }) {
			rows = append(rows, Row{Path: p.path(), Sheet: p.sheet(), Place: place, Saved: i < len(p.Fresh)})
		}
	}
	for i := range rows {
		rows[i].Colour, rows[i].Ticked = p.Colours[rows[i].Place.ID], slices.Contains(p.Many.Values["pick"], rows[i].Place.ID)
	}
	return rows
}

func (p Places) unitOf(field edit.Field) string {
	switch field {
	case edit.Demand, edit.Capacity:
		return p.Workspace.Unit
	case edit.FixedCost, edit.HandlingCost:
		return p.Workspace.Currency
	}
	return ""
}

func isFigure(field edit.Field) bool {
	return field != edit.Name && field != edit.PinnedTo && field != edit.State
}

// manyFields are those that many rows can be given at once.
func (p Places) manyFields() []choice {
	if p.Table == store.SiteTable {
		return []choice{{"capacity", "Capacity"}, {"fixed_cost", "Fixed cost"}, {"handling_cost", "Handling"}}
	}
	return []choice{{"demand", "Demand"}, {"pinned_to", "Pinned to"}}
}
