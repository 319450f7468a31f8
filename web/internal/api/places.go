package api

import (
	"context"
	"io"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
)

// routeImports adds the tables as files that can be edited and imported again.
func (h *handlers) routeImports() {
	for _, table := range []store.Table{store.ClientTable, store.SiteTable} {
		route(h, http.MethodGet, "/workspaces/{id}/"+string(table)+".csv", http.StatusOK, "Export "+string(table), h.exportPlaces(table))
	}
}

func (h *handlers) exportPlaces(table store.Table) func(context.Context, *Target) (*huma.StreamResponse, error) {
	return func(ctx context.Context, in *Target) (*huma.StreamResponse, error) {
		workspace, err := h.store.Workspace(ctx, in.ID)
		if err != nil {
			return nil, err
		}
		places, err := h.store.Places(ctx, in.ID)
		if err != nil {
			return nil, err
		}
		return h.stream(download.CSV, "attachment; filename="+string(table)+".csv", func(w io.Writer) error {
			if table == store.ClientTable {
				return export.ClientsCSV(w, places.Clients, workspace.Planar())
			}
			return export.SitesCSV(w, places.Sites, workspace.Planar())
		}), nil
	}
}

func unchanged[T any](value T) T { return value }

// PlaceRequest names a place. Its id is the user's own text, slashes and all, so it goes in the query.
type PlaceRequest struct {
	Target
	Place string `query:"place" required:"true" doc:"The id of the client or site."`
}

func (h *handlers) deletePlace(table store.Table) func(context.Context, *PlaceRequest) (*struct{}, error) {
	return func(ctx context.Context, in *PlaceRequest) (*struct{}, error) {
		_, err := h.store.DeletePlaces(ctx, in.ID, table, store.Filter{IDs: []string{in.Place}})
		return &struct{}{}, err
	}
}
