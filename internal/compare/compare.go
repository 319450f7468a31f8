// Package compare sets two plans side by side: what differs in their inputs, which
// sites open and close, and which clients move. It does no input or output.
package compare

import (
	"cmp"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// Side is one of the two plans.
type Side struct {
	Inputs
	Plan *planner.Plan
}

// Fill is the share of its vehicle that the average tour takes.
func (s Side) Fill() float64 {
	var load planner.Amount
	for _, site := range s.Plan.Sites {
		load += site.Load
	}
	return scenario.Fill(s.Problem, load, len(s.Plan.Tours))
}

// Comparison says how plan B differs from plan A.
type Comparison struct {
	A, B Side
	// Sites lists every site that either plan opens: the opened ones, the closed
	// ones, and then the others.
	Sites []Site
	// Moves lists the clients that both plans serve, but from different sites.
	Moves       []Move
	Differences []Difference
}

// Site is a site before and after. Where it is not open, its side is nil.
type Site struct {
	ID, Name      string
	Before, After *planner.OpenSite
}

// Opened says that only B has the site.
func (s Site) Opened() bool { return s.Before == nil }

// Closed says that only A has the site.
func (s Site) Closed() bool { return s.After == nil }

// Move is a client that changes its site. From and To hold ids: more than one only
// where a demand is split between sites.
type Move struct {
	Client   planner.Client
	From, To []string
}

// Plans compares B with A.
func Plans(a, b Side) *Comparison {
	c := &Comparison{A: a, B: b, Sites: sitesOf(a, b), Differences: Differences(a.Inputs, b.Inputs)}
	before, after := servingSites(a.Plan), servingSites(b.Plan)
	for _, client := range b.Problem.Clients {
		if from, to := before[client.ID], after[client.ID]; from != nil && to != nil && !slices.Equal(from, to) {
			c.Moves = append(c.Moves, Move{client, from, to})
		}
	}
	slices.SortStableFunc(c.Moves, func(x, y Move) int { return cmp.Or(slices.Compare(x.From, y.From), slices.Compare(x.To, y.To)) })
	return c
}

// servingSites gives the sorted ids of the sites that deliver to each client.
func servingSites(plan *planner.Plan) map[string][]string {
	serving := map[string][]string{}
	for _, tour := range plan.Tours {
		alone := []string{tour.Site}
		for _, stop := range tour.Stops {
			if known := serving[stop.Client]; known == nil {
				serving[stop.Client] = alone
			} else if !slices.Contains(known, tour.Site) {
				serving[stop.Client] = slices.Sorted(slices.Values(slices.Concat(known, alone)))
			}
		}
	}
	return serving
}

func sitesOf(a, b Side) []Site {
	names, position := SiteNames(a.Problem, b.Problem), map[string]int{}
	var sites []Site
	for i, open := range a.Plan.Sites {
		position[open.ID] = i
		sites = append(sites, Site{ID: open.ID, Name: names[open.ID], Before: &a.Plan.Sites[i]})
	}
	for i, open := range b.Plan.Sites {
		if at, known := position[open.ID]; known {
			sites[at].After = &b.Plan.Sites[i]
		} else {
			sites = append(sites, Site{ID: open.ID, Name: names[open.ID], After: &b.Plan.Sites[i]})
		}
	}
	rank := func(s Site) int { return slices.Index([]bool{s.Opened(), s.Closed(), true}, true) }
	slices.SortStableFunc(sites, func(x, y Site) int { return rank(x) - rank(y) })
	return sites
}

// SiteNames gives what to call each site of some problems, the later name winning.
// Namesakes get their ids as well.
func SiteNames(problems ...*planner.Problem) map[string]string {
	names, uses := map[string]string{}, map[string]int{}
	for _, problem := range problems {
		for _, site := range problem.Sites {
			names[site.ID] = cmp.Or(site.Name, site.ID)
		}
	}
	for _, name := range names {
		uses[name]++
	}
	for id, name := range names {
		if uses[name] > 1 && name != id {
			names[id] = name + " (" + id + ")"
		}
	}
	return names
}

// Opened lists the sites that only B opens.
func (c *Comparison) Opened() []Site {
	return slices.DeleteFunc(slices.Clone(c.Sites), func(s Site) bool { return !s.Opened() })
}

// Closed lists the sites that only A opens.
func (c *Comparison) Closed() []Site {
	return slices.DeleteFunc(slices.Clone(c.Sites), func(s Site) bool { return !s.Closed() })
}

// Namer gives a function that names one side of a move: "Leeds", or "Leeds + York".
func (c *Comparison) Namer() func(ids []string) string {
	names := map[string]string{}
	for _, site := range c.Sites {
		names[site.ID] = site.Name
	}
	return func(ids []string) string {
		var parts []string
		for _, id := range ids {
			parts = append(parts, names[id])
		}
		return strings.Join(parts, " + ")
	}
}
