package scenario

import (
	"cmp"
	"maps"
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// Today describes the network as it is run now: these sites are open and no
// others, also none that is added later.
type Today struct {
	Sites []string `json:"sites"`
	// Column is the clients' own column that names the site which serves each, if any.
	Column string `json:"column,omitempty"`
}

// AsToday keeps the vehicle, the costs, the distances and the rules for tours. It
// drops the changes, and the rules for sites, which today's network may well break.
func (s Settings) AsToday(today Today) Settings {
	s.Changes, s.Replan = Changes{Today: &today}, Replan{}
	s.SiteStates, s.MinSites, s.MaxSites, s.MaxReachKM, s.Method = nil, 0, 0, 0, ""
	return s
}

func (t Today) states(sites []planner.Site) []planner.Site {
	inUse := map[string]bool{}
	for _, id := range t.Sites {
		inUse[id] = true
	}
	sites = slices.Clone(sites)
	for i := range sites {
		if sites[i].State = planner.Excluded; inUse[sites[i].ID] {
			sites[i].State = planner.MustOpen
		}
	}
	return sites
}

// pin prefers the site that serves a client now to the one that it should have.
func (t Today) pin(client planner.Client, names SiteNames) string {
	for _, cell := range client.Extra {
		if cell.Column != t.Column {
			continue
		}
		if ids := names.Matches(cell.Value); len(ids) == 1 {
			return ids[0]
		}
	}
	return client.PinnedTo
}

// SiteColumn is one of the clients' own columns whose values name sites.
type SiteColumn struct {
	Name string
	// Clients counts those whose value names a site, and Sites lists the ids named.
	Clients int
	Sites   []string
}

// SiteColumns finds the columns that may say which site serves a client today,
// the likeliest first.
func SiteColumns(clients []planner.Client, sites []planner.Site) []SiteColumn {
	names, counts := NameSites(sites), map[string]map[string]int{}
	for _, client := range clients {
		for _, cell := range client.Extra {
			if ids := names.Matches(cell.Value); len(ids) == 1 {
				if counts[cell.Column] == nil {
					counts[cell.Column] = map[string]int{}
				}
				counts[cell.Column][ids[0]]++
			}
		}
	}
	var columns []SiteColumn
	for name, bySite := range counts {
		column := SiteColumn{Name: name, Sites: slices.Sorted(maps.Keys(bySite))}
		for _, count := range bySite {
			column.Clients += count
		}
		columns = append(columns, column)
	}
	slices.SortFunc(columns, func(a, b SiteColumn) int { return cmp.Or(b.Clients-a.Clients, cmp.Compare(a.Name, b.Name)) })
	return columns
}
