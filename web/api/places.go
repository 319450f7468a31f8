package api

import (
	"context"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func unchanged[T any](value T) T { return value }

func (h *handlers) listClients(ctx context.Context, in *listRequest) (*answer[list[planner.Client]], error) {
	return listChildren(ctx, in, h.store.Workspace, h.store.Clients, unchanged)
}

func (h *handlers) listSites(ctx context.Context, in *listRequest) (*answer[list[planner.Site]], error) {
	return listChildren(ctx, in, h.store.Workspace, h.store.Sites, unchanged)
}

// A place's id is the user's own text, slashes and all, so it goes in the query.
type placeRequest struct {
	Target
	Place string `query:"place" required:"true" doc:"The id of the client or site."`
}

func (h *handlers) deletePlace(table store.Table) func(context.Context, *placeRequest) (*struct{}, error) {
	return func(ctx context.Context, in *placeRequest) (*struct{}, error) {
		return &struct{}{}, h.store.DeletePlace(ctx, in.ID, table, in.Place)
	}
}
