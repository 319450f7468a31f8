package jobs

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math"
	"strings"
	"time"

	"github.com/riverqueue/river"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/webhook"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// webhookTries are spread over six hours: each pause is four times the one before.
const webhookTries = 9

type webhookArgs struct {
	FiringID int64 `json:"firing_id"`
}

func (webhookArgs) Kind() string { return "webhook" }

// announcement is the body of a webhook.
type announcement struct {
	Event       string          `json:"event"`
	WorkspaceID int64           `json:"workspace_id"`
	ScenarioID  int64           `json:"scenario_id"`
	Scenario    string          `json:"scenario"`
	ScheduleID  int64           `json:"schedule_id"`
	DueAt       time.Time       `json:"due_at"`
	RunID       *int64          `json:"run_id"`
	PlanID      *int64          `json:"plan_id"`
	Version     int             `json:"version,omitempty"`
	Cost        *planner.Cost   `json:"cost,omitempty"`
	Feasible    *bool           `json:"feasible,omitempty"`
	Change      *planner.Change `json:"change,omitempty"`
	Error       string          `json:"error,omitempty"`
}

type webhookWorker struct {
	river.WorkerDefaults[webhookArgs]
	*Queue
}

// Timeout also lets River rescue the job of a server that was killed.
func (w *webhookWorker) Timeout(*river.Job[webhookArgs]) time.Duration { return time.Minute }

func (w *webhookWorker) NextRetry(job *river.Job[webhookArgs]) time.Time {
	return time.Now().Add(time.Duration(math.Pow(4, float64(job.Attempt-1))) * time.Second)
}

func (w *webhookWorker) Work(ctx context.Context, job *river.Job[webhookArgs]) error {
	sch, body, err := w.compose(ctx, job.Args.FiringID)
	if errors.Is(err, store.ErrNotFound) || err == nil && sch.WebhookURL == "" {
		return w.store.RecordWebhook(ctx, job.Args.FiringID, "", "")
	} else if err != nil {
		return err
	}
	failure := w.Webhooks.Send(ctx, sch.WebhookURL, sch.WebhookSecret, job.Args.FiringID, body)
	switch {
	case failure == nil:
		return w.store.RecordWebhook(context.WithoutCancel(ctx), job.Args.FiringID, "delivered", "")
	case job.Attempt < job.MaxAttempts:
		return errors.Join(failure, w.store.RecordWebhook(ctx, job.Args.FiringID, "pending", failure.Error()))
	}
	return errors.Join(failure, w.store.RecordWebhook(ctx, job.Args.FiringID, "failed", failure.Error()))
}

func (w *webhookWorker) compose(ctx context.Context, firingID int64) (sch store.Schedule, body []byte, err error) {
	firing, err := w.store.Firing(ctx, firingID)
	if err != nil {
		return sch, nil, err
	}
	if sch, err = w.store.Schedule(ctx, firing.ScheduleID); err != nil {
		return sch, nil, err
	}
	sc, err := w.store.Scenario(ctx, sch.ScenarioID)
	if err != nil {
		return sch, nil, err
	}
	message := announcement{
		Event: "replan." + string(firing.Outcome), WorkspaceID: sc.WorkspaceID, ScenarioID: sc.ID, Scenario: sc.Name, ScheduleID: sch.ID,
		DueAt: firing.DueAt, RunID: firing.RunID, PlanID: firing.PlanID, Version: firing.Version, Error: firing.Reason,
	}
	if firing.PlanID != nil {
		plan, err := w.store.Plan(ctx, *firing.PlanID)
		if err != nil {
			return sch, nil, err
		}
		message.Cost, message.Feasible, message.Change = &plan.Result.Cost, &plan.Feasible, plan.Result.Change
	}
	body, err = json.Marshal(message)
	return sch, body, err
}

// SetWebhook gives a schedule a webhook, or with "" takes it away. An address that
// may not be called gives [scenario.Faults].
func (q *Queue) SetWebhook(ctx context.Context, scheduleID int64, target string) (store.Schedule, error) {
	return q.store.ChangeSchedule(ctx, scheduleID, func(sch *store.Schedule) error {
		if sch.WebhookURL = strings.TrimSpace(target); sch.WebhookURL == "" {
			return nil
		}
		faults := scenario.Faults{}
		faults.CheckText("url", sch.WebhookURL, math.MaxInt)
		if err := cmp.Or(q.Webhooks, &webhook.Sender{}).Check(sch.WebhookURL); err != nil {
			faults.Add("url", wording.Sentence(err.Error()))
		}
		return faults.Err()
	})
}
