package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/store"
)

type overview struct {
	Ranking  []rankedPlan `json:"ranking" doc:"The latest plan of each scenario, the cheapest first."`
	Replans  []replan     `json:"replans" doc:"What the newest plans changed against the adopted ones."`
	Failures []failure    `json:"failures" doc:"The scenarios whose latest run, replan or webhook failed."`
}

type rankedPlan struct {
	Rank int         `json:"rank" doc:"0 for a plan that overloads sites, or has another currency or cost period."`
	Plan planSummary `json:"plan"`
}

type replan struct {
	PlanID    int64  `json:"plan_id"`
	AgainstID int64  `json:"against_plan_id"`
	Summary   string `json:"summary"`
}

type failure struct {
	ScenarioID int64     `json:"scenario_id"`
	ScheduleID *int64    `json:"schedule_id"`
	At         time.Time `json:"at"`
	OfWebhook  bool      `json:"of_webhook"`
	Error      string    `json:"error"`
}

func (h *handlers) getOverview(ctx context.Context, in *Target) (*answer[overview], error) {
	if _, err := h.store.Workspace(ctx, in.ID); err != nil {
		return nil, err
	}
	found, err := h.store.Overview(ctx, in.ID)
	ranked, _ := found.Rank()
	return reply(overview{
		Ranking: each(ranked, func(e compare.Entry) rankedPlan {
			return rankedPlan{e.Rank, summaryOf(found.Latest[found.Scenarios[e.Index].ID])}
		}),
		Replans:  each(found.Replans, func(r store.Replan) replan { return replan{r.Latest.ID, r.Against.ID, r.Sentence} }),
		Failures: each(found.Troubles, func(t store.Trouble) failure { return failure{t.ScenarioID, t.ScheduleID, t.At, t.OfWebhook, t.Reason} }),
	}, err, unchanged)
}
