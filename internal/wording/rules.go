package wording

import (
	"fmt"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// Rules gives a sentence for each rule that is in force.
func Rules(problem *planner.Problem, labels Labels) (sentences []string) {
	say := func(inForce bool, format string, args ...any) {
		if inForce {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	length := func(value float64) string { return strings.TrimSpace(Figure(value) + " " + labels.Distance) }
	inState := map[planner.SiteState][]string{}
	for _, site := range problem.Sites {
		inState[site.State] = append(inState[site.State], Place(site.ID, site.Name))
	}
	pinned := 0
	for _, client := range problem.Clients {
		if client.PinnedTo != "" {
			pinned++
		}
	}
	rules, vehicle := problem.Rules, problem.Vehicle
	say(rules.MinSites+rules.MaxSites > 0, "Open %s.", siteRange(rules.MinSites, rules.MaxSites))
	say(inState[planner.MustOpen] != nil, "Must open: %s.", List(inState[planner.MustOpen]))
	say(inState[planner.Excluded] != nil, "Excluded: %s.", List(inState[planner.Excluded]))
	say(pinned > 0, "Pinned to a site: %s.", Plural(pinned, "client"))
	say(rules.MaxReach > 0, "No client is more than %s from its site.", length(rules.MaxReach))
	say(rules.Overload > 0, "A site may exceed its capacity by %s%%.", Figure(100*rules.Overload))
	say(vehicle.MaxDistance > 0, "A tour is at most %s long.", length(vehicle.MaxDistance))
	say(vehicle.MaxDuration > 0, "A tour takes at most %s, with its stops and the way back.", Duration(vehicle.MaxDuration))
	say(vehicle.MaxStops > 0, "A tour makes at most %s.", Plural(vehicle.MaxStops, "stop"))
	say(vehicle.ServiceTime > 0, "Each stop takes %s min.", Figure(60*vehicle.ServiceTime))
	return sentences
}

func siteRange(least, most int) string {
	switch {
	case least == most:
		return "exactly " + Plural(most, "site")
	case most == 0:
		return "at least " + Plural(least, "site")
	case least == 0:
		return "at most " + Plural(most, "site")
	}
	return Count(least) + " to " + Plural(most, "site")
}
