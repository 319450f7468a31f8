package web_test

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

type firing struct {
	Outcome, Reason, Webhook string
	Version                  int
	PlanID                   *int `json:"plan_id"`
}

// comeDue makes schedule 1 due, and gives its history once that time has been dealt with.
func (a *app) comeDue() []firing {
	a.t.Helper()
	history := func() []firing {
		return decode[struct{ Items []firing }](a.send(200, "GET /api/v1/schedules/1/history", "")).Items
	}
	before := len(history())
	must(a.db.Pool().Exec(a.t.Context(), `UPDATE schedules SET next_at = now()`))
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if now := history(); len(now) > before && now[0].Outcome != "pending" && now[0].Webhook != "pending" {
			return now
		}
	}
	a.t.Fatalf("the schedule is stuck: %+v", history())
	return nil
}

func TestAScheduleSkipsUnchangedInputsAndKeepsItsLastVersions(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10`)
	a.send(422, "POST /api/v1/scenarios/1/schedules", `{"cron": "0 0 30 2 *"}`).has("never comes true")
	a.send(201, "POST /api/v1/scenarios/1/schedules", `{"cron": "0 0 1 1 *", "time_zone": "Asia/Tokyo", "skip_unchanged": true, "keep_last": 1}`).has("-01-01T00:00:00+09:00")
	a.plan()
	if last := a.comeDue()[0]; last.Outcome != "skipped" || last.Reason != "the inputs had not changed" {
		t.Errorf("got %+v", last)
	}
	for version, label := range []string{`{"adopted": true}`, `{"name": "Kept"}`, `{}`, `{}`} {
		a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C6", fmt.Sprintf(`{"demand": 0.%d}`, 1+version))
		a.send(200, fmt.Sprint("PATCH /api/v1/plans/", *a.comeDue()[0].PlanID), label)
	}
	if kept := decode[struct{ Items []firing }](a.send(200, "GET /api/v1/scenarios/1/plans", "")).Items; fmt.Sprint(kept[0].Version, kept[1].Version, len(kept)) != "5 3 4" {
		t.Errorf("kept %+v", kept)
	}
	a.send(200, "GET /schedules/1", "").has("no longer kept", "Skipped")
	a.send(200, "GET /workspaces/1", "").has("against the adopted v2", "On different inputs, it costs the same; it keeps the same sites and moves no client.").lacks("failed")

	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C6", `{"demand": 1000}`)
	a.comeDue()
	a.send(200, "GET /workspaces/1", "").has("The scheduled replan of", "failed.")
	a.send(200, "GET /api/v1/workspaces/1/overview", "").has(`"schedule_id":1`, `"rank":1`)
	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C6", `{"demand": 0.4}`)
	a.comeDue()
	a.send(200, "GET /workspaces/1", "").lacks("failed")
	a.send(200, "PATCH /api/v1/schedules/1", `{"paused": true}`).has(`"next_times":[]`)
	a.send(204, "DELETE /api/v1/schedules/1", "")
	a.send(200, "GET /api/v1/plans/5", "")
}

func TestAWebhookIsSignedAndTriedAgain(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10`)
	calls := make(chan [3]string, 9)
	receiver := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if calls <- [3]string{r.Header.Get("Depotplan-Signature"), r.Header.Get("Depotplan-Delivery"), string(must(io.ReadAll(r.Body)))}; len(calls) == 1 {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	}))
	defer receiver.Close()
	a.send(201, "POST /api/v1/scenarios/1/schedules", `{"cron": "@yearly"}`)
	secret := decode[struct{ Secret string }](a.send(200, "PUT /api/v1/schedules/1/webhook", `{"url": "`+receiver.URL+`"}`)).Secret
	a.send(200, "GET /api/v1/schedules/1", "").lacks(secret).lacks(receiver.URL)

	a.comeDue()
	a.send(200, "PATCH /api/v1/workspaces/1/clients?place=C6", `{"demand": 1000}`)
	if history := a.comeDue(); history[1].Webhook != "delivered" || len(calls) != 3 {
		t.Fatalf("%d calls for %+v", len(calls), history)
	}
	for _, want := range [][2]string{{"1", `"plan_id":1`}, {"1", `"event":"replan.done"`}, {"2", `"event":"replan.failed"`}} {
		call := <-calls
		stamp, signature, _ := strings.Cut(strings.TrimPrefix(call[0], "t="), ",v1=")
		mac := hmac.New(sha256.New, []byte(secret))
		mac.Write([]byte(stamp + "." + call[2]))
		if fmt.Sprintf("%x", mac.Sum(nil)) != signature || call[1] != want[0] || !strings.Contains(call[2], want[1]) {
			t.Errorf("got %q, want %q", call, want)
		}
	}
}

func TestARunStartsFromTheAdoptedPlanAndACopyFromItsParents(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10, "site_states": {"S/1": "excluded"}`)
	a.plan()
	a.send(200, "PATCH /api/v1/plans/1", `{"adopted": true}`).lacks(`"change"`)
	for _, c := range [][2]string{
		{`{"site_states": {}}`, `"clients_moved":3,"sites_opened":1,"sites_closed":0,"price":0`},
		{`{"keep_sites": true}`, `"clients_moved":0,"sites_opened":0`},
		{`{"keep_sites": false, "move_price": 1000, "site_price": 0}`, `"clients_moved":0,"sites_opened":0`},
		{`{"move_price": 2, "site_price": 5}`, `"clients_moved":3,"sites_opened":1,"sites_closed":0,"price":11`},
	} {
		a.send(200, "PATCH /api/v1/scenarios/1", c[0])
		a.send(200, "GET /api/v1"+a.plan(), "").has(c[1])
	}
	a.send(200, "GET /plans/5", "").has("the price on change is 11. That steered the search, and is not in the cost.")
	a.send(201, "POST /api/v1/scenarios/1/duplicate", `{"keep_sites": true}`)
	a.send(200, "GET /api/v1"+a.planOf(2), "").has(`"clients_moved":0,"sites_opened":0`).lacks(`"id":"S/1"`)
	a.send(422, "PATCH /api/v1/scenarios/2", `{"method": "ls-dts"}`).has("Only search can keep")
}

// untilStopped shows a falling cost, and returns a plan when it is interrupted.
func untilStopped() func(context.Context, *planner.Problem, planner.Options) (*planner.Plan, error) {
	var stalled atomic.Bool
	return func(ctx context.Context, problem *planner.Problem, options planner.Options) (*planner.Plan, error) {
		for step, first := 0.0, !stalled.Swap(true); first && ctx.Err() == nil; step++ {
			options.Progress(planner.Progress{Stage: "Improving tours", Cost: 9000 - step, Feasible: true, Elapsed: time.Duration(step) * 50 * time.Millisecond})
			time.Sleep(50 * time.Millisecond)
		}
		return planner.Solve(context.WithoutCancel(ctx), problem, options)
	}
}

func TestStoppingAndSchedulingInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, untilStopped())
	b := a.openTab()
	a.fill(`"vehicle_capacity": 10`)
	b.do(chromedp.Navigate(a.url + "/scenarios/1"))
	b.click("#plan")
	b.expect(`document.querySelectorAll("#falling .trend").length > 4`, "true")
	b.click("#stop")
	b.see("#notes", "stopped before its time limit")

	b.do(chromedp.Navigate(a.url + "/scenarios/1/schedules"))
	b.choose("#rhythm", "cron")
	b.fill("cron", "0 0 31 4 *")
	b.see("#preview-times", "never comes true")
	b.choose("#rhythm", "weekly")
	b.fill("time_zone", "Europe/Berlin")
	b.fill("time", "07:45")
	b.expect(`document.querySelector("#preview-times").innerText.match(/Mon .*, 07:45 CES?T/g).length`, "5")
	b.accessible()
	b.click("#save-schedule")
	b.see("h2", "Every Monday at 07:45")
	b.click("#run-now")
	b.see("#history", "Plan v2")
	b.click("#pause")
	b.see("#pause", "Resume")
	b.accessible()
	b.do(chromedp.Navigate(a.url + "/api/v1/docs"))
	b.see(".reference", "/scenarios/{id}/schedules")
}
