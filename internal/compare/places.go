package compare

import (
	"cmp"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// namedAtMost is how many places a sentence names before it only counts them.
const namedAtMost = 3

// some gives "Leeds and York", or "12 sites" if there are many.
func some(names []string, noun string) string {
	if len(names) > namedAtMost {
		return wording.Plural(len(names), noun)
	}
	return wording.List(names)
}

// group says one thing of some places, if there are any.
func (d *differences) group(effect Effect, title string, names []string, noun string) {
	if len(names) > 0 {
		d.say(effect, "%s: %s.", title, some(names, noun))
	}
}

// figures states each change, or counts them if there are many.
func (d *differences) figures(effect Effect, title string, changes []string) {
	if len(changes) > namedAtMost {
		d.say(effect, "%s changed: %s.", title, wording.Plural(len(changes), "site"))
		return
	}
	for _, change := range changes {
		d.say(effect, "%s of %s.", title, change)
	}
}

func (d *differences) ofSites(a, b *planner.Problem, labels wording.Labels) {
	names, old := SiteNames(a, b), map[string]planner.Site{}
	for _, site := range a.Sites {
		old[site.ID] = site
	}
	var added, moved, capacities, costs, handling []string
	states := map[planner.SiteState][]string{}
	for _, site := range b.Sites {
		before, known := old[site.ID]
		delete(old, site.ID)
		name := names[site.ID]
		if !known {
			added = append(added, name)
			continue
		}
		note := func(list *[]string, now, was string) {
			if now != was {
				*list = append(*list, name+": "+now+" instead of "+was)
			}
		}
		note(&capacities, labels.Amount(site.Capacity), labels.Amount(before.Capacity))
		note(&costs, labels.Rate(site.FixedCost), labels.Rate(before.FixedCost))
		note(&handling, labels.Rate(site.HandlingCost), labels.Rate(before.HandlingCost))
		if site.At != before.At {
			moved = append(moved, name)
		}
		if site.State != before.State {
			states[site.State] = append(states[site.State], name)
		}
	}
	var gone []string
	for _, site := range a.Sites {
		if _, left := old[site.ID]; left {
			gone = append(gone, names[site.ID])
		}
	}
	d.group(Choice, "New as a candidate", added, "site")
	d.group(Choice, "No longer a candidate", gone, "site")
	d.group(Choice, "Must open", states[planner.MustOpen], "site")
	d.group(Choice, "May not open", states[planner.Excluded], "site")
	d.group(Choice, "Free to open or not", states[planner.Optional], "site")
	d.group(Basis, "Location changed", moved, "site")
	d.figures(Choice, "Capacity", capacities)
	d.figures(Basis, "Fixed cost", costs)
	d.figures(Basis, "Handling cost", handling)
}

func (d *differences) ofClients(a, b []planner.Client, labels wording.Labels) {
	old := make(map[string]int, len(a))
	var totalBefore, totalAfter planner.Amount
	for row, client := range a {
		old[client.ID] = row
		totalBefore = min(totalBefore+client.Demand, planner.MaxAmount)
	}
	var added, gone, moved, demands, pins []string
	kept := make([]bool, len(a))
	for _, client := range b {
		totalAfter = min(totalAfter+client.Demand, planner.MaxAmount)
		name := cmp.Or(client.Name, client.ID)
		row, known := old[client.ID]
		if !known {
			added = append(added, name)
			continue
		}
		kept[row] = true
		if client.At != a[row].At {
			moved = append(moved, name)
		}
		if client.Demand != a[row].Demand {
			demands = append(demands, name)
		}
		if client.PinnedTo != a[row].PinnedTo {
			pins = append(pins, name)
		}
	}
	for row, client := range a {
		if !kept[row] {
			gone = append(gone, cmp.Or(client.Name, client.ID))
		}
	}
	d.group(Basis, "Newly served", added, "client")
	d.group(Basis, "No longer served", gone, "client")
	d.group(Basis, "Location changed", moved, "client")
	d.group(Basis, "Demand changed", demands, "client")
	d.group(Choice, "Pin changed", pins, "client")
	if totalBefore != totalAfter {
		d.say(Basis, "Total demand: %s instead of %s.", labels.Amount(totalAfter), totalBefore.Grouped())
	}
}
