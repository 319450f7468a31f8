package planner

import (
	"fmt"
	"math"
	"strings"
)

const (
	// maxTours bounds the size of a plan. More is nearly always a slip of units.
	maxTours   = 500_000
	maxThreads = 1024
	namesShown = 10
)

func impossible(format string, args ...any) error {
	return &ImpossibleError{Reason: fmt.Sprintf(format, args...)}
}

// usable says whether the site can serve anyone.
func (s Site) usable() bool { return s.State != Excluded && s.Capacity > 0 }

// label is the name that a planner knows the client by.
func (c Client) label() string {
	if c.Name == "" || c.Name == c.ID {
		return c.ID
	}
	return c.Name + " (" + c.ID + ")"
}

func listNames(names []string) string {
	if len(names) <= namesShown {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:namesShown], ", "), len(names)-namesShown)
}

func (p *Problem) totalDemand() Amount {
	var demand Amount
	for _, client := range p.Clients {
		demand += client.Demand
	}
	return demand
}

func (p *Problem) checkPossible() error {
	demand := p.totalDemand()
	var held, largest Amount
	for _, site := range p.Sites {
		if site.usable() {
			held, largest = min(MaxAmount, held+site.Capacity), max(largest, site.Capacity)
		}
	}
	switch {
	case len(p.Clients) == 0:
		return impossible("there are no clients to serve; add some first")
	case demand == 0:
		return impossible("every client's demand is zero, so there is nothing to deliver")
	case len(p.Sites) == 0:
		return impossible("there are no sites to serve the clients from; add some first")
	case demand > held:
		return impossible("demand is %s but the sites hold %s; add a site or raise a capacity", demand.Grouped(), held.Grouped())
	case demand/min(p.Vehicle.Capacity, largest) > maxTours:
		return impossible("a demand of %s in vehicles of %s needs more than %s tours; check that both are in the same unit",
			demand.Grouped(), p.Vehicle.Capacity.Grouped(), (maxTours * Unit).Grouped())
	}
	var tooLarge []string
	for _, client := range p.Clients {
		if client.Demand <= p.Vehicle.Capacity && client.Demand > largest {
			tooLarge = append(tooLarge, client.label())
		}
	}
	if tooLarge != nil {
		return impossible("the largest site holds %s, which is less than one delivery to %s; raise a capacity", largest.Grouped(), listNames(tooLarge))
	}
	if err := p.checkPins(); err != nil {
		return err
	}
	return p.checkReach()
}

func (p *Problem) checkPins() error {
	pinned := map[string]Amount{}
	for _, client := range p.Clients {
		pinned[client.PinnedTo] += client.Demand
	}
	for _, site := range p.Sites {
		switch demand := pinned[site.ID]; {
		case demand > 0 && site.State == Excluded:
			return impossible("clients are pinned to site %s, which is excluded", site.ID)
		case demand > site.Capacity:
			return impossible("the clients pinned to site %s need %s, but it holds %s", site.ID, demand.Grouped(), site.Capacity.Grouped())
		}
	}
	return nil
}

// checkReach names the clients that no site can reach and return from.
func (p *Problem) checkReach() error {
	if p.Vehicle.MaxDistance == 0 {
		return nil
	}
	t := translate(p)
	sites := t.SiteIndex().Priced(make([]float64, t.Sites()))
	var unreachable []string
	for client, site := range t.Pin {
		if site < 0 {
			site, _ = sites.Cheapest(client, 1, math.Inf(1))
		}
		if !t.Rules.Allow(1, 2*t.Space.Span(client, t.Place(site))) {
			unreachable = append(unreachable, p.Clients[t.clientRows[client]].label())
		}
	}
	if unreachable != nil {
		return impossible("the trip from a site and back is longer than the limit of %v for %s", p.Vehicle.MaxDistance, listNames(unreachable))
	}
	return nil
}
