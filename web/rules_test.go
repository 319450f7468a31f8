package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/depotplan/depotplan/web"
)

func TestRulesSetByTheAPIShapeThePlan(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 9.5, "speed": 50, "service_minutes": 30, "max_stops": 2, "max_tour_hours": 9, "cost_per_hour": 20,
		"site_states": {"S3": "must_open"}`)
	path := a.plan()
	plan := a.verified(path)
	if first := plan.Tours[0].Stops[0]; len(plan.Sites) != 3 || len(plan.Tours) < 4 || first.Arrival != first.Leg/50 {
		t.Errorf("got %+v", plan)
	}
	rules := []string{"Must open: Norwich (S3).", "A tour makes at most 2 stops.", "Each stop takes 30 min.", "and 20 per hour"}
	a.send(200, "GET /scenarios/1", "").has(rules...)
	a.send(200, "PATCH /api/v1/scenarios/1", `{"site_states": {}, "max_stops": 0, "max_reach_km": 20}`).has(`"max_stops":0,"service_minutes":30`)
	a.send(200, "GET "+path, "").has(rules...)
	a.send(200, "GET "+path+"/tours.csv", "").has("arrival_hours")

	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("York (C1)", "Newport (C6)")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"max_reach_km": 0, "method": "ls-dts"}`)
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("ls-dts cannot honour a greatest tour duration")
	a.send(422, "PATCH /api/v1/scenarios/1", `{"site_states": {"S9": "excluded"}, "min_sites": -1}`).has("body.site_states", "S9", "body.min_sites")
}

func TestASiteThatMustOpenIsNeverDroppedInSilence(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 9.5, "site_states": {"S3": "must_open"}`)
	a.send(204, "DELETE /api/v1/workspaces/1/sites?place=S3", "")
	a.send(200, "PATCH /api/v1/scenarios/1", `{"tour_cost": 5}`)
	a.send(422, "POST /api/v1/scenarios/1/runs", "").has("must open is no longer in the workspace: S3")
}

func TestPlanPagesShowAnAllowedOverloadHandlingAndOwnColumns(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 20, "overload_percent": 25`)
	a.send(200, "POST /api/v1/workspaces/1/sites/import?replace=true", "id,lat,lon,capacity,fixed_cost,handling_cost,Landlord\nA,53,-2,16,1,2,<b>Acme\n")
	a.send(200, "POST /api/v1/workspaces/1/clients/import", "id,name,lat,lon,demand,Phone\nC1,York,53.959,-1.0815,4,+44 1904\n")
	plan := a.plan()
	page := a.send(200, "GET "+plan, "").has("within what the rules allow", "Over by 2.5, as allowed", "37 handling")
	if strings.Contains(page.body+a.send(200, "GET /workspaces/1", "").body, "Overloaded") {
		t.Error("an allowed overload is marked as a fault")
	}
	a.send(200, "GET "+plan+"?site=A", "").has("Landlord: &lt;b&gt;Acme")
	a.send(200, "GET "+plan+"?tour=1", "").has("Phone: +44 1904")
	a.send(200, "GET "+plan+"/tours.csv", "").has(",Phone\n", ",'+44 1904\n")
}

func TestTheFormTakesListsOfSitesWhereThereAreMany(t *testing.T) {
	a := newApp(t)
	a.fill(`"vehicle_capacity": 8`)
	sites := "id,name,lat,lon,capacity,fixed_cost\n"
	for i := range 40 {
		sites += fmt.Sprintf("D%d,Yard %d,52,-1,5,1\n", i, i)
	}
	a.send(200, "POST /api/v1/workspaces/1/sites/import", sites)
	const form = "name=Many&vehicle_capacity=8&cost_per_km=1&rounds=1&sites_must_open=yard+7%0D%0AD9&"
	a.submit(422, "/scenarios/1/edit", form+"sites_excluded=Atlantis&max_stops=2.5&service_minutes=5").has(
		`class="fault" id="sites_excluded-help"`, `class="fault" id="max_stops-help"`, `class="fault" id="speed-help"`, "yard 7\r\nD9</textarea>")
	a.submit(200, "/scenarios/1/edit", form+"sites_excluded=Leeds").has("Must open: Yard 7 (D7) and Yard 9 (D9).", "Excluded: Leeds (S/1).")
	a.send(200, "GET /scenarios/1/edit", "").has(">D7\nD9</textarea>", `id="site-rules" class="more" open`)
}

func TestRulesInTheBrowser(t *testing.T) {
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	a.fill(`"vehicle_capacity": 9.5`)
	b := a.openTab()
	b.do(chromedp.Navigate(a.url + "/scenarios/1/edit"))
	b.click("#tour-rules summary")
	b.fill("service_minutes", "15")
	b.click("#site-rules summary")
	b.choose(`[name="state:S/1"]`, "excluded")
	b.click("button[value=plan]")
	b.see("#speed-help", "Enter a speed")
	b.fill("speed", "60")
	b.click("button[value=plan]")
	b.see("#rules", "Excluded: Leeds (S/1).")
	b.see(".strip", "Time")
	b.expect(drawn("depot-tours", `p.name.split(" ").pop()`), "Bristol")
}

func (b *tab) choose(menu, value string) {
	b.t.Helper()
	b.expect(fmt.Sprintf(`(menu => (menu.value = %q, menu.value))(document.querySelector(%q))`, value, menu), value)
}
