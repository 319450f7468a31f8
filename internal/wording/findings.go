package wording

import (
	"fmt"
	"math"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// Bound says what the plan's lower bound proves, or "" if it has none.
func Bound(plan *planner.Plan, labels Labels) string {
	if plan.LowerBound == nil || plan.LowerBound.Best <= 0 {
		return ""
	}
	const tolerance = 1e-9
	bound, cost := plan.LowerBound.Best, plan.Cost.Total
	floor := labels.Money(costRoundedDown(bound))
	switch {
	case !plan.Feasible && cost < bound:
		return fmt.Sprintf("No plan within the sites' capacities can cost less than %s. This one costs less only because it overloads a site.", floor)
	case !plan.Feasible:
		return fmt.Sprintf("No plan within the sites' capacities can cost less than %s. This one overloads a site, so the best plan that fits may cost more than it does.", floor)
	case cost <= bound*(1+tolerance):
		return fmt.Sprintf("No plan can cost less than %s, so this one is the best possible.", labels.Money(Cost(cost)))
	}
	gapRoundedUp := math.Ceil(1000*(cost-bound)/bound-tolerance) / 1000
	return fmt.Sprintf("No plan can cost less than %s, so this one is at most %s above the best possible. The true gap is usually far smaller.",
		floor, Percent(gapRoundedUp))
}

// costRoundedDown keeps a lower bound true once it is rounded.
func costRoundedDown(value float64) string {
	scale := math.Pow10(costDecimals(value))
	return Cost(math.Floor(value*scale) / scale)
}

// Guarantee says what the bifactor method promised and whether the plan kept
// it, or "" for a plan of another method.
func Guarantee(plan *planner.Plan, labels Labels) string {
	promise := plan.Guarantee
	if promise == nil {
		return ""
	}
	verdict := "This plan meets the guarantee"
	if !promise.Met {
		verdict = "This plan does not meet the guarantee"
	}
	var worst planner.Amount
	for _, site := range plan.Sites {
		worst = max(worst, site.Overload)
	}
	overload := "overloads no site"
	if worst > 0 {
		overload = "its largest overload is " + labels.Amount(worst)
	}
	return fmt.Sprintf("The method guarantees a cost of at most %s, with no site more than %s over its capacity. %s: it costs %s and %s.",
		labels.Money(Cost(promise.MaxCost)), labels.Amount(promise.MaxOverload), verdict, labels.Money(Cost(plan.Cost.Total)), overload)
}

// Overloaded says how many sites the plan overloads, by how much, and whether
// the rules allow it, or "" if it overloads none.
func Overloaded(plan *planner.Plan, labels Labels) string {
	var sites int
	var total planner.Amount
	for _, site := range plan.Sites {
		if site.Overload > 0 {
			sites++
			total += site.Overload
		}
	}
	if sites == 0 {
		return ""
	}
	sentence := fmt.Sprintf("This plan overloads %s by %s", Plural(sites, "site"), labels.Amount(total))
	if sites > 1 {
		sentence += " in all"
	}
	if plan.Feasible {
		sentence += ", within what the rules allow"
	}
	return sentence + "."
}

// BeyondAllowance says whether a site is overloaded by more than the rules allow.
func BeyondAllowance(problem *planner.Problem, plan *planner.Plan, site planner.OpenSite) bool {
	return !plan.Feasible && site.Overload.Float() > problem.Rules.Overload*site.Capacity.Float()
}

// Overloads gives a sentence for each site that is overloaded beyond its allowance.
func Overloads(problem *planner.Problem, plan *planner.Plan) []string {
	names := make(map[string]string, len(problem.Sites))
	for _, site := range problem.Sites {
		names[site.ID] = site.Name
	}
	var sentences []string
	for _, site := range plan.Sites {
		if BeyondAllowance(problem, plan, site) {
			sentences = append(sentences, fmt.Sprintf("%s is over its capacity by %s: it serves %s and holds %s.",
				Place(site.ID, names[site.ID]), site.Overload.Grouped(), site.Load.Grouped(), site.Capacity.Grouped()))
		}
	}
	return sentences
}

// Place names a client or a site: "Leeds (S2)", or "S2" if it has no other name.
func Place(id, name string) string {
	if name == "" || name == id {
		return id
	}
	return name + " (" + id + ")"
}

// List names up to ten things and counts the rest: "Ash, Birch and Cedar".
func List(names []string) string {
	const shown = 10
	switch {
	case len(names) < 2:
		return strings.Join(names, "")
	case len(names) > shown:
		return strings.Join(names[:shown], ", ") + " and " + Count(len(names)-shown) + " more"
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
