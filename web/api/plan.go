package api

import (
	"context"
	"net/http"
	"time"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/download"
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
}

func originOf(p store.PlanSummary) Origin {
	return Origin{p.ID, p.ScenarioID, p.RunID, p.Version, p.CreatedAt, p.Settings, p.Units}
}

type planSummary struct {
	Origin
	TotalCost float64 `json:"total_cost"`
	Distance  float64 `json:"distance"`
	OpenSites int     `json:"open_sites"`
	TourCount int     `json:"tour_count"`
	Feasible  bool    `json:"feasible"`
}

func summaryOf(p store.PlanSummary) planSummary {
	return planSummary{originOf(p), p.TotalCost, p.Distance, p.OpenSites, p.Tours, p.Feasible}
}

// savedPlan is the plan as the command line prints it, and its origin.
type savedPlan struct {
	Origin
	planner.Plan
}

func (h *handlers) listPlans(ctx context.Context, in *listRequest) (*answer[list[planSummary]], error) {
	return listChildren(ctx, in, h.store.Scenario, h.store.Plans, summaryOf)
}

func (h *handlers) getPlan(ctx context.Context, in *Target) (*answer[savedPlan], error) {
	found, err := h.store.Plan(ctx, in.ID)
	return reply(found, err, func(p store.Plan) savedPlan { return savedPlan{originOf(p.PlanSummary), *p.Result} })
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
	if len(plan.Rows) > maxPlacesAsJSON {
		return nil, &store.ConflictError{Reason: "the matrix of more than 2,000 places is too large to send as JSON"}
	}
	problem, err := h.store.Fill(ctx, plan.Problem, plan.Distances)
	return &answer[*planner.Problem]{problem}, err
}

type attachment struct {
	ContentType string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

func (h *handlers) routeExports() {
	for _, file := range download.Files() {
		route(h, http.MethodGet, "/plans/{id}/"+file.Name, http.StatusOK, "Export "+file.Title,
			func(ctx context.Context, in *Target) (*attachment, error) {
				plan, err := h.store.Plan(ctx, in.ID)
				if err != nil {
					return nil, err
				}
				content, err := file.Content(plan)
				return &attachment{file.ContentType, file.Disposition(plan), content}, err
			})
	}
}
