package facility

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/highs"
)

// denseArcs is the size up to which a program has every arc. A larger one has
// each customer's nearest sites, and those of the starting solution.
const denseArcs = 8000

// largestRatio caps a ratio of amounts at what HiGHS can take as a coefficient.
// Solutions are checked against the true amounts afterwards.
const largestRatio = 1e9

// program is facility location as an integer program. Its columns are one for
// each site (z), and then one for each arc (y): the part of the customer's
// demand on it.
type program struct {
	highs.Model
	arcs  [][]flow.Arc
	start []float64
	// loads holds, for each site, the terms that add up to its load as a part of
	// its capacity.
	loads [][]highs.Term
}

func (p *Problem) program(start [][]flow.Share, whole bool) *program {
	sites := p.in.Sites()
	m := &program{start: make([]float64, sites), loads: make([][]highs.Term, sites)}
	for _, opening := range p.Opening {
		m.Columns = append(m.Columns, highs.Column{Cost: opening, Upper: 1, Integer: true})
	}
	for i, customer := range p.Customers {
		arcs, demand := p.programArcs(i, start[i]), float64(customer.Demand)
		once := highs.Row{Lower: 1, Upper: 1}
		for _, arc := range arcs {
			var part float64
			if at := slices.IndexFunc(start[i], func(s flow.Share) bool { return s.Site == arc.Site }); at >= 0 {
				part, m.start[arc.Site] = float64(start[i][at].Amount)/demand, 1
			}
			column := len(m.Columns)
			m.Columns = append(m.Columns, highs.Column{Cost: arc.Cost * demand, Upper: 1, Integer: whole})
			m.start = append(m.start, part)
			once.Terms = append(once.Terms, highs.Term{Column: column, Coefficient: 1})
			load := min(demand/float64(p.in.Capacity[arc.Site]), largestRatio)
			m.loads[arc.Site] = append(m.loads[arc.Site], highs.Term{Column: column, Coefficient: load})
		}
		m.arcs, m.Rows = append(m.arcs, arcs), append(m.Rows, once)
	}
	return m
}

func (p *Problem) programArcs(customer int, start []flow.Share) []flow.Arc {
	var arcs []flow.Arc
	if len(p.Customers)*p.in.Sites() <= denseArcs {
		for site := range p.in.Sites() {
			arcs = append(arcs, flow.Arc{Site: site, Cost: p.UnitCost(customer, site)})
		}
		return arcs
	}
	nearest := p.arcs[customer]
	arcs = slices.Clone(nearest[:min(len(nearest), max(leastArcs/2, denseArcs/len(p.Customers)))])
	for _, share := range start {
		if !slices.Contains(arcs, share.Arc) {
			arcs = append(arcs, share.Arc)
		}
	}
	return arcs
}

// atMost adds the row: terms ≤ factor × column.
func (m *program) atMost(terms []highs.Term, factor float64, column int) {
	terms = append(slices.Clone(terms), highs.Term{Column: column, Coefficient: -factor})
	m.Rows = append(m.Rows, highs.Row{Lower: math.Inf(-1), Terms: terms})
}

// limitLoads keeps each site's load within stretch (γ) times its capacity if it
// is open, and at zero if not.
func (p *Problem) limitLoads(m *program, stretch float64) {
	// The cover row and the rows y ≤ z follow from the rest, and tighten the relaxation.
	cover := highs.Row{Lower: 1, Upper: math.Inf(1)}
	for site, terms := range m.loads {
		m.atMost(terms, min(stretch, largestRatio), site)
		for _, term := range terms {
			m.atMost([]highs.Term{{Column: term.Column, Coefficient: 1}}, 1, site)
		}
		cover.Terms = append(cover.Terms, highs.Term{Column: site, Coefficient: min(1, stretch*float64(p.in.Capacity[site])/float64(p.total))})
	}
	m.Rows = append(m.Rows, cover)
}

// solve runs HiGHS until the deadline of ctx. Running out of time is no error.
func (m *program) solve(ctx context.Context, gap float64) (highs.Solution, error) {
	options := highs.Options{RelativeGap: gap, Start: m.start}
	if deadline, ok := ctx.Deadline(); ok {
		options.TimeLimit = max(time.Until(deadline), time.Millisecond)
	}
	model, unit := m.scaled()
	solution, err := highs.Solve(ctx, model, options)
	solution.Objective, solution.Bound = unit*solution.Objective, unit*solution.Bound
	if ctx.Err() != nil {
		err = nil
	}
	return solution, err
}

// scaled gives the model with its costs in a unit that suits the absolute
// tolerances of HiGHS, whatever the currency. A cost far above that of the whole
// start is lowered, which keeps a bound valid.
func (m *program) scaled() (model highs.Model, unit float64) {
	const startCost, dearest = 1e4, 1e12
	for column, value := range m.start {
		unit += value * m.Columns[column].Cost / startCost
	}
	unit = cmp.Or(unit, 1)
	model = highs.Model{Columns: slices.Clone(m.Columns), Rows: m.Rows}
	for i, column := range m.Columns {
		model.Columns[i].Cost = min(column.Cost/unit, dearest)
	}
	return model, unit
}

// Exact solves a small problem to optimality from a starting solution, or as
// far as ctx allows. It also returns a lower bound, which is zero if the problem
// is too large to have every arc.
func (p *Problem) Exact(ctx context.Context, start *Solution) (best *Solution, bound float64, err error) {
	m := p.program(start.Shares, false)
	p.limitLoads(m, 1)
	solution, err := m.solve(ctx, 1e-9)
	if err != nil || solution.Values == nil {
		return start, 0, err
	}
	open, missing := make([]bool, p.in.Sites()), p.total
	for site := range open {
		if open[site] = solution.Values[site] > 0.5; open[site] {
			missing = max(0, missing-p.in.Capacity[site])
		}
	}
	best = start
	if missing == 0 {
		if found := p.Assign(context.WithoutCancel(ctx), open); found.Cost < best.Cost {
			best = found
		}
	}
	if len(p.Customers)*p.in.Sites() <= denseArcs {
		bound = max(0, min(solution.Bound, best.Cost))
	}
	return best, bound, nil
}
