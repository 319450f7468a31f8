package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Listed is one of a scenario's changes in words.
type Listed struct {
	// Key names the change for [Settings.Without].
	Key  string
	Text string
}

// Labels gives the names of the currency and the units.
func (u Units) Labels() wording.Labels {
	labels := wording.Labels{Currency: u.Currency, Unit: u.Unit, Distance: "km"}
	if u.Planar() {
		labels.Distance = ""
	}
	return labels
}

// ListApplied is [Settings.ListChanges] for the sites of a plan, which have been changed
// already. It leaves out their states, which are among the plan's rules.
func (s Settings) ListApplied(sites []planner.Site, units Units) []Listed {
	s.SiteStates = nil
	return s.ListChanges(sites, nil, units)
}

// ListChanges puts the changes into words, against the workspace's sites. Covered
// counts the clients of each change of demand, or is nil if that is not known.
func (s Settings) ListChanges(sites []planner.Site, covered []int, units Units) (list []Listed) {
	labels, known := units.Labels(), map[string]planner.Site{}
	for _, site := range sites {
		known[site.ID] = site
	}
	name := func(id string) string {
		if site, found := known[id]; found {
			return cmp.Or(site.Name, id)
		} else if sites == nil {
			return id
		}
		return id + " (deleted since)"
	}
	say := func(key, format string, args ...any) { list = append(list, Listed{key, fmt.Sprintf(format, args...)}) }
	if today := s.Today; today != nil {
		var names []string
		for _, id := range today.Sites {
			names = append(names, name(id))
		}
		say("today", "Only today’s sites are open: %s.", wording.List(names))
		if today.Column != "" {
			say("today_column", "Clients stay with the site in their column “%s”.", today.Column)
		}
	}
	verbs := map[State]string{MustOpen: "must open", Excluded: "is closed", Optional: "may open or stay shut"}
	for _, id := range slices.Sorted(maps.Keys(s.SiteStates)) {
		say("state:"+id, "%s %s.", name(id), verbs[s.SiteStates[id]])
	}
	if s.LiftPins {
		say("lift_pins", "Clients pinned to a closed site may go to any other.")
	}
	for _, id := range slices.Sorted(maps.Keys(s.SiteChanges)) {
		change := s.SiteChanges[id]
		insteadOf := func(changed, own string) string {
			if _, found := known[id]; !found || changed == own {
				return changed
			}
			return changed + " instead of " + own
		}
		if change.Capacity != nil {
			say("capacity:"+id, "%s holds %s.", name(id), insteadOf(labels.Amount(*change.Capacity), labels.Amount(known[id].Capacity)))
		}
		if change.FixedCost != nil {
			say("fixed_cost:"+id, "%s costs %s.", name(id), insteadOf(labels.Rate(*change.FixedCost), labels.Rate(known[id].FixedCost)))
		}
	}
	for at, change := range s.DemandChanges {
		whom := "all clients"
		if area := cmp.Or(change.Name, "the drawn area"); len(change.Area) > 0 && covered != nil {
			whom = "the " + wording.Plural(covered[at], "client") + " in " + area
		} else if len(change.Area) > 0 {
			whom = "the clients in " + area
		}
		say(change.key(), "Demand is %s for %s.", higherOrLower(change.Percent), whom)
	}
	return list
}

func higherOrLower(percent float64) string {
	if percent < 0 {
		return wording.Figure(-percent) + "% lower"
	}
	return wording.Figure(percent) + "% higher"
}

// key goes by content, so that a page which is out of date never removes another change.
func (d DemandChange) key() string {
	return fmt.Sprintf("demand:%g:%s:%d:%v", d.Percent, d.Name, len(d.Area), d.Area[:min(1, len(d.Area))])
}

// Clone gives settings that share nothing which a change would write to.
func (s Settings) Clone() Settings {
	states, sites := SiteStates{}, map[string]SiteChange{}
	maps.Copy(states, s.SiteStates)
	maps.Copy(sites, s.SiteChanges)
	s.SiteStates, s.SiteChanges, s.DemandChanges = states, sites, slices.Clone(s.DemandChanges)
	return s
}

// Without takes back the change with that key, if there is one.
func (s Settings) Without(key string) Settings {
	s = s.Clone()
	kind, id, _ := strings.Cut(key, ":")
	change := s.SiteChanges[id]
	switch kind {
	case "today":
		s.Today = nil
	case "today_column":
		if s.Today != nil {
			s.Today = &Today{Sites: s.Today.Sites}
		}
	case "lift_pins":
		s.LiftPins = false
	case "state":
		delete(s.SiteStates, id)
	case "capacity":
		change.Capacity = nil
	case "fixed_cost":
		change.FixedCost = nil
	case "demand":
		if at := slices.IndexFunc(s.DemandChanges, func(d DemandChange) bool { return d.key() == key }); at >= 0 {
			s.DemandChanges = slices.Delete(s.DemandChanges, at, at+1)
		}
	}
	if s.SiteChanges[id] = change; change == (SiteChange{}) {
		delete(s.SiteChanges, id)
	}
	return s
}
