package web_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/internal/webhook"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web"
)

func TestMain(m *testing.M) { testdb.Main(m) }

// Three clients lie round Leeds and three round Bristol, so both must open.
// The site in Norwich is too dear to be worth it.
const (
	clientsCSV = `id,name,lat,lon,demand
C1,York,53.9590,-1.0815,4
C2,Harrogate,53.9921,-1.5418,3.5
C3,<img src=x onerror=alert(1)>,53.6458,-1.7850,2
C4,Bath,51.3811,-2.3590,4
C5,=1+1,51.8642,-2.2382,4
C6,Newport,51.5842,-2.9977,1
`
	sitesCSV = `id,name,lat,lon,capacity,fixed_cost
S/1,Leeds,53.8008,-1.5491,20,100
S&2,Bristol,51.4545,-2.5879,20,100
S3,Norwich,52.6309,1.2974,20,90000
`
	// benchmarkDat has a site at the origin and clients at (3, 0) and (3, 4).
	benchmarkDat = "2\n1\n\n0 0\n\n3 0\n3 4\n\n10\n\n50\n\n4\n5\n\n100\n\n7\n\n1\n"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// app is the real router and workers, on a database of their own.
type app struct {
	t       testing.TB
	url     string
	db      *store.Store
	handler *web.Handler
	client  *http.Client
	// token, unless empty, goes with every request.
	token string
}

func newApp(t *testing.T) *app {
	t.Parallel()
	return startApp(t, web.Config{Assets: fstest.MapFS{"app.js": {Data: []byte("void 0")}}}, nil)
}

func startApp(t testing.TB, config web.Config, solve jobs.SolveFunc) *app {
	return startAppOn(t, testdb.New(t), config, jobs.Config{Solve: solve})
}

// startAppOn gives an app whose requests are an administrator's.
func startAppOn(t testing.TB, database string, config web.Config, queue jobs.Config) *app {
	config.Log = slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	config.Store = must(store.Open(t.Context(), database))
	t.Cleanup(config.Store.Close)
	queue.Workers, queue.Webhooks, queue.Log = 1, &webhook.Sender{AllowPrivate: true}, config.Log
	config.Queue = must(jobs.New(config.Store, queue))
	if err := config.Queue.Start(t.Context()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := config.Queue.Stop(context.WithoutCancel(t.Context())); err != nil {
			t.Error(err)
		}
	})
	handler := web.New(config)
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return (&app{t: t, url: server.URL, db: config.Store, handler: handler}).as(access.Admin)
}

// with gives another caller of the same app, who has a token or none, and no cookies.
func (a *app) with(token string) *app {
	other := *a
	other.token, other.client = token, &http.Client{Jar: must(cookiejar.New(nil))}
	return &other
}

func (a *app) as(role access.Role) *app {
	_, secret, err := a.db.CreateToken(a.t.Context(), "Test", role)
	return a.with(must(secret, err))
}

// stay has the caller follow no redirect.
func (a *app) stay() {
	a.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
}

type response struct {
	t      testing.TB
	status int
	header http.Header
	body   string
}

const formType = "application/x-www-form-urlencoded"

// request reads a line such as "GET /". Headers are names and values in turn.
func (a *app) request(line, body string, headers ...string) *http.Request {
	method, path, _ := strings.Cut(line, " ")
	request := must(http.NewRequestWithContext(a.t.Context(), method, a.url+path, strings.NewReader(body)))
	request.Header.Set("Content-Type", "application/json")
	if a.token != "" {
		request.Header.Set("Authorization", "Bearer "+a.token)
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	return request
}

func (a *app) try(line, body string, headers ...string) response {
	a.t.Helper()
	answer, err := a.client.Do(a.request(line, body, headers...))
	if err != nil {
		a.t.Fatal(err)
	}
	defer answer.Body.Close()
	return response{a.t, answer.StatusCode, answer.Header, string(must(io.ReadAll(answer.Body)))}
}

// send makes a request and requires a status.
func (a *app) send(status int, line, body string, headers ...string) response {
	a.t.Helper()
	answer := a.try(line, body, headers...)
	if answer.status != status {
		a.t.Fatalf("%s: status %d, want %d: %s", line, answer.status, status, answer.body)
	}
	return answer
}

func (r response) has(texts ...string) response {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.body, text) {
			r.t.Errorf("no %q in: %s", text, r.body)
		}
	}
	return r
}

func (r response) lacks(text string) response {
	r.t.Helper()
	if strings.Contains(r.body, text) {
		r.t.Errorf("%q is in: %s", text, r.body)
	}
	return r
}

func decode[T any](r response) (value T) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.body), &value); err != nil {
		r.t.Fatalf("%v in: %s", err, r.body)
	}
	return value
}

// fill makes workspace 1 with both files, and scenario 1 with the given settings.
func (a *app) fill(settings string) {
	a.t.Helper()
	a.send(201, "POST /api/v1/workspaces", `{"name": "England"}`).has(`"id":1`)
	a.send(200, "POST /api/v1/workspaces/1/clients/import", clientsCSV, "Content-Type", "text/csv").has(`"added":6`)
	// This is the type that curl gives any body.
	a.send(200, "POST /api/v1/workspaces/1/sites/import", sitesCSV, "Content-Type", "application/x-www-form-urlencoded").has(`"added":3`)
	a.send(201, "POST /api/v1/workspaces/1/scenarios", `{"name": "Vans & \"lorries\"", "time_limit_seconds": 0.1, `+settings+`}`).has(`"id":1`)
}

// plan runs scenario 1 to its end, and gives the plan's path.
func (a *app) plan() string {
	a.t.Helper()
	return a.planOf(1)
}

func (a *app) planOf(scenario int) string {
	a.t.Helper()
	type run struct {
		ID     int
		State  string
		PlanID int `json:"plan_id"`
	}
	latest := decode[run](a.send(201, fmt.Sprintf("POST /api/v1/scenarios/%d/runs", scenario), ""))
	for deadline := time.Now().Add(30 * time.Second); latest.State != "done"; time.Sleep(20 * time.Millisecond) {
		answer := a.send(200, fmt.Sprint("GET /api/v1/runs/", latest.ID), "")
		if latest = decode[run](answer); latest.State == "failed" || time.Now().After(deadline) {
			a.t.Fatal("the run did not finish: ", answer.body)
		}
	}
	return fmt.Sprint("/plans/", latest.PlanID)
}
