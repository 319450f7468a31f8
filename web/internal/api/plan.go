package api

import (
	"context"
	"io"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
)

// Origin says where a plan came from.
type Origin struct {
	ID         int64             `json:"id"`
	ScenarioID int64             `json:"scenario_id"`
	RunID      int64             `json:"run_id"`
	Version    int               `json:"version"`
	CreatedAt  time.Time         `json:"created_at"`
	Settings   scenario.Settings `json:"settings"`
	Units      scenario.Units    `json:"units"`
	Author     string            `json:"author"`
	Name       string            `json:"name"`
	Note       string            `json:"note"`
	Adopted    bool              `json:"adopted"`
}

func originOf(p store.PlanSummary) Origin {
	return Origin{p.ID, p.ScenarioID, p.RunID, p.Version, p.CreatedAt, p.Settings, p.Units, p.Author, p.Name, p.Note, p.Adopted}
}

type planSummary struct {
	Origin
	TotalCost float64  `json:"total_cost"`
	Distance  float64  `json:"distance"`
	OpenSites int      `json:"open_sites"`
	TourCount int      `json:"tour_count"`
	Feasible  bool     `json:"feasible"`
	SiteIDs   []string `json:"site_ids"`
}

func summaryOf(p store.PlanSummary) planSummary {
	return planSummary{originOf(p), p.TotalCost, p.Distance, p.OpenSites, p.Tours, p.Feasible, p.SiteIDs}
}

// savedPlan is the plan as the command line prints it, and its origin.
type savedPlan struct {
	Origin
	planner.Plan
	ChangedSince []string `json:"changed_since,omitempty" doc:"How the scenario's inputs now differ from the plan's."`
}

func (h *handlers) listPlans(ctx context.Context, in *listRequest) (*answer[list[planSummary]], error) {
	return listChildren(ctx, in, h.store.Scenario, h.store.Plans, summaryOf)
}

func (h *handlers) getPlan(ctx context.Context, in *Target) (*answer[savedPlan], error) {
	plan, err := h.store.Plan(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	drift, err := h.store.Drift(ctx, plan.PlanSummary)
	return reply(savedPlan{originOf(plan.PlanSummary), *plan.Result, drift}, err, unchanged)
}

type labelRequest struct {
	Target
	Body struct {
		Name    *string `json:"name,omitempty"`
		Note    *string `json:"note,omitempty"`
		Adopted *bool   `json:"adopted,omitempty" doc:"A scenario has at most one adopted plan."`
	}
}

func (h *handlers) labelPlan(ctx context.Context, in *labelRequest) (*answer[planSummary], error) {
	plan, err := h.store.PlanSummary(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	saved, err := h.store.LabelPlan(ctx, plan, func(label *store.PlanLabel) {
		assign(&label.Name, in.Body.Name)
		assign(&label.Note, in.Body.Note)
		assign(&label.Adopted, in.Body.Adopted)
	})
	return reply(saved, err, summaryOf)
}

type inputsRequest struct {
	Target
	Matrix bool `query:"matrix" doc:"Include the matrix that the plan was made with, for at most 2,000 places."`
}

// maxPlacesAsJSON keeps an answer with its matrix to about 100 MB.
const maxPlacesAsJSON = 2000

func (h *handlers) getInputs(ctx context.Context, in *inputsRequest) (*answer[*planner.Problem], error) {
	plan, err := h.store.Plan(ctx, in.ID)
	if err != nil || !in.Matrix {
		return &answer[*planner.Problem]{plan.Problem}, err
	}
	if len(plan.Distances.Rows) > maxPlacesAsJSON {
		return nil, &store.ConflictError{Reason: "the matrix of more than 2,000 places is too large to send as JSON"}
	}
	problem, err := h.store.Fill(ctx, plan.Problem, plan.Distances)
	return &answer[*planner.Problem]{problem}, err
}

func (h *handlers) routeExports() {
	for _, file := range download.Files() {
		route(h, http.MethodGet, "/plans/{id}/"+file.Name, http.StatusOK, "Export "+file.Title,
			func(ctx context.Context, in *Target) (*huma.StreamResponse, error) {
				plan, err := h.store.Plan(ctx, in.ID)
				if err != nil {
					return nil, err
				}
				return h.stream(file.ContentType, download.Disposition(plan.PlanSummary, file.Name), func(w io.Writer) error { return file.Write(w, plan) }), nil
			})
	}
}
