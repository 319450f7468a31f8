package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
)

type workspace struct {
	ID          int64  `json:"id"`
	Name        string `json:"name"`
	Description string `json:"description"`
	scenario.Units
	Clients   int       `json:"clients"`
	Sites     int       `json:"sites"`
	Scenarios int       `json:"scenarios"`
	CreatedAt time.Time `json:"created_at"`
}

func workspaceOf(w store.Workspace) workspace {
	return workspace{w.ID, w.Name, w.Description, w.Units, w.Clients, w.Sites, w.Scenarios, w.CreatedAt}
}

type workspaceFields struct {
	Name        *string `json:"name,omitempty" doc:"Required in a new workspace."`
	Description *string `json:"description,omitempty"`
	Unit        *string `json:"unit,omitempty" doc:"A label for amounts, such as pallets."`
	Currency    *string `json:"currency,omitempty" doc:"A label for costs, such as EUR."`
}

func (f workspaceFields) over(w store.Workspace) store.Workspace {
	assign(&w.Name, f.Name)
	assign(&w.Description, f.Description)
	assign(&w.Unit, f.Unit)
	assign(&w.Currency, f.Currency)
	return w
}

func (h *handlers) listWorkspaces(ctx context.Context, in *Paging) (*answer[list[workspace]], error) {
	found, err := h.store.Workspaces(ctx, in.page())
	return replyList(*in, found, err, workspaceOf)
}

func (h *handlers) createWorkspace(ctx context.Context, in *struct{ Body workspaceFields }) (*answer[workspace], error) {
	created, err := h.store.CreateWorkspace(ctx, in.Body.over(store.NewWorkspace()))
	return reply(created, err, workspaceOf)
}

func (h *handlers) getWorkspace(ctx context.Context, in *Target) (*answer[workspace], error) {
	found, err := h.store.Workspace(ctx, in.ID)
	return reply(found, err, workspaceOf)
}

type workspaceRequest struct {
	Target
	Body workspaceFields
}

func (h *handlers) updateWorkspace(ctx context.Context, in *workspaceRequest) (*answer[workspace], error) {
	found, err := h.store.Workspace(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	saved, err := h.store.UpdateWorkspace(ctx, in.Body.over(found))
	return reply(saved, err, workspaceOf)
}

func (h *handlers) deleteWorkspace(ctx context.Context, in *Target) (*struct{}, error) {
	return &struct{}{}, h.store.DeleteWorkspace(ctx, in.ID)
}
