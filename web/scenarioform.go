package web

import (
	"cmp"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/format"
	"github.com/depotplan/depotplan/web/internal/views"
)

func scenarioForm(sc store.Scenario) views.Form {
	settings := sc.Settings
	values := url.Values{
		"name":             {sc.Name},
		"vehicle_capacity": {settings.VehicleCapacity.String()},
		"cost_per_km":      {format.Plain(settings.CostPerKM)},
		"tour_cost":        {format.Plain(settings.TourCost)},
		"rounds":           {format.Plain(settings.Rounds)},
		"period":           {string(settings.Period)},
		"metric":           {views.MetricValue(settings.Metric, settings.Matrix)},
		"detour":           {format.Plain(settings.Detour)},
		"method":           {string(settings.Method)},
		"epsilon":          {format.Plain(settings.Epsilon)},
		"seed":             {strconv.FormatUint(settings.Seed, 10)},
	}
	setUnlessZero(values, "time_limit_seconds", settings.TimeLimitSeconds)
	setUnlessZero(values, "speed", settings.Speed)
	setRules(values, settings.Rules)
	setReplan(values, settings.Replan)
	return views.Form{Values: values}
}

// suggestedSpeed, in km/h, suits a mix of town and country roads.
const suggestedSpeed = "50"

// blankScenarioForm leaves empty what the user must think about. In a real
// network that includes the rounds: a yearly rent set against one day's driving
// opens too few sites.
func blankScenarioForm(workspace store.Workspace, draft store.Scenario) views.Form {
	draft.Name = fmt.Sprintf("Scenario %d", workspace.Scenarios+1)
	form := scenarioForm(draft)
	form.Values.Del("vehicle_capacity")
	if !workspace.Planar() {
		form.Values.Set("period", "year")
		form.Values.Del("rounds")
		form.Values.Set("speed", suggestedSpeed)
	}
	return form
}

// faultyScenarioForm keeps the user's text. One menu holds both metric and matrix.
func faultyScenarioForm(values url.Values, faults scenario.Faults) views.Form {
	if reason := faults["matrix"]; reason != "" {
		faults.Add("metric", reason)
	}
	return views.Form{Values: values, Faults: faults}
}

// required is out of range for every setting, so that its check asks for a value.
const required = -1

// readScenario lays a submitted form over a scenario. Its error is
// [scenario.Faults], with every fault at once.
func readScenario(values url.Values, workspace store.Workspace, sites []planner.Site, sc *store.Scenario) error {
	form := formReader{values, scenario.Faults{}}
	defaults := scenario.Defaults(workspace.Units)

	var err error
	sc.Name = form.text("name")
	settings := &sc.Settings
	form.vehicle(settings)
	if settings.Seed, err = strconv.ParseUint(cmp.Or(form.text("seed"), strconv.FormatUint(defaults.Seed, 10)), 10, 64); err != nil {
		form.faults.Add("seed", "Enter a whole number, zero or more.")
	}
	settings.Rounds = form.number("rounds", required)
	settings.Detour = form.number("detour", defaults.Detour)
	settings.Speed = form.number("speed", defaults.Speed)
	settings.TimeLimitSeconds = form.number("time_limit_seconds", defaults.TimeLimitSeconds)
	settings.Epsilon = form.number("epsilon", defaults.Epsilon)
	settings.Period = cmp.Or(scenario.Period(form.text("period")), defaults.Period)
	metric, matrix, _ := strings.Cut(form.text("metric"), ":")
	settings.Metric, settings.Matrix = cmp.Or(planner.Metric(metric), defaults.Metric), matrix
	settings.Method = planner.Method(form.text("method"))
	settings.Rules, settings.Replan = form.rules(sites), form.replan()
	for field, reason := range sc.Check(workspace.Units) {
		form.faults.Add(field, reason)
	}
	return form.faults.Err()
}

func (f formReader) vehicle(settings *scenario.Settings) {
	settings.VehicleCapacity = f.amount("vehicle_capacity")
	settings.CostPerKM = f.number("cost_per_km", required)
	settings.TourCost = f.number("tour_cost", 0)
}

func setReplan(values url.Values, replan scenario.Replan) {
	if replan.StartAfresh {
		values.Set("start", "afresh")
	} else if replan.KeepSites {
		values.Set("start", "keep_sites")
	}
	if replan.PriceChanges != scenario.PriceScheduled {
		values.Set("price_changes", string(replan.PriceChanges))
	}
	for field, price := range map[string]*float64{"move_price": replan.MovePrice, "site_price": replan.SitePrice} {
		if price != nil {
			values.Set(field, format.Plain(*price))
		}
	}
}

func (f formReader) replan() scenario.Replan {
	return scenario.Replan{
		StartAfresh: f.text("start") == "afresh", KeepSites: f.text("start") == "keep_sites",
		PriceChanges: scenario.Pricing(f.text("price_changes")), MovePrice: f.optional("move_price"), SitePrice: f.optional("site_price"),
	}
}
