package api

import (
	"context"
	"net/http"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/store"
)

type rowsRequest struct {
	Target
	Paging
	Search     string `query:"q" doc:"Text to find in the id, the name or your own columns."`
	Sort       string `query:"sort" enum:"id,name,x,y,demand,pinned_to,capacity,fixed_cost,handling_cost,state"`
	Descending bool   `query:"descending"`
}

// Picked names some rows of a table.
type Picked struct {
	IDs    []string `json:"ids,omitempty"`
	Search *string  `json:"q,omitempty" doc:"Instead of ids: every row that has this text. Empty means all rows."`
}

// filter picks nothing if it is given neither ids nor a search.
func (p Picked) filter() store.Filter {
	if p.Search != nil {
		return store.Filter{Search: *p.Search, IDs: p.IDs}
	}
	return store.Filter{IDs: append([]string{}, p.IDs...)}
}

type setRequest struct {
	Target
	Body struct {
		Picked
		Field edit.Field `json:"field" enum:"demand,pinned_to,capacity,fixed_cost,handling_cost,state"`
		Value string     `json:"value" doc:"As it would be typed: 120, +10%, a site, or for the state on or off."`
	}
}

type deleteRequest struct {
	Target
	Body Picked
}

func undoOf(u store.Undo) undo { return undo{u.ID, u.Summary, u.CreatedAt} }

// routeRows adds what acts on many rows of a table.
func routeRows[Wire any](h *handlers, table store.Table, wire func(edit.Place) Wire) {
	path, name := "/workspaces/{id}/"+string(table), string(table)
	route(h, http.MethodGet, path, http.StatusOK, "List "+name, func(ctx context.Context, in *rowsRequest) (*answer[list[Wire]], error) {
		return listChildren(ctx, &listRequest{in.Target, in.Paging}, h.store.Workspace, func(ctx context.Context, id int64, page store.Page) ([]edit.Place, error) {
			return h.store.Rows(ctx, id, table, store.Listing{Filter: store.Filter{Search: in.Search}, Sort: edit.Field(in.Sort), Descending: in.Descending, Page: page})
		}, wire)
	})
	route(h, http.MethodPost, path+"/change", http.StatusOK, "Change many "+name, func(ctx context.Context, in *setRequest) (*answer[undo], error) {
		done, err := h.store.SetPlaces(ctx, in.ID, table, in.Body.filter(), in.Body.Field, in.Body.Value)
		return reply(done, err, undoOf)
	})
	route(h, http.MethodPost, path+"/delete", http.StatusOK, "Delete many "+name, func(ctx context.Context, in *deleteRequest) (*answer[undo], error) {
		done, err := h.store.DeletePlaces(ctx, in.ID, table, in.Body.filter())
		return reply(done, err, undoOf)
	})
}

func (h *handlers) removeStrayPins(ctx context.Context, in *Target) (*struct{}, error) {
	return &struct{}{}, h.store.RemoveStrayPins(ctx, in.ID)
}
