package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

type savedScenario struct {
	ID          int64  `json:"id"`
	WorkspaceID int64  `json:"workspace_id"`
	Name        string `json:"name"`
	scenario.Settings
	CreatedAt time.Time `json:"created_at"`
	ParentID  *int64    `json:"parent_id,omitempty" doc:"The scenario that this is a copy of."`
	StudyID   *int64    `json:"study_id,omitempty" doc:"The study that this is a case of."`
	Baseline  bool      `json:"baseline"`
}

func scenarioOf(sc store.Scenario) savedScenario {
	return savedScenario{sc.ID, sc.WorkspaceID, sc.Name, sc.Settings, sc.CreatedAt, sc.ParentID, sc.StudyID, sc.Baseline}
}

type scenarioFields struct {
	Name             *string          `json:"name,omitempty" doc:"Required in a new scenario."`
	VehicleCapacity  *planner.Amount  `json:"vehicle_capacity,omitempty" doc:"Required in a new scenario."`
	CostPerKM        *float64         `json:"cost_per_km,omitempty"`
	TourCost         *float64         `json:"tour_cost,omitempty"`
	Rounds           *float64         `json:"rounds,omitempty" doc:"Delivery rounds in the period that fixed costs cover."`
	Period           *scenario.Period `json:"period,omitempty"`
	Metric           *planner.Metric  `json:"metric,omitempty" doc:"great_circle, matrix or osrm. In a planar workspace, euclidean, euclidean_hundredths or matrix."`
	Detour           *float64         `json:"detour,omitempty"`
	Matrix           *string          `json:"matrix,omitempty" doc:"The name of one of the workspace's matrices. It implies the metric matrix."`
	Speed            *float64         `json:"speed,omitempty" doc:"In km/h, for distances that bring no times of their own. Zero is no times."`
	TimeLimitSeconds *float64         `json:"time_limit_seconds,omitempty" doc:"Zero picks a time that suits the problem."`
	Method           *planner.Method  `json:"method,omitempty" doc:"Empty is the default method."`
	Epsilon          *float64         `json:"epsilon,omitempty"`
	Seed             *uint64          `json:"seed,omitempty"`
	Baseline         *bool            `json:"baseline,omitempty" doc:"Count savings from this scenario. A workspace has at most one."`
	RuleFields
	ChangeFields
	ReplanFields
}

func (f scenarioFields) over(sc store.Scenario) store.Scenario {
	assign(&sc.Name, f.Name)
	assign(&sc.Settings.VehicleCapacity, f.VehicleCapacity)
	assign(&sc.Settings.CostPerKM, f.CostPerKM)
	assign(&sc.Settings.TourCost, f.TourCost)
	assign(&sc.Settings.Rounds, f.Rounds)
	assign(&sc.Settings.Period, f.Period)
	assign(&sc.Settings.Matrix, f.Matrix)
	if f.Matrix != nil && *f.Matrix != "" {
		sc.Settings.Metric = planner.FromMatrix
	}
	assign(&sc.Settings.Metric, f.Metric)
	if sc.Settings.Metric != planner.FromMatrix {
		sc.Settings.Matrix = ""
	}
	assign(&sc.Settings.Detour, f.Detour)
	assign(&sc.Settings.Speed, f.Speed)
	assign(&sc.Settings.TimeLimitSeconds, f.TimeLimitSeconds)
	assign(&sc.Settings.Method, f.Method)
	assign(&sc.Settings.Epsilon, f.Epsilon)
	assign(&sc.Settings.Seed, f.Seed)
	assign(&sc.Baseline, f.Baseline)
	f.RuleFields.change(&sc.Settings.Rules)
	f.ReplanFields.change(&sc.Settings.Replan)
	f.ChangeFields.change(&sc.Settings.Changes)
	return sc
}

type scenarioRequest struct {
	Target
	Body scenarioFields
}

func (h *handlers) listScenarios(ctx context.Context, in *listRequest) (*answer[list[savedScenario]], error) {
	return listChildren(ctx, in, h.store.Workspace, h.store.Scenarios, scenarioOf)
}

func (h *handlers) createScenario(ctx context.Context, in *scenarioRequest) (*answer[savedScenario], error) {
	owner, err := h.store.Workspace(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	created, err := h.store.CreateScenario(ctx, in.Body.over(store.NewScenario(owner)))
	return reply(created, err, scenarioOf)
}

func (h *handlers) getScenario(ctx context.Context, in *Target) (*answer[savedScenario], error) {
	found, err := h.store.Scenario(ctx, in.ID)
	return reply(found, err, scenarioOf)
}

func (h *handlers) updateScenario(ctx context.Context, in *scenarioRequest) (*answer[savedScenario], error) {
	saved, err := h.store.ChangeScenario(ctx, in.ID, func(sc *store.Scenario) error {
		*sc = in.Body.over(*sc)
		return nil
	})
	return reply(saved, err, scenarioOf)
}

func (h *handlers) duplicateScenario(ctx context.Context, in *scenarioRequest) (*answer[savedScenario], error) {
	found, err := h.store.Scenario(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	created, err := h.store.CreateScenario(ctx, in.Body.over(found.Copy()))
	return reply(created, err, scenarioOf)
}

func (h *handlers) deleteScenario(ctx context.Context, in *Target) (*struct{}, error) {
	found, err := h.store.Scenario(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	return &struct{}{}, h.store.DeleteScenario(ctx, found)
}
