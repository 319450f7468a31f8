// Package study varies one thing about a scenario, case by case, and reads what
// the cases' plans have to say. It does no input or output.
package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Kind is the question that a study answers.
type Kind string

// The kinds of study.
const (
	// SiteCount plans with each number of open sites around the present one.
	SiteCount Kind = "site_count"
	// Demand plans with less demand and with more.
	Demand Kind = "demand"
	// Closure plans without each of the open sites in turn.
	Closure Kind = "closure"
)

// Kinds lists every kind.
func Kinds() []Kind { return []Kind{SiteCount, Demand, Closure} }

// Title names the study for a reader.
func (k Kind) Title() string {
	return map[Kind]string{SiteCount: "Cost by number of sites", Demand: "Demand from −20% to +30%", Closure: "Doing without each site"}[k]
}

// Case is one variation.
type Case struct {
	Label string
	// Value is the number of sites or the percentage, and Site the one that is closed.
	Value float64
	Site  string
	// Reference marks the case that the others are set against.
	Reference bool
}

// Variation is a case with its scenario's settings.
type Variation struct {
	Case
	Settings scenario.Settings
}

const (
	// maxCounts is the most numbers of sites that are tried.
	maxCounts   = 11
	maxClosures = 200
)

// Vary lists the cases of a study. Problem is what the settings pose now, and open
// holds the ids of the sites in the plan that the study starts from.
func Vary(kind Kind, settings scenario.Settings, problem *planner.Problem, open []string) ([]Variation, error) {
	// A study asks what is best, whatever it would take to get there.
	settings.Replan = scenario.Replan{StartAfresh: settings.StartAfresh}
	switch kind {
	case SiteCount:
		return varyCount(settings, problem, len(open))
	case Demand:
		return varyDemand(settings), nil
	case Closure:
		return varyClosure(settings, problem, open)
	}
	return nil, scenario.Faults{"kind": "Choose site_count, demand or closure."}
}

func refuse(format string, args ...any) error {
	return &planner.InputError{Field: "kind", Reason: fmt.Sprintf(format, args...)}
}

// varyCount keeps to the counts that can hold the demand. In a large network it
// takes them in steps.
func varyCount(settings scenario.Settings, problem *planner.Problem, present int) (variations []Variation, err error) {
	least, most := countRange(problem)
	if least >= most {
		return nil, refuse("the sites’ states and capacities leave no choice of how many to open; add a site, or let more of them open or close")
	}
	present = min(max(present, least), most)
	step := max(1, present/(2*maxCounts))
	first := present - step*min((present-least)/step, max(maxCounts/2, maxCounts-1-(most-present)/step))
	for count := first; count <= most && len(variations) < maxCounts; count += step {
		varied := settings.Clone()
		varied.MinSites, varied.MaxSites = count, count
		variations = append(variations, Variation{Case{Label: wording.Plural(count, "site"), Value: float64(count), Reference: count == present}, varied})
	}
	return variations, nil
}

func countRange(problem *planner.Problem) (least, most int) {
	var demand float64
	pinned := map[string]bool{}
	for _, client := range problem.Clients {
		demand += client.Demand.Float() / (1 + problem.Rules.Overload)
		pinned[client.PinnedTo] = pinned[client.PinnedTo] || client.Demand > 0
	}
	sites := slices.Clone(problem.Sites)
	for i, site := range sites {
		if pinned[site.ID] && site.State == planner.Optional {
			sites[i].State = planner.MustOpen
		}
	}
	slices.SortFunc(sites, func(a, b planner.Site) int {
		return cmp.Or(cmp.Compare(b.State, a.State), cmp.Compare(b.Capacity, a.Capacity)) // Those that must open come first.
	})
	for _, site := range sites {
		if site.State == planner.Excluded {
			continue
		}
		if most++; site.State == planner.MustOpen || demand > 1e-9 {
			least, demand = least+1, demand-site.Capacity.Float()
		}
	}
	return max(1, least), min(most, max(least, len(problem.Clients)))
}

func varyDemand(settings scenario.Settings) (variations []Variation) {
	for percent := -20; percent <= 30; percent += 10 {
		varied, label := settings.Clone(), "Demand as it is"
		if percent != 0 {
			label = "Demand " + wording.Signed(float64(percent), 0) + "%"
			varied.DemandChanges = append(varied.DemandChanges, scenario.DemandChange{Percent: float64(percent)})
		}
		variations = append(variations, Variation{Case{Label: label, Value: float64(percent), Reference: percent == 0}, varied})
	}
	return variations
}

// varyClosure plans the unchanged scenario too, so that each closure is set against
// a plan of the same data and the same effort.
func varyClosure(settings scenario.Settings, problem *planner.Problem, open []string) ([]Variation, error) {
	if len(open) > maxClosures {
		return nil, refuse("the plan opens %s, and this study takes at most %d; close single sites in copies of the scenario instead", wording.Plural(len(open), "site"), maxClosures)
	}
	names := compare.SiteNames(problem)
	pinned := map[string]bool{}
	for _, client := range problem.Clients {
		pinned[client.PinnedTo] = true
	}
	variations := []Variation{{Case{Label: "With every site", Reference: true}, settings.Clone()}}
	for _, id := range open {
		if name, exists := names[id]; exists {
			varied := settings.Clone()
			varied.SiteStates[id], varied.LiftPins = scenario.Excluded, varied.LiftPins || pinned[id]
			variations = append(variations, Variation{Case{Label: "Without " + name, Site: id}, varied})
		}
	}
	return variations, nil
}
