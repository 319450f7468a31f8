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
	"github.com/depotplan/depotplan/web/format"
	"github.com/depotplan/depotplan/web/views"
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
		"metric":           {string(settings.Metric)},
		"detour":           {format.Plain(settings.Detour)},
		"method":           {string(settings.Method)},
		"epsilon":          {format.Plain(settings.Epsilon)},
		"seed":             {strconv.FormatUint(settings.Seed, 10)},
	}
	if settings.TimeLimitSeconds > 0 {
		values.Set("time_limit_seconds", format.Plain(settings.TimeLimitSeconds))
	}
	return views.Form{Values: values}
}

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
	}
	return form
}

// readScenario lays a submitted form over a scenario. The form that it gives
// keeps the user's text, and has every fault at once.
func readScenario(values url.Values, workspace store.Workspace, sc store.Scenario) (store.Scenario, views.Form) {
	faults := scenario.Faults{}
	defaults := scenario.Defaults(workspace.Units)
	text := func(field string) string { return strings.TrimSpace(values.Get(field)) }
	number := func(field string, ifBlank float64) float64 {
		if text(field) == "" {
			return ifBlank
		}
		value, err := strconv.ParseFloat(text(field), 64)
		if err != nil {
			faults.Add(field, "Enter a plain number, such as 1250.5.")
		}
		return value
	}
	const required = -1 // Out of range for every setting, so Check asks for a value.

	var err error
	sc.Name = text("name")
	settings := &sc.Settings
	if settings.VehicleCapacity, err = planner.ParseAmount(cmp.Or(text("vehicle_capacity"), "0")); err != nil {
		faults.Add("vehicle_capacity", format.Sentence(err.Error()))
	}
	if settings.Seed, err = strconv.ParseUint(cmp.Or(text("seed"), strconv.FormatUint(defaults.Seed, 10)), 10, 64); err != nil {
		faults.Add("seed", "Enter a whole number, zero or more.")
	}
	settings.CostPerKM = number("cost_per_km", required)
	settings.TourCost = number("tour_cost", defaults.TourCost)
	settings.Rounds = number("rounds", required)
	settings.Detour = number("detour", defaults.Detour)
	settings.TimeLimitSeconds = number("time_limit_seconds", defaults.TimeLimitSeconds)
	settings.Epsilon = number("epsilon", defaults.Epsilon)
	settings.Period = cmp.Or(scenario.Period(text("period")), defaults.Period)
	settings.Metric = cmp.Or(planner.Metric(text("metric")), defaults.Metric)
	settings.Method = planner.Method(text("method"))
	for field, reason := range sc.Check(workspace.Units) {
		faults.Add(field, reason)
	}
	return sc, views.Form{Values: values, Faults: faults}
}
