package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Result is a case and what came of it.
type Result struct {
	Case
	// Unfinished says that its run was cancelled or failed, which tells nothing of the network.
	Unfinished bool
	// Planned says that the case has a plan, which the other fields describe.
	Planned  bool
	Feasible bool
	Cost     planner.Cost
	Sites    []string
}

func (r Result) sound() bool { return r.Planned && r.Feasible }

// Findings reads the results of a study. Only plans within the capacities count.
type Findings struct {
	Kind    Kind
	Results []Result
	// Names holds the name of each site, by its id.
	Names  map[string]string
	Labels wording.Labels
	Period string
}

// Describe takes the names and units from the inputs of one of the cases.
func (f *Findings) Describe(problem *planner.Problem, units scenario.Units, period scenario.Period) {
	f.Names, f.Labels, f.Period = compare.SiteNames(problem), units.Labels(), string(period)
}

func (f Findings) sound() []Result {
	return slices.DeleteFunc(slices.Clone(f.Results), func(r Result) bool { return !r.sound() })
}

func byCost(a, b Result) int { return cmp.Compare(a.Cost.Total, b.Cost.Total) }

// Reference gives the result that others are set against: in a study of the
// number of sites, the cheapest.
func (f Findings) Reference() (reference Result, found bool) {
	sound := f.sound()
	if f.Kind == SiteCount && len(sound) > 0 {
		return slices.MinFunc(sound, byCost), true
	}
	if at := slices.IndexFunc(sound, func(r Result) bool { return r.Reference }); at >= 0 {
		return sound[at], true
	}
	return Result{}, false
}

// Opening says in how many cases a site opens.
type Opening struct {
	Site  string
	Cases int
	// Always says that it opens in every case that has a sound plan.
	Always bool
}

// Openings lists every site that some case opens, the most frequent first.
func (f Findings) Openings() (openings []Opening) {
	counts, sound := map[string]int{}, f.sound()
	for _, result := range sound {
		for _, id := range result.Sites {
			counts[id]++
		}
	}
	for _, id := range slices.Sorted(maps.Keys(counts)) {
		openings = append(openings, Opening{id, counts[id], counts[id] == len(sound)})
	}
	slices.SortStableFunc(openings, func(a, b Opening) int { return cmp.Or(b.Cases-a.Cases, cmp.Compare(f.Name(a.Site), f.Name(b.Site))) })
	return openings
}

// Name gives what to call a site.
func (f Findings) Name(id string) string { return cmp.Or(f.Names[id], id) }

// Besides names the sites that one result opens and another does not.
func (f Findings) Besides(result, other Result) (names []string) {
	for _, id := range result.Sites {
		if !slices.Contains(other.Sites, id) {
			names = append(names, f.Name(id))
		}
	}
	return names
}

// Sentence sums up a study that has ended.
func (f Findings) Sentence() string {
	all := len(f.Results)
	f.Results = slices.DeleteFunc(slices.Clone(f.Results), func(r Result) bool { return r.Unfinished })
	if len(f.Results) < all {
		return fmt.Sprintf("Only %d of the %d cases finished, and only those count here. %s", len(f.Results), all, f.conclusion())
	}
	return f.conclusion()
}

func (f Findings) conclusion() string {
	sound := f.sound()
	reference, found := f.Reference()
	switch {
	case len(sound) < 2 || !found && f.Kind == Closure:
		return "Too few cases have a plan within the capacities to draw a conclusion."
	case f.Kind == SiteCount:
		return f.ofCounts(sound, reference)
	case f.Kind == Demand:
		return f.ofDemand(len(sound))
	}
	return f.ofClosures(sound, reference)
}

func (f Findings) ofCounts(sound []Result, cheapest Result) string {
	text := fmt.Sprintf("The cheapest plan found opens %s, at %s a %s.", cheapest.Label, f.Labels.Money(wording.Cost(cheapest.Cost.Total)), f.Period)
	var near []string
	for _, result := range sound {
		if result.Value != cheapest.Value && result.Cost.Total <= 1.01*cheapest.Cost.Total {
			near = append(near, wording.Figure(result.Value))
		}
	}
	if near != nil {
		text += " Within 1% of it: " + wording.List(near) + "."
	}
	return text
}

func (f Findings) ofDemand(cases int) string {
	named := map[bool][]string{}
	for _, opening := range f.Openings() {
		named[opening.Always] = append(named[opening.Always], f.Name(opening.Site))
	}
	every := "every case"
	if cases < len(f.Results) {
		every = fmt.Sprintf("each of the %d cases that fit the capacities", cases)
	}
	text := "No site opens in " + every + "."
	if always := named[true]; always != nil {
		text = opens(always) + " in " + every + "."
	}
	if sometimes := named[false]; sometimes != nil {
		text += " " + opens(sometimes) + " only in some."
	}
	return text
}

// opens gives "Leeds opens", "Leeds and York open" or "12 sites open".
func opens(names []string) string {
	switch {
	case len(names) == 1:
		return names[0] + " opens"
	case len(names) > 5:
		return wording.Plural(len(names), "site") + " open"
	}
	return wording.List(names) + " open"
}

func (f Findings) ofClosures(sound []Result, reference Result) string {
	sound = slices.DeleteFunc(sound, func(r Result) bool { return r.Reference })
	effect := func(r Result) string {
		extra := r.Cost.Total - reference.Cost.Total
		money := f.Labels.Money(wording.CostBeside(max(extra, -extra), reference.Cost.Total))
		if extra < 0 {
			return money + " less a " + f.Period
		}
		return money + " more a " + f.Period
	}
	hardest, easiest := slices.MaxFunc(sound, byCost), slices.MinFunc(sound, byCost)
	text := "Doing without " + f.Name(hardest.Site) + " costs " + effect(hardest)
	if hardest.Site != easiest.Site {
		text += ". The easiest to spare is " + f.Name(easiest.Site) + ", at " + effect(easiest)
	}
	if lacking := len(f.Results) - 1 - len(sound); lacking > 0 {
		text += ". No plan within the capacities for " + wording.Plural(lacking, "closure")
	}
	return text + "."
}

// BestFor gives the index of the result that answers a case best. That is its own,
// but in a study of closures, a plan that was made without one site may happen to do
// without another, and more cheaply than the search for that one found. It counts if
// the first site was free to close anyway: optional in the problem, with no client
// pinned to it.
func (f Findings) BestFor(at int, unchanged *planner.Problem) int {
	best, closed := at, f.Results[at].Site
	if closed == "" {
		return at
	}
	for i, other := range f.Results {
		if other.Site == "" || !other.sound() || slices.Contains(other.Sites, closed) || f.Results[best].sound() && byCost(other, f.Results[best]) >= 0 {
			continue
		}
		if !slices.ContainsFunc(unchanged.Sites, func(s planner.Site) bool { return s.ID == other.Site && s.State != planner.Optional }) &&
			!slices.ContainsFunc(unchanged.Clients, func(c planner.Client) bool { return c.PinnedTo == other.Site }) {
			best = i
		}
	}
	return best
}
