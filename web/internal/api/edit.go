package api

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/suggest"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func (h *handlers) routeEdits() {
	routeTable(h, store.ClientTable, edit.Place.Client)
	routeTable(h, store.SiteTable, edit.Place.Site)
	route(h, http.MethodGet, "/workspaces/{id}/sites/suggestions", http.StatusOK, "Suggest sites", h.suggestSites)
}

// PlaceFields are those of a client or of a site.
type PlaceFields struct {
	Name         *string         `json:"name,omitempty"`
	At           *planner.Point  `json:"at,omitempty" doc:"Required in a new place. x is the longitude."`
	Demand       *planner.Amount `json:"demand,omitempty" doc:"Required in a new client."`
	PinnedTo     *string         `json:"pinned_to,omitempty"`
	SwitchedOff  *bool           `json:"switched_off,omitempty"`
	Capacity     *planner.Amount `json:"capacity,omitempty" doc:"Required in a new site."`
	FixedCost    *float64        `json:"fixed_cost,omitempty" doc:"Required in a new site."`
	HandlingCost *float64        `json:"handling_cost,omitempty"`
	State        *string         `json:"state,omitempty" doc:"Of a site: optional, must_open or excluded."`
}

func put[T any](cells edit.Cells, field edit.Field, value *T, text func(T) string) {
	if value != nil {
		cells[field] = text(*value)
	}
}

func (f PlaceFields) cells() edit.Cells {
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	cells := edit.Cells{}
	put(cells, edit.Name, f.Name, unchanged)
	put(cells, edit.X, f.At, func(at planner.Point) string { return number(at.X) })
	put(cells, edit.Y, f.At, func(at planner.Point) string { return number(at.Y) })
	put(cells, edit.Demand, f.Demand, planner.Amount.String)
	put(cells, edit.PinnedTo, f.PinnedTo, unchanged)
	put(cells, edit.State, f.SwitchedOff, func(off bool) string { return map[bool]string{true: edit.Off, false: edit.On}[off] })
	put(cells, edit.Capacity, f.Capacity, planner.Amount.String)
	put(cells, edit.FixedCost, f.FixedCost, number)
	put(cells, edit.HandlingCost, f.HandlingCost, number)
	put(cells, edit.State, f.State, unchanged)
	return cells
}

type newPlace struct {
	ID string `json:"id,omitempty" doc:"Numbered if absent."`
	PlaceFields
}

type placeChange struct {
	PlaceFields
	Was PlaceFields `json:"was,omitzero" required:"false" doc:"The fields as you last read them. If someone has changed one that you change, the answer is 409."`
}

type addRequest struct {
	Target
	Body newPlace
}

type editRequest struct {
	PlaceRequest
	Body placeChange
}

type undoRequest struct {
	Target
	Undo int64 `path:"undo"`
}

type undo struct {
	ID        int64     `json:"id"`
	Summary   string    `json:"summary"`
	CreatedAt time.Time `json:"created_at"`
}

type undone struct {
	Summary string   `json:"summary"`
	Kept    []string `json:"kept,omitempty" doc:"The ids of rows that were changed again since, and so left alone."`
}

func routeTable[Wire any](h *handlers, table store.Table, wire func(edit.Place) Wire) {
	path, name := "/workspaces/{id}/"+string(table), string(table)
	routeRows(h, table, wire)
	route(h, http.MethodPost, path, http.StatusCreated, "Add to the "+name, func(ctx context.Context, in *addRequest) (*answer[Wire], error) {
		cells := in.Body.cells()
		cells[edit.ID] = in.Body.ID
		added, _, err := h.store.AddPlaces(ctx, in.ID, table, cells)
		return reply(added, err, func(added []edit.Place) Wire { return wire(added[0]) })
	})
	route(h, http.MethodPatch, path, http.StatusOK, "Change one of the "+name, func(ctx context.Context, in *editRequest) (*answer[Wire], error) {
		edited, err := h.store.EditPlace(ctx, in.ID, table, in.Place, in.Body.Was.cells(), in.Body.cells())
		if err == nil {
			err = edited.Faults.Err()
		}
		if err == nil && len(edited.Clashes) > 0 {
			err = &store.ConflictError{Reason: "nothing was saved: someone else has changed the " + edit.Sheet{}.Describe(edited.Clashes)}
		}
		return reply(edited.Place, err, wire)
	})
	route(h, http.MethodGet, path+"/undos", http.StatusOK, "List changes to the "+name+" that can be undone", func(ctx context.Context, in *listRequest) (*answer[list[undo]], error) {
		return listChildren(ctx, in, h.store.Workspace, func(ctx context.Context, id int64, page store.Page) ([]store.Undo, error) {
			return h.store.Undos(ctx, id, table, page)
		}, undoOf)
	})
	route(h, http.MethodPost, path+"/undos/{undo}", http.StatusOK, "Undo a change to the "+name, func(ctx context.Context, in *undoRequest) (*answer[undone], error) {
		result, err := h.store.Undo(ctx, in.ID, table, in.Undo)
		return reply(result, err, func(u store.Undone) undone { return undone(u) })
	})
}

type suggestRequest struct {
	Target
	Count int `query:"count" default:"8" minimum:"1" maximum:"100"`
}

type suggestion struct {
	Name    string         `json:"name"`
	At      planner.Point  `json:"at"`
	Clients int            `json:"clients" doc:"How many would have it as their nearest site."`
	Demand  planner.Amount `json:"demand"`
}

func (h *handlers) suggestSites(ctx context.Context, in *suggestRequest) (*answer[list[suggestion]], error) {
	workspace, err := h.store.Workspace(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	places, err := h.store.SortedPlaces(ctx, in.ID)
	return replyList(Paging{Limit: in.Count}, suggest.Sites(places.Clients, places.Sites, in.Count, workspace.Planar()), err,
		func(p suggest.Proposal) suggestion { return suggestion{p.Name(), p.Near.At, p.Clients, p.Demand} })
}
