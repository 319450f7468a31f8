package web_test

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web"
)

// BenchmarkFiftyUsers has 50 signed-in users browse and edit for a minute while a run
// solves, each with a pause of up to a second between requests. Every third step adds
// one to the demand of one of ten clients, so their sum tells whether an edit was lost.
func BenchmarkFiftyUsers(b *testing.B) {
	jobs.MakeRoom(1)
	a := startApp(b, web.Config{Assets: fstest.MapFS{}}, nil)
	a.fillLarge(2000, 50, `"time_limit_seconds": 1`)
	a.plan()
	a.plan()
	var users []*app
	for i := range 50 {
		users = append(users, a.person(fmt.Sprint("User ", i), access.Planner))
	}
	demand := func() planner.Amount {
		var sum planner.Amount
		for _, client := range must(a.db.Clients(b.Context(), 1, store.Page{Limit: 10})) {
			sum += client.Demand
		}
		return sum
	}
	before := demand()
	a.send(200, "PATCH /api/v1/scenarios/1", `{"time_limit_seconds": 3600}`)
	a.send(201, "POST /api/v1/scenarios/1/runs", "")

	pages := strings.Fields(`/workspaces/1 /workspaces/1/clients /workspaces/1/sites /workspaces/1/map.json /scenarios/1 /plans/2 /plans/2/map.json /plans/1/compare/2`)
	var saved, clashed atomic.Int64
	var working sync.WaitGroup
	all, end := make([]timings, len(users)), time.Now().Add(time.Minute)
	for i, user := range users {
		all[i] = timings{}
		working.Go(func() {
			for step := 0; time.Now().Before(end); step++ {
				if time.Sleep(rand.N(time.Second)); step%3 > 0 {
					all[i].get(user, "page", pages[rand.IntN(len(pages))])
					continue
				}
				client := decode[struct{ Items []planner.Client }](user.send(200, "GET /api/v1/workspaces/1/clients?limit=10", "")).Items[rand.IntN(10)]
				// Each user adds an amount of their own, so that no two type the same.
				added, started := planner.Unit+planner.Amount(i), time.Now()
				row := url.Values{"place": {client.ID}, "was": {fmt.Sprintf(`{"demand": "%s"}`, client.Demand)}, "demand": {(client.Demand + added).String()}}
				if strings.Contains(user.submit(200, "/workspaces/1/clients/row", row.Encode()).body, "Not saved yet") {
					clashed.Add(1)
				} else {
					saved.Add(int64(added))
				}
				all[i]["edit"] = append(all[i]["edit"], time.Since(started))
			}
		})
	}
	working.Wait()
	a.send(200, "GET /api/v1/runs/3", "").has(`"state":"running"`)
	if got := demand() - before; got != planner.Amount(saved.Load()) {
		b.Errorf("edits of %s were confirmed, and the demand grew by %s", planner.Amount(saved.Load()), got)
	}
	merged := timings{}
	for _, times := range all {
		merged["page"], merged["edit"] = append(merged["page"], times["page"]...), append(merged["edit"], times["edit"]...)
	}
	merged.report(b, fmt.Sprint("50 users; edits that were told of a clash: ", clashed.Load()))
}
