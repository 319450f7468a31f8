package facility

import (
	"cmp"
	"context"
	"math"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/highs"
)

// wholeGap is the relative gap at which the integer program counts as solved. Its
// objective is only an estimate of the cost of the tours, and closing the last
// part of the gap takes most of the time.
const wholeGap = 0.01

// AssignWhole solves the integer program of section 4.3, in which one site
// serves all of a customer, from a start that may overload sites. If the program
// is infeasible it stretches every capacity by the smallest factor (γ) that
// makes it feasible. When ctx ends it returns the best assignment so far.
func (p *Problem) AssignWhole(ctx context.Context, start []int) (sites []int, stretch float64, err error) {
	sites = p.unload(ctx, start)
	if p.stretch(sites) > 1 {
		if sites, err = p.leastStretch(ctx, sites); err != nil {
			return nil, 0, err
		}
	}
	stretch = p.stretch(sites)
	m := p.program(p.shares(sites), true)
	p.limitLoads(m, stretch)
	solution, err := m.solve(ctx, wholeGap)
	if err != nil {
		return nil, 0, err
	}
	// HiGHS works to a tolerance, so its loads are rechecked in whole units.
	if found := m.sites(solution); found != nil && p.stretch(found) <= stretch {
		sites = found
	}
	return sites, p.stretch(sites), nil
}

// unload removes what overload it can in two ways, each in part of the time
// left, and keeps the better result.
func (p *Problem) unload(ctx context.Context, start []int) []int {
	first, cancel := clock.Share(ctx, 0.2)
	defer cancel()
	direct := p.fit(first, start)
	second, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	packed := p.fit(ctx, p.Pack(second, start))
	if cmp.Or(cmp.Compare(p.stretch(direct), p.stretch(packed)), cmp.Compare(p.cost(direct), p.cost(packed))) < 0 {
		return direct
	}
	return packed
}

// cost is the objective of the integer program.
func (p *Problem) cost(sites []int) (cost float64) {
	open := make([]bool, p.in.Sites())
	for i, site := range sites {
		if cost += p.UnitCost(i, site) * float64(p.Customers[i].Demand); !open[site] {
			open[site], cost = true, cost+p.Opening[site]
		}
	}
	return cost
}

// leastStretch minimises γ with every site open, in up to half the time left.
func (p *Problem) leastStretch(ctx context.Context, start []int) ([]int, error) {
	ctx, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	m := p.program(p.shares(start), true)
	for column := range m.Columns {
		m.Columns[column].Cost = 0
	}
	stretch := len(m.Columns)
	m.Columns = append(m.Columns, highs.Column{Cost: 1, Lower: 1, Upper: math.Inf(1)})
	m.start = append(m.start, p.stretch(start))
	for _, terms := range m.loads {
		m.atMost(terms, 1, stretch)
	}
	solution, err := m.solve(ctx, 0)
	if found := m.sites(solution); found != nil && p.stretch(found) < p.stretch(start) {
		return found, err
	}
	return start, err
}

// sites reads each customer's site from a solution, or gives nil if there is none.
func (m *program) sites(solution highs.Solution) []int {
	if solution.Values == nil {
		return nil
	}
	sites, column := make([]int, len(m.arcs)), len(m.loads)
	for i, arcs := range m.arcs {
		for _, arc := range arcs {
			if solution.Values[column] > 0.5 {
				sites[i] = arc.Site
			}
			column++
		}
	}
	return sites
}

func (p *Problem) shares(sites []int) [][]flow.Share {
	shares := make([][]flow.Share, len(sites))
	for i, site := range sites {
		shares[i] = []flow.Share{{Arc: flow.Arc{Site: site, Cost: p.UnitCost(i, site)}, Amount: p.Customers[i].Demand}}
	}
	return shares
}

// stretch is the least factor, 1 or more, by which the capacities hold the loads.
func (p *Problem) stretch(sites []int) float64 {
	loads, stretch := make([]int64, p.in.Sites()), 1.0
	for i, site := range sites {
		loads[site] += p.Customers[i].Demand
		stretch = max(stretch, float64(loads[site])/float64(p.in.Capacity[site]))
	}
	return stretch
}
