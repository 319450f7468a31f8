package web_test

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/migrations"
	"github.com/depotplan/depotplan/store"
)

// These lists are the test's own. A route that is in none of them must be closed to
// strangers, and to viewers unless it only reads.
var (
	openToAll     = []string{"GET /healthz", "HEAD /healthz", "GET /readyz", "HEAD /readyz", "GET /assets/:name", "GET /sign-in", "POST /sign-in", "GET /welcome", "POST /welcome"}
	openToViewers = []string{"POST /sign-out", "POST /account"}
	forAdmins     = regexp.MustCompile(`admin|users|tokens|audit|metrics|webhook`)
	// secondIDs are the parameters that name another thing than the route's own.
	secondIDs = regexp.MustCompile(`:(upload|undo|other)\b`)
	parameter = regexp.MustCompile(`:\w+`)
)

// state sums up all data but the times at which tokens were used.
func (a *app) state() (sum string) {
	for _, table := range slices.DeleteFunc(migrations.Tables(migrations.Latest()), func(table string) bool { return table == "tokens" }) {
		var rows string
		if err := a.db.Pool().QueryRow(a.t.Context(), `SELECT md5(coalesce(string_agg(t::text, '' ORDER BY t::text), '')) FROM `+table+` t`).Scan(&rows); err != nil {
			a.t.Fatal(err)
		}
		sum += table + " " + rows + "\n"
	}
	return sum
}

// fillTwice gives every kind of thing the id 1 in workspace 1, and the id 2 in workspace 2.
func (a *app) fillTwice() {
	a.fill(`"vehicle_capacity": 10`)
	a.send(201, "POST /api/v1/workspaces", `{"name": "Secret"}`)
	a.send(201, "POST /api/v1/workspaces/2/benchmark/import", benchmarkDat)
	for id := 1; id <= 2; id++ {
		a.planOf(id)
		a.send(200, fmt.Sprintf("POST /api/v1/workspaces/%d/clients/delete", id), `{"ids": ["C2"]}`)
		a.send(201, fmt.Sprintf("POST /api/v1/scenarios/%d/schedules", id), `{"cron": "@yearly"}`)
		must(a.db.HoldUpload(a.t.Context(), int64(id), store.Upload{Name: "Secret", Content: []byte("id,x,y,demand\nSecret,1,1,1\n")}))
	}
}

func TestEveryRouteIsGuarded(t *testing.T) {
	a := newApp(t)
	a.fillTwice()
	stranger, forger, viewer, planner := a.with(""), a.with("dp_guess"), a.as(access.Viewer), a.as(access.Planner)
	before, routes := a.state(), a.handler.Routes()
	for _, route := range routes {
		name := route.Method + " " + route.Path
		line := route.Method + " " + parameter.ReplaceAllString(route.Path, "1")
		writes := route.Method != http.MethodGet && route.Method != http.MethodHead
		if writes {
			a.send(403, line, "{}", "Sec-Fetch-Site", "cross-site")
			a.send(403, line, "{}", "Origin", "https://other.example")
		}
		if slices.Contains(openToAll, name) {
			continue
		}
		for _, caller := range []*app{stranger, forger} {
			caller.send(401, line, "{}", "Sec-Fetch-Mode", "cors")
		}
		if route.Method == http.MethodGet {
			stranger.send(200, line, "", "Accept", "text/html").has("<h1>Sign in</h1>")
		}
		if writes && !slices.Contains(openToViewers, name) || forAdmins.MatchString(route.Path) {
			viewer.send(403, line, "{}")
		}
		if forAdmins.MatchString(route.Path) {
			planner.send(403, line, "{}")
		}
		if secondIDs.MatchString(route.Path) {
			a.reachAcross(route.Method + " " + parameter.ReplaceAllString(secondIDs.ReplaceAllString(route.Path, "2"), "1"))
		}
		for _, other := range parameter.FindAllString(secondIDs.ReplaceAllString(route.Path, ""), -1) {
			if !slices.Contains([]string{":id", ":z", ":x", ":y"}, other) {
				t.Errorf("%s has a parameter %s that this test does not know", name, other)
			}
		}
	}
	for _, line := range []string{"GET /plans/1/map.json?after=2", "GET /plans/1/map.json?before=2", "GET /plans/1/tiles/0/0/0?against=2", "POST /workspaces/1/clients/undo?undo=2"} {
		a.reachAcross(line)
	}
	a.submit(422, "/workspaces/1/today", "from=2&site=S3")
	if after := a.state(); after != before || len(routes) < 150 {
		t.Errorf("%d routes changed\n%s into\n%s", len(routes), before, after)
	}
}

// reachAcross requires that a request of workspace 1, with an id of workspace 2, finds nothing.
func (a *app) reachAcross(line string) {
	a.t.Helper()
	answer := a.try(line, "{}").lacks("Secret")
	refused := answer.status == http.StatusNotFound || answer.status == http.StatusOK &&
		(strings.Contains(answer.body, "has been imported or discarded") || strings.Contains(answer.body, "Nothing was changed") || strings.Contains(answer.body, `"sites":[],"clients":[]`))
	if !refused {
		a.t.Errorf("%s: status %d: %s", line, answer.status, answer.body)
	}
}
