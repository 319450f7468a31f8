package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/store"
)

type run struct {
	ID         int64          `json:"id"`
	ScenarioID int64          `json:"scenario_id"`
	State      store.RunState `json:"state" enum:"queued,running,done,failed,cancelled"`
	PlanID     *int64         `json:"plan_id" doc:"Null until the run is done."`
	Stage      string         `json:"stage,omitempty"`
	Progress   float64        `json:"progress" doc:"From 0 to 1."`
	BestCost   float64        `json:"best_cost,omitempty"`
	Error      string         `json:"error,omitempty" doc:"Why a failed run failed."`
	CreatedAt  time.Time      `json:"created_at"`
	StartedAt  *time.Time     `json:"started_at"`
	FinishedAt *time.Time     `json:"finished_at"`
	Trail      []store.Sample `json:"trail,omitempty" doc:"The best cost over time."`
}

func runOf(r store.Run) run {
	return run{r.ID, r.ScenarioID, r.State, r.PlanID, r.Stage, r.Progress, r.BestCost, r.Failure, r.CreatedAt, r.StartedAt, r.FinishedAt, r.Trail}
}

func (h *handlers) listRuns(ctx context.Context, in *listRequest) (*answer[list[run]], error) {
	return listChildren(ctx, in, h.store.Scenario, h.store.Runs, runOf)
}

func (h *handlers) createRun(ctx context.Context, in *Target) (*answer[run], error) {
	queued, err := h.queue.Plan(ctx, in.ID)
	return reply(queued, err, runOf)
}

type waitRequest struct {
	Target
	Wait int `query:"wait" minimum:"0" maximum:"50" doc:"Seconds to wait for the run to end before answering."`
}

func (h *handlers) getRun(ctx context.Context, in *waitRequest) (*answer[run], error) {
	for deadline := time.Now().Add(time.Duration(in.Wait) * time.Second); ; time.Sleep(200 * time.Millisecond) {
		if found, err := h.store.Run(ctx, in.ID); err != nil || !found.Active() || !time.Now().Before(deadline) {
			return reply(found, err, runOf)
		}
	}
}

func (h *handlers) stopRun(ctx context.Context, in *Target) (*answer[run], error) {
	stopped, err := h.store.StopRun(ctx, in.ID)
	return reply(stopped, err, runOf)
}

func (h *handlers) cancelRun(ctx context.Context, in *Target) (*answer[run], error) {
	cancelled, err := h.store.CancelRun(ctx, in.ID)
	return reply(cancelled, err, runOf)
}
