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
	names := NameSites(sites)
	var unknown []string
	for _, label := range labels {
		label = strings.TrimSpace(label)
		switch id, err := names.Find(label); {
		case label == "":
		case len(names.Matches(label)) == 0:
			unknown = append(unknown, fmt.Sprintf("%q", label))
		case err != nil:
			return err
		case s[id] != "" && s[id] != state:
			return fmt.Errorf("%q is listed under two states; keep one", label)
		default:
			s[id] = state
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

// GoneSites lists the ids of the sites that the scenario needs open and that are not
// among these.
func (s Settings) GoneSites(sites []planner.Site) []string {
	needed := SiteStates{}
	if s.Today != nil {
		for _, id := range s.Today.Sites {
			needed[id] = MustOpen
		}
	}
	maps.Copy(needed, s.SiteStates)
	return needed.Unknown(sites).In(MustOpen)
}

// NamedSites lists the ids of the sites that the scenario says something of, by the
// field that does.
func (s Settings) NamedSites() map[string][]string {
	named := map[string][]string{"site_states": slices.Sorted(maps.Keys(s.SiteStates)), "site_changes": slices.Sorted(maps.Keys(s.SiteChanges))}
	if s.Today != nil {
		named["today"] = s.Today.Sites
	}
	return named
}
