package importer

import (
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// What a search of an [index] gives in place of a position.
const (
	none    = -1
	several = -2
)

// place is what clients and sites have in common.
type place struct {
	id, name string
	point    planner.Point
}

// index finds existing places by what a file calls them.
type index struct {
	places []place
	// Each is built when first needed: most imports look up ids alone.
	byID, byName, byLikeness positions
}

func indexOfClients(clients []planner.Client) *index {
	x := &index{places: make([]place, len(clients))}
	for i, client := range clients {
		x.places[i] = place{client.ID, client.Name, client.At}
	}
	return x
}

func indexOfSites(sites []planner.Site) *index {
	x := &index{places: make([]place, len(sites))}
	for i, site := range sites {
		x.places[i] = place{site.ID, site.Name, site.At}
	}
	return x
}

func (x *index) withID(id string) int {
	return x.byID.find(id, x.places, func(p place) []string { return []string{p.id} })
}

func (x *index) withName(name string) int {
	return x.byName.find(name, x.places, func(p place) []string { return []string{p.name} })
}

// find tries ids, names, and then both without regard to case and leading zeros,
// which a spreadsheet drops.
func (x *index) find(text string, nameFirst bool) int {
	first, second := x.withID, x.withName
	if nameFirst {
		first, second = second, first
	}
	if at := first(text); at != none {
		return at
	}
	if at := second(text); at != none {
		return at
	}
	return x.byLikeness.find(likeness(text), x.places, func(p place) []string { return []string{likeness(p.id), likeness(p.name)} })
}

func likeness(text string) string { return strings.TrimLeft(strings.ToLower(text), "0") }

type positions map[string]int

func (p *positions) find(key string, places []place, keysOf func(place) []string) int {
	if *p == nil {
		*p = make(positions, len(places))
		for at, each := range places {
			for _, key := range keysOf(each) {
				if earlier, taken := (*p)[key]; taken && earlier != at {
					(*p)[key] = several
				} else {
					(*p)[key] = at
				}
			}
		}
	}
	if at, found := (*p)[key]; found && key != "" {
		return at
	}
	return none
}
