package web

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web/internal/format"
	"github.com/depotplan/depotplan/web/internal/views"
)

// ruleFields gives each rule by the name of its field.
func ruleFields(r *scenario.Rules) (counts map[string]*int, numbers map[string]*float64) {
	return map[string]*int{"min_sites": &r.MinSites, "max_sites": &r.MaxSites, "max_stops": &r.MaxStops},
		map[string]*float64{
			"max_reach_km": &r.MaxReachKM, "overload_percent": &r.OverloadPercent, "max_tour_km": &r.MaxTourKM,
			"max_tour_hours": &r.MaxTourHours, "service_minutes": &r.ServiceMinutes, "cost_per_hour": &r.CostPerHour,
		}
}

func setUnlessZero(values url.Values, field string, value float64) {
	if value != 0 {
		values.Set(field, format.Plain(value))
	}
}

// setRules fills in the sites' states both as menus and as lists. The page shows
// whichever suits the number of sites.
func setRules(values url.Values, rules scenario.Rules) {
	counts, numbers := ruleFields(&rules)
	for field, count := range counts {
		setUnlessZero(values, field, float64(*count))
	}
	for field, number := range numbers {
		setUnlessZero(values, field, *number)
	}
	for id, state := range rules.SiteStates {
		values.Set(views.StateField(id), string(state))
	}
	for _, state := range scenario.States() {
		values.Set(views.StateListField(state), strings.Join(rules.SiteStates.In(state), "\n"))
	}
}

// formReader records a fault for each field that it cannot read.
type formReader struct {
	values url.Values
	faults scenario.Faults
}

func (f formReader) text(field string) string { return strings.TrimSpace(f.values.Get(field)) }

func (f formReader) number(field string, ifBlank float64) float64 {
	if f.text(field) == "" {
		return ifBlank
	}
	value, fault := edit.ReadNumber(f.text(field))
	if fault != "" {
		f.faults.Add(field, fault)
	}
	return value
}

// count gives zero for a blank.
func (f formReader) count(field string) int {
	count, err := strconv.Atoi(cmp.Or(f.text(field), "0"))
	if err != nil {
		f.faults.Add(field, "Enter a whole number, or leave it blank.")
	}
	return count
}

// optional gives nil for a blank.
func (f formReader) optional(field string) *float64 {
	if f.text(field) == "" {
		return nil
	}
	return new(f.number(field, 0))
}

// amount gives zero for a blank.
func (f formReader) amount(field string) planner.Amount {
	amount, fault := edit.ReadAmount(cmp.Or(f.text(field), "0"))
	if fault != "" {
		f.faults.Add(field, fault)
	}
	return amount
}

func (f formReader) rules(sites []planner.Site) scenario.Rules {
	rules := scenario.Rules{SiteStates: scenario.SiteStates{}}
	counts, numbers := ruleFields(&rules)
	for field, count := range counts {
		*count = f.count(field)
	}
	for field, number := range numbers {
		*number = f.number(field, 0)
	}
	for _, site := range sites {
		if state := f.text(views.StateField(site.ID)); state != "" {
			rules.SiteStates[site.ID] = scenario.State(state)
		}
	}
	for _, state := range scenario.States() {
		field := views.StateListField(state)
		if err := rules.SiteStates.Set(state, slices.Collect(strings.Lines(f.text(field))), sites); err != nil {
			f.faults.Add(field, wording.Sentence(err.Error()))
		}
	}
	return rules
}
