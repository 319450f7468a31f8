package api

import (
	"context"
	"net/http"
	"time"

	"github.com/depotplan/depotplan/store"
)

func (h *handlers) routeSchedules() {
	const path = "/schedules/{id}"
	route(h, http.MethodGet, "/scenarios/{id}/schedules", http.StatusOK, "List schedules", h.listSchedules)
	route(h, http.MethodPost, "/scenarios/{id}/schedules", http.StatusCreated, "Create a schedule", h.createSchedule)
	route(h, http.MethodGet, path, http.StatusOK, "Get a schedule", h.getSchedule)
	route(h, http.MethodPatch, path, http.StatusOK, "Change, pause or resume a schedule", h.updateSchedule)
	route(h, http.MethodDelete, path, http.StatusNoContent, "Delete a schedule", h.deleteSchedule)
	route(h, http.MethodPost, path+"/run", http.StatusCreated, "Run a schedule now", h.fireSchedule)
	route(h, http.MethodGet, path+"/history", http.StatusOK, "List a schedule's outcomes", h.listFirings)
	route(h, http.MethodGet, path+"/webhook", http.StatusOK, "Get a schedule's webhook", h.getWebhook)
	route(h, http.MethodPut, path+"/webhook", http.StatusOK, "Set or remove a schedule's webhook", h.setWebhook)
}

type schedule struct {
	ID            int64       `json:"id"`
	ScenarioID    int64       `json:"scenario_id"`
	Cron          string      `json:"cron"`
	TimeZone      string      `json:"time_zone"`
	Paused        bool        `json:"paused"`
	SkipUnchanged bool        `json:"skip_unchanged"`
	KeepLast      int         `json:"keep_last"`
	HasWebhook    bool        `json:"has_webhook"`
	NextTimes     []time.Time `json:"next_times" doc:"The next five, or none while it is paused."`
	CreatedAt     time.Time   `json:"created_at"`
}

func scheduleOf(s store.Schedule) schedule {
	return schedule{s.ID, s.ScenarioID, s.Cron, s.TimeZone, s.Paused, s.SkipUnchanged, s.KeepLast, s.WebhookURL != "", each(s.Upcoming(), unchanged), s.CreatedAt}
}

type scheduleFields struct {
	Cron          *string `json:"cron,omitempty" doc:"Five fields, or a shorthand such as @daily. Required in a new schedule."`
	TimeZone      *string `json:"time_zone,omitempty" doc:"An IANA name such as Europe/Berlin. UTC by default."`
	Paused        *bool   `json:"paused,omitempty"`
	SkipUnchanged *bool   `json:"skip_unchanged,omitempty" doc:"Make no run when the inputs are those of the latest plan."`
	KeepLast      *int    `json:"keep_last,omitempty" doc:"How many of its versions to keep. 0 keeps all."`
}

func (f scheduleFields) change(s *store.Schedule) error {
	assign(&s.Cron, f.Cron)
	assign(&s.TimeZone, f.TimeZone)
	assign(&s.Paused, f.Paused)
	assign(&s.SkipUnchanged, f.SkipUnchanged)
	assign(&s.KeepLast, f.KeepLast)
	return nil
}

type scheduleRequest struct {
	Target
	Body scheduleFields
}

func (h *handlers) listSchedules(ctx context.Context, in *listRequest) (*answer[list[schedule]], error) {
	return listChildren(ctx, in, h.store.Scenario, h.store.Schedules, scheduleOf)
}

func (h *handlers) createSchedule(ctx context.Context, in *scheduleRequest) (*answer[schedule], error) {
	draft := store.Schedule{ScenarioID: in.ID, TimeZone: "UTC"}
	if err := in.Body.change(&draft); err != nil {
		return nil, err
	}
	created, err := h.store.CreateSchedule(ctx, draft)
	return reply(created, err, scheduleOf)
}

func (h *handlers) getSchedule(ctx context.Context, in *Target) (*answer[schedule], error) {
	found, err := h.store.Schedule(ctx, in.ID)
	return reply(found, err, scheduleOf)
}

func (h *handlers) updateSchedule(ctx context.Context, in *scheduleRequest) (*answer[schedule], error) {
	saved, err := h.store.ChangeSchedule(ctx, in.ID, in.Body.change)
	return reply(saved, err, scheduleOf)
}

func (h *handlers) deleteSchedule(ctx context.Context, in *Target) (*struct{}, error) {
	return &struct{}{}, h.store.DeleteSchedule(ctx, in.ID)
}

type firing struct {
	ID           int64          `json:"id"`
	ScheduleID   int64          `json:"schedule_id"`
	Cause        store.Cause    `json:"cause" enum:"due,catch_up,by_hand"`
	DueAt        time.Time      `json:"due_at"`
	FiredAt      time.Time      `json:"fired_at"`
	RunID        *int64         `json:"run_id"`
	PlanID       *int64         `json:"plan_id" doc:"Null if there is no plan, or it is no longer kept."`
	Outcome      store.RunState `json:"outcome" enum:"pending,done,failed,cancelled,skipped"`
	Reason       string         `json:"reason,omitempty"`
	Version      int            `json:"version,omitempty"`
	TotalCost    float64        `json:"total_cost,omitempty"`
	Webhook      string         `json:"webhook,omitempty" enum:"pending,delivered,failed"`
	WebhookError string         `json:"webhook_error,omitempty"`
}

func firingOf(f store.Firing) firing { return firing(f) }

func (h *handlers) fireSchedule(ctx context.Context, in *Target) (*answer[firing], error) {
	fired, err := h.queue.Fire(ctx, in.ID)
	return reply(fired, err, firingOf)
}

func (h *handlers) listFirings(ctx context.Context, in *listRequest) (*answer[list[firing]], error) {
	return listChildren(ctx, in, h.store.Schedule, h.store.Firings, firingOf)
}

type webhook struct {
	URL    string `json:"url"`
	Secret string `json:"secret" doc:"What the calls are signed with. Each new address gets a new one."`
}

func webhookOf(s store.Schedule) webhook { return webhook{s.WebhookURL, s.WebhookSecret} }

type webhookRequest struct {
	Target
	Body struct {
		URL string `json:"url" doc:"Empty removes the webhook."`
	}
}

func (h *handlers) getWebhook(ctx context.Context, in *Target) (*answer[webhook], error) {
	found, err := h.store.Schedule(ctx, in.ID)
	return reply(found, err, webhookOf)
}

func (h *handlers) setWebhook(ctx context.Context, in *webhookRequest) (*answer[webhook], error) {
	saved, err := h.queue.SetWebhook(ctx, in.ID, in.Body.URL)
	return reply(saved, err, webhookOf)
}
