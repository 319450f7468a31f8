package scenario

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// State is what a scenario says of a site. Unlike the planner's, it has a word
// for optional, since that too can overrule the site's own state.
type State string

// The states of a site.
const (
	Optional State = "optional"
	MustOpen State = "must_open"
	Excluded State = "excluded"
)

// States lists every state.
func States() []State { return []State{MustOpen, Excluded, Optional} }

func (s State) planned() planner.SiteState {
	if s == Optional {
		return planner.Optional
	}
	return planner.SiteState(s)
}

// SiteStates holds states by the id of the site.
type SiteStates map[string]State

// Set gives a state to the sites that a user names, each by its id or else its name.
func (s SiteStates) Set(state State, labels []string, sites []planner.Site) error {
	known, named := map[string]bool{}, map[string][]string{}
	for _, site := range sites {
		name := strings.ToLower(site.Name)
		known[site.ID], named[name] = true, append(named[name], site.ID)
	}
	var unknown []string
	for _, label := range labels {
		label = strings.TrimSpace(label)
		ids := named[strings.ToLower(label)]
		if known[label] {
			ids = []string{label}
		}
		switch {
		case label == "":
		case len(ids) == 0:
			unknown = append(unknown, fmt.Sprintf("%q", label))
		case len(ids) > 1:
			return fmt.Errorf("%q is the name of the sites %s; give an id instead", label, wording.List(ids))
		case s[ids[0]] != "" && s[ids[0]] != state:
			return fmt.Errorf("%q is listed under two states; keep one", label)
		default:
			s[ids[0]] = state
		}
	}
	if unknown != nil {
		return fmt.Errorf("no site has the id or name %s", wording.List(unknown))
	}
	return nil
}

// In lists the ids that have a state, sorted.
func (s SiteStates) In(state State) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(id string) bool { return s[id] != state })
}

// Unknown gives the states whose id is not that of any site.
func (s SiteStates) Unknown(sites []planner.Site) SiteStates {
	unknown := maps.Clone(s)
	for _, site := range sites {
		delete(unknown, site.ID)
	}
	return unknown
}
