package facility

import (
	"cmp"
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/space"
)

const (
	// smoothing is the weight of the newest subgradient in the direction.
	smoothing = 0.15
	// patience is how many steps may fail in a row before the step shrinks.
	patience = 6
)

// Relaxation drops the rule that each customer is served exactly once, and pays
// each customer's worth per unit instead. Whatever the worths, its value is a
// lower bound, provided that each customer has one place. A worth is capped at
// the customer's horizon, so no site that was pruned could have gained from it.
type Relaxation struct {
	problem *Problem
	cover   *cover
	scale   float64
	worth   []float64
	// likely is how often each site has been open in recent steps.
	likely []float64

	offers      [][]Offer
	value, open []float64
	unserved    []float64
}

// Relax starts a relaxation with each customer worth its cheapest arc.
func (p *Problem) Relax() *Relaxation {
	sites := p.in.Sites()
	r := &Relaxation{
		problem: p, cover: newCover(p.in.Capacity, p.total), scale: 1,
		worth: make([]float64, len(p.Customers)), unserved: make([]float64, len(p.Customers)),
		likely: make([]float64, sites), offers: make([][]Offer, sites), value: make([]float64, sites), open: make([]float64, sites),
	}
	for i, arcs := range p.arcs {
		r.worth[i] = arcs[0].Cost
	}
	return r
}

// Raise improves the worths by the volume algorithm, with every arc's cost times
// scale, and returns the bound. A later call goes on from where this one ends.
func (r *Relaxation) Raise(ctx context.Context, scale float64, steps int) float64 {
	p := r.problem
	var step float64
	for i, arcs := range p.arcs {
		r.worth[i] = min(r.worth[i]+(scale-r.scale)*arcs[0].Cost, r.ceiling(i, scale))
		step += scale * (arcs[min(2, len(arcs)-1)].Cost - arcs[0].Cost) / float64(len(p.arcs))
	}
	if step == 0 {
		step = slices.Max(p.Opening) / float64(p.total)
	}
	r.scale = scale
	best := r.evaluate(r.worth)
	direction, trial := slices.Clone(r.unserved), make([]float64, len(r.worth))
	copy(r.likely, r.open)
	for failures := 0; steps > 0 && ctx.Err() == nil; steps-- {
		for i := range trial {
			trial[i] = min(r.worth[i]+step*direction[i], r.ceiling(i, scale))
		}
		bound := r.evaluate(trial)
		blend(direction, r.unserved, smoothing)
		blend(r.likely, r.open, smoothing/2)
		if bound > best {
			best, r.worth, trial = bound, trial, r.worth
			step, failures = step*1.15, 0
		} else if failures++; failures == patience {
			step, failures = step*0.6, 0
		}
	}
	return best
}

func (r *Relaxation) ceiling(customer int, scale float64) float64 {
	if scale == 0 {
		return 0
	}
	return scale * r.problem.horizon[customer]
}

func blend(mean, newest []float64, weight float64) {
	for i, value := range newest {
		mean[i] += weight * (value - mean[i])
	}
}

func (r *Relaxation) evaluate(worth []float64) float64 {
	p := r.problem
	var bound float64
	for site := range r.offers {
		r.offers[site] = r.offers[site][:0]
	}
	for i, arcs := range p.arcs {
		demand := p.Customers[i].Demand
		bound += worth[i] * float64(demand)
		r.unserved[i] = 1
		for _, arc := range arcs {
			gain := worth[i] - r.scale*arc.Cost
			if gain <= 0 {
				break
			}
			r.offers[arc.Site] = append(r.offers[arc.Site], Offer{i, gain, demand})
		}
	}
	for site, offers := range r.offers {
		r.value[site] = p.Opening[site] - Fill(offers, p.in.Capacity[site])
	}
	bound += r.priceQuota()
	bound += r.cover.solve(r.value, r.open)
	for site, open := range r.open {
		if open > 0 {
			for _, offer := range r.offers[site] {
				r.unserved[offer.Customer] -= open * float64(offer.Amount) / float64(p.Customers[offer.Customer].Demand)
			}
		}
	}
	return bound
}

// Sites rounds the relaxation to a set of sites that holds the demand and meets the
// quota.
func (r *Relaxation) Sites() []bool {
	p := r.problem
	order := space.Range(0, p.in.Sites())
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(r.likely[b], r.likely[a]) })
	var expected float64
	for _, likely := range r.likely {
		expected += likely
	}
	open, missing := make([]bool, len(order)), p.total
	for rank, site := range order {
		if missing == 0 && float64(rank)+0.5 > expected {
			break
		}
		open[site], missing = true, max(0, missing-p.in.Capacity[site])
	}
	if p.in.Quota != nil {
		p.meetQuota(open, order)
	}
	return open
}
