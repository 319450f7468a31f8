package api

import (
	"context"
	"net/http"
	"time"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/matrixfile"
	"github.com/depotplan/depotplan/store"
)

func (h *handlers) routeDistances() {
	const get, post, remove = http.MethodGet, http.MethodPost, http.MethodDelete
	route(h, post, "/workspaces/{id}/distances/import", http.StatusCreated, "Import a matrix", h.importMatrix)
	route(h, get, "/workspaces/{id}/matrices", http.StatusOK, "List matrices", h.listMatrices)
	route(h, get, "/matrices/{id}", http.StatusOK, "Get a matrix", h.getMatrix)
	route(h, remove, "/matrices/{id}", http.StatusNoContent, "Delete a matrix", h.deleteMatrix)
	route(h, get, "/workspaces/{id}/road-cache", http.StatusOK, "Count the saved answers of the road server", h.getRoadCache)
	route(h, remove, "/workspaces/{id}/road-cache", http.StatusNoContent, "Clear the saved answers of the road server", h.clearRoadCache)
}

type savedMatrix struct {
	ID           int64            `json:"id"`
	WorkspaceID  int64            `json:"workspace_id"`
	Name         string           `json:"name"`
	Points       int              `json:"points"`
	DistanceUnit roads.Unit       `json:"distance_unit" doc:"Empty for the unit of a planar workspace."`
	DurationUnit roads.Unit       `json:"duration_unit" doc:"Empty if the matrix has no durations."`
	Places       int              `json:"places" doc:"The workspace's clients and sites."`
	Covered      int              `json:"covered" doc:"How many of them have a row."`
	Missing      []uncoveredPlace `json:"missing" nullable:"false" doc:"The first 1,000 places that have no row."`
	Ambiguous    []uncoveredPlace `json:"ambiguous" nullable:"false" doc:"The first 1,000 places whose label could mean another."`
	Notes        []string         `json:"notes,omitempty"`
	UploadedAt   time.Time        `json:"uploaded_at"`
}

type uncoveredPlace struct {
	Kind string `json:"kind" enum:"client,site"`
	ID   string `json:"id"`
	Name string `json:"name,omitempty"`
}

func matrixOf(s matrixfile.Summary) savedMatrix {
	return savedMatrix{
		s.ID, s.WorkspaceID, s.Name, len(s.Labels), s.DistanceUnit, s.DurationUnit,
		len(s.Rows), s.Covered(), uncovered(s.Missing), uncovered(s.Ambiguous), append(s.Notes, s.Warnings...), s.UploadedAt,
	}
}

func uncovered(places []roads.Place) []uncoveredPlace {
	listed := []uncoveredPlace{}
	for _, place := range places[:min(len(places), 1000)] {
		listed = append(listed, uncoveredPlace{place.Kind(), place.ID, place.Name})
	}
	return listed
}

func (h *handlers) summarise(ctx context.Context, workspaceID int64, matrices ...store.Matrix) ([]matrixfile.Summary, error) {
	owner, err := h.store.Workspace(ctx, workspaceID)
	if err != nil {
		return nil, err
	}
	return matrixfile.Summarise(ctx, h.store, owner, matrices...)
}

func (h *handlers) listMatrices(ctx context.Context, in *listRequest) (*answer[list[savedMatrix]], error) {
	matrices, err := h.store.Matrices(ctx, in.ID, in.page())
	if err != nil {
		return nil, err
	}
	summaries, err := h.summarise(ctx, in.ID, matrices...)
	return replyList(in.Paging, summaries, err, matrixOf)
}

func (h *handlers) getMatrix(ctx context.Context, in *Target) (*answer[savedMatrix], error) {
	matrix, err := h.store.Matrix(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	summaries, err := h.summarise(ctx, matrix.WorkspaceID, matrix)
	return reply(summaries, err, func(only []matrixfile.Summary) savedMatrix { return matrixOf(only[0]) })
}

func (h *handlers) deleteMatrix(ctx context.Context, in *Target) (*struct{}, error) {
	matrix, err := h.store.Matrix(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	return &struct{}{}, h.store.DeleteMatrix(ctx, matrix)
}
