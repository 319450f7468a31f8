package api

import (
	"bytes"
	"context"
	"net/http"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// routeImports adds the tables as files that can be edited and imported again.
func (h *handlers) routeImports() {
	for _, table := range []store.Table{store.ClientTable, store.SiteTable} {
		route(h, http.MethodGet, "/workspaces/{id}/"+string(table)+".csv", http.StatusOK, "Export "+string(table), h.exportPlaces(table))
	}
}

type tableFile struct {
	ContentType string `header:"Content-Type"`
	Body        []byte
}

func (h *handlers) exportPlaces(table store.Table) func(context.Context, *Target) (*tableFile, error) {
	return func(ctx context.Context, in *Target) (*tableFile, error) {
		workspace, err := h.store.Workspace(ctx, in.ID)
		if err != nil {
			return nil, err
		}
		places, err := h.store.Places(ctx, in.ID)
		if err != nil {
			return nil, err
		}
		var file bytes.Buffer
		if table == store.ClientTable {
			err = export.ClientsCSV(&file, places.Clients, workspace.Planar())
		} else {
			err = export.SitesCSV(&file, places.Sites, workspace.Planar())
		}
		return &tableFile{"text/csv; charset=utf-8", file.Bytes()}, err
	}
}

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
