package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/web"
)

const password = "correct horse battery"

// person adds a user, and gives a browser of theirs that has followed their link.
func (a *app) person(name string, role access.Role) *app {
	a.t.Helper()
	link := decode[struct{ Link string }](a.send(201, "POST /api/v1/users", fmt.Sprintf(`{"name": %q, "role": %q}`, name, role))).Link
	browser := a.with("")
	browser.submit(200, link, "password="+password).has("Workspaces")
	return browser
}

func TestTheFirstLinkCreatesTheAdministratorOnce(t *testing.T) {
	a := newApp(t)
	first, second, browser := access.LinkPath(must(a.db.SetupLink(t.Context()))), access.LinkPath(must(a.db.SetupLink(t.Context()))), a.with("")
	browser.send(200, "GET /", "").has("There is no administrator yet")
	browser.submit(410, "/welcome?key=guess", "name=Intruder&password="+password)
	browser.submit(422, first, "name=Admin&password=short").has("Use from 10")
	browser.submit(200, first, "name=Admin&password="+password).has("Administration")
	for _, link := range []string{first, second} {
		a.with("").submit(410, link, "name=Intruder&password="+password)
	}
	if key := must(a.db.SetupLink(t.Context())); key != "" {
		t.Error("another link was made")
	}
	a.send(409, "DELETE /api/v1/users/1", "").has("last administrator")
	a.send(409, "PATCH /api/v1/users/1", `{"role": "viewer"}`)
}

func TestSessionsEndWithThePasswordOrTheUser(t *testing.T) {
	a := newApp(t)
	desk, laptop := a.person("Planner", access.Planner), a.with("")
	signedIn := func(browser *app, status int) {
		t.Helper()
		browser.send(status, "GET /api/v1/workspaces", "")
	}
	laptop.submit(200, "/sign-in?next=//other.example", "name=PLANNER&password="+password).has("Workspaces")
	desk.submit(422, "/account", "current=wrong&password=another long password")
	desk.submit(200, "/account", "current="+password+"&password=another long password").has("signed out everywhere else")
	signedIn(laptop, 401)
	signedIn(desk, 200)

	a.send(200, "PATCH /api/v1/users/1", `{"role": "viewer"}`)
	desk.send(403, "POST /api/v1/workspaces", `{"name": "No"}`)
	link := decode[struct{ Link string }](a.send(200, "POST /api/v1/users/1/reset", "")).Link
	signedIn(desk, 401)
	desk.submit(422, "/sign-in", "name=Planner&password=another long password")
	desk.submit(200, link, "password="+password)
	laptop.submit(200, "/sign-in", "name=Planner&password="+password)
	must(a.db.Pool().Exec(t.Context(), `UPDATE sessions SET used_at = now() - interval '8 days' WHERE created_at = (SELECT max(created_at) FROM sessions)`))
	signedIn(laptop, 401)
	signedIn(desk, 200)
	a.send(204, "DELETE /api/v1/users/1", "")
	signedIn(desk, 401)

	script := a.as(access.Viewer)
	a.send(204, "DELETE /api/v1/tokens/2", "")
	signedIn(script, 401)
}

func TestWrongPasswordsAreThrottledAndNoSecretIsStored(t *testing.T) {
	a := newApp(t)
	a.person("Viewer", access.Viewer)
	for try := range 5 {
		a.with("").send(422, "POST /sign-in", "name=Viewer&password=guess", "Content-Type", formType, "X-Forwarded-For", fmt.Sprint("203.0.113.", try))
	}
	a.with("").submit(429, "/sign-in", "name=viewer&password="+password).has("too many wrong passwords")
	must(a.db.Pool().Exec(t.Context(), `UPDATE password_tries SET tried_at = now() - interval '16 minutes'`))

	browser := a.with("")
	browser.stay()
	cookie := browser.send(303, "POST /sign-in", "name=Viewer&password="+password, "Content-Type", formType, "X-Forwarded-Proto", "https").header.Get("Set-Cookie")
	secret, flags, _ := strings.Cut(strings.TrimPrefix(cookie, "__Host-depotplan-session="), ";")
	if len(secret) != 26 || !strings.Contains(flags, "HttpOnly; Secure; SameSite=Lax") {
		t.Errorf("the cookie is %s", cookie)
	}
	var stored string
	if err := a.db.Pool().QueryRow(t.Context(), `SELECT concat((SELECT json_agg(t) FROM users t), (SELECT json_agg(t) FROM audit t),
		(SELECT string_agg(encode(digest, 'escape'), '') FROM sessions), (SELECT string_agg(encode(digest, 'escape'), '') FROM tokens))`).Scan(&stored); err != nil {
		t.Fatal(err)
	}
	response{t: t, body: stored}.has("$argon2id$").lacks(password).lacks(secret).lacks(a.token)
}

func TestTheAuditListSaysWhoChangedWhat(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10`)
	planner := a.person("Planner", access.Planner)
	planner.send(200, "PATCH /api/v1/workspaces/1/clients?place=C1", `{"demand": 5}`)
	planner.send(422, "PATCH /api/v1/scenarios/1", `{"vehicle_capacity": 0}`)
	planner.send(200, "PATCH /api/v1/scenarios/1", `{"vehicle_capacity": 12, "site_states": {"S3": "excluded"}}`)
	planner.send(200, "GET /api/v1"+planner.plan(), "").has(`"author":"Planner"`)
	planner.send(204, "DELETE /api/v1/workspaces/1", "")
	var got []string
	for _, entry := range decode[struct {
		Items []struct{ Actor, Workspace, Summary string }
	}](a.send(200, "GET /api/v1/audit?limit=4", "")).Items {
		got = append(got, entry.Actor+" in "+entry.Workspace+": "+entry.Summary)
	}
	const want = `Planner in England: Deleted the workspace.
Planner in England: Started run 1 of “Vans & "lorries"”.
Planner in England: Changed the scenario “Vans & "lorries"”. Vehicle capacity: 12 instead of 10. S3 is closed.
Planner in England: Changed the client York (C1): demand from 4 to 5.`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestLimitsOnSizeAndOnTheQueue(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 10`)
	a.submit(413, "/scenarios/1/edit", "name="+strings.Repeat("x", 2<<20))
	a.plan()
	must(a.db.Pool().Exec(t.Context(), `INSERT INTO runs (scenario_id, inputs_id, settings, units, state, reported_at)
		SELECT scenario_id, inputs_id, settings, units, 'running', now() + interval '1 hour' FROM runs, generate_series(1, 499)`))
	a.send(429, "POST /api/v1/scenarios/1/studies", `{"kind": "demand"}`).has("the queue takes 500")
	a.send(201, "POST /api/v1/scenarios/1/runs", "")
	a.send(429, "POST /api/v1/scenarios/1/runs", "")
	a.send(200, "GET /metrics", "").has(`depotplan_runs{state="running"} 499`, `route="POST /api/v1/scenarios/:id/runs",status="429"`)
}

func TestAnAdministratorInvitesAViewerInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	a.fill(`"vehicle_capacity": 10`)
	b := a.openTab()
	b.click("#user-menu summary")
	b.click("a[href='/admin/users']")
	b.see("#users", "Tester")
	b.fill("name", "<b>Guest</b>")
	b.choose("#role", "viewer")
	b.click("#new button")
	b.see(".note.good", "Send this link to <b>Guest</b>")
	link := b.read(`document.querySelector("#secret").value`)
	b.accessible()
	b.click("#user-menu summary")
	b.click("#sign-out")
	b.see("h1", "Sign in")
	b.accessible()

	b.do(chromedp.Navigate(link))
	b.fill("password", password+kb.Tab+password+kb.Enter)
	b.see("h1", "Workspaces")
	b.do(chromedp.Navigate(a.url + "/workspaces/1/sites"))
	b.expect(drawn("depot-sites", "p.name"), "Bristol|Leeds|Norwich")
	b.expect(`[...document.querySelectorAll("#panel :is(button, a.button, input.cell:not([readonly]))")]
		.filter(control => control.checkVisibility() && !control.matches(".locate")).map(control => control.innerText)`, "Export")
}
