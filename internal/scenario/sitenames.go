package scenario

import (
	"fmt"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// SiteNames finds the site that a user means.
type SiteNames struct {
	ids   map[string]bool
	named map[string][]string
}

// NameSites indexes sites by id and name.
func NameSites(sites []planner.Site) SiteNames {
	names := SiteNames{map[string]bool{}, map[string][]string{}}
	for _, site := range sites {
		names.ids[site.ID] = true
		if name := strings.ToLower(site.Name); name != "" {
			names.named[name] = append(names.named[name], site.ID)
		}
	}
	return names
}

// Matches gives the id of the site with that id, or else of each with that name.
func (n SiteNames) Matches(label string) []string {
	if label = strings.TrimSpace(label); n.ids[label] {
		return []string{label}
	}
	return n.named[strings.ToLower(label)]
}

// Find is [SiteNames.Matches] for a label that must fit exactly one site.
func (n SiteNames) Find(label string) (id string, err error) {
	switch ids := n.Matches(label); len(ids) {
	case 0:
		return "", fmt.Errorf("no site has the id or name %q", label)
	case 1:
		return ids[0], nil
	default:
		return "", fmt.Errorf("%q is the name of the sites %s; give an id instead", label, wording.List(ids))
	}
}
