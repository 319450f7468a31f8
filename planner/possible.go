package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	// maxTours bounds the size of a plan. More is nearly always a slip of units.
	maxTours   = 500_000
	maxThreads = 1024
	// A note lists up to namesNoted places, and an error up to namesAtFault.
	namesNoted   = 10
	namesAtFault = 200
)

func impossible(format string, args ...any) error {
	return &ImpossibleError{Reason: fmt.Sprintf(format, args...)}
}

// usable says whether the site can serve anyone.
func (s Site) usable() bool { return s.State != Excluded && s.Capacity > 0 }

// label is the name that a planner knows a place by.
func label(id, name string) string {
	if name == "" || name == id {
		return id
	}
	return name + " (" + id + ")"
}

func (c Client) label() string { return label(c.ID, c.Name) }

func listNames(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// largestLoad is the most that any one site may serve.
func (p *Problem) largestLoad() (largest Amount) {
	for _, site := range p.Sites {
		if site.usable() {
			largest = max(largest, p.mostLoad(site))
		}
	}
	return largest
}

func (p *Problem) totalDemand() Amount {
	var demand Amount
	for _, client := range p.Clients {
		demand += client.wanted()
	}
	return demand
}

func (p *Problem) checkPossible() error {
	demand, largest := p.totalDemand(), p.largestLoad()
	var held Amount
	for _, site := range p.Sites {
		if site.usable() {
			held = min(MaxAmount, held+p.mostLoad(site))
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
		if client.wanted() <= p.Vehicle.Capacity && client.wanted() > largest {
			tooLarge = append(tooLarge, client.label())
		}
	}
	if tooLarge != nil {
		return impossible("the largest site holds %s, which is less than one delivery to %s; raise a capacity", largest.Grouped(), listNames(tooLarge, namesAtFault))
	}
	if err := cmp.Or(p.checkPins(), p.checkSiteCount()); err != nil || !p.mayBar() {
		return err
	}
	t := translate(p)
	if err := t.checkReach(); err != nil {
		return err
	}
	return t.checkCatchments()
}

// mayBar says whether a rule or a missing road might keep a site from a client.
func (p *Problem) mayBar() bool {
	return p.Vehicle.MaxDistance+p.Vehicle.MaxDuration+p.Rules.MaxReach > 0 ||
		slices.Contains(p.Distances.Matrix, NoRoad) || slices.Contains(p.Distances.Durations, NoRoad)
}

func (p *Problem) checkPins() error {
	demands, rows := map[string]Amount{}, map[string][]int{}
	for row, client := range p.Clients {
		if pin := client.PinnedTo; pin != "" && client.wanted() > 0 {
			demands[pin], rows[pin] = demands[pin]+client.wanted(), append(rows[pin], row)
		}
	}
	for _, site := range p.Sites {
		var names []string
		for _, row := range rows[site.ID] {
			names = append(names, p.Clients[row].label())
		}
		switch demand, name := demands[site.ID], label(site.ID, site.Name); {
		case demand > 0 && site.State == Excluded:
			return impossible("clients are pinned to site %s, which is excluded: %s", name, listNames(names, namesAtFault))
		case demand > p.mostLoad(site):
			return impossible("the clients pinned to site %s need %s, but it holds %s: %s", name, demand.Grouped(), p.mostLoad(site).Grouped(), listNames(names, namesAtFault))
		}
	}
	return nil
}
