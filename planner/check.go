package planner

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// maxNumber bounds costs, distances and planar coordinates, so that no sum or
// product of them overflows.
const maxNumber = 1e15

// Check reports, without solving, an [*InputError] if the problem is malformed,
// or an [*ImpossibleError] if it plainly has no plan.
func (p *Problem) Check() error {
	for _, check := range []func() error{p.checkSettings, p.checkRules, p.checkStability, p.checkDistances, p.checkTimes, p.checkSites, p.checkClients, p.checkPossible} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func invalid(field, format string, args ...any) error {
	return &InputError{Field: field, Reason: fmt.Sprintf(format, args...)}
}

// inRange is false for NaN too.
func inRange(value float64) bool { return value >= 0 && value <= maxNumber }

func (p *Problem) checkSettings() error {
	switch {
	case p.Vehicle.Capacity <= 0 || p.Vehicle.Capacity > MaxAmount:
		return invalid("vehicle.capacity", "the vehicle capacity must be above zero and at most %s", MaxAmount.Grouped())
	case p.Vehicle.MaxStops < 0:
		return invalid("vehicle.max_stops", "the greatest number of stops must not be negative")
	case !inRange(p.Vehicle.MaxDistance):
		return invalid("vehicle.max_distance", "the greatest tour length must be a number from 0 to %g", maxNumber)
	case !inRange(p.Costs.PerDistance):
		return invalid("costs.per_distance", "the cost per distance must be a number from 0 to %g", maxNumber)
	case !inRange(p.Costs.PerTour):
		return invalid("costs.per_tour", "the cost per tour must be a number from 0 to %g", maxNumber)
	case !inRange(p.Costs.Rounds) || p.Costs.Rounds == 0:
		return invalid("costs.rounds", "the rounds per cost period must be above zero and at most %g", maxNumber)
	}
	return nil
}

func (p *Problem) checkDistances() error {
	d := p.Distances
	switch d.Metric {
	case Euclidean, EuclideanHundredths:
	case GreatCircle:
		if d.Detour != 0 && (!inRange(d.Detour) || d.Detour < 1) {
			return invalid("distances.detour", "the detour factor must be 1 or more, since no road is shorter than the great circle")
		}
	case FromMatrix:
		return p.checkMatrix("distances.matrix", "distance", d.Matrix)
	default:
		return invalid("distances.metric", "%q is no metric; use %s, %s, %s or %s", d.Metric, GreatCircle, Euclidean, EuclideanHundredths, FromMatrix)
	}
	return nil
}

// checkPlace checks what clients and sites have in common.
func (p *Problem) checkPlace(kind string, i int, id string, at Point, seen map[string]bool) error {
	field := func(name string) string { return fmt.Sprintf("%ss[%d].%s", kind, i, name) }
	switch {
	case id == "":
		return invalid(field("id"), "%s number %d has no id", kind, i+1)
	case seen[id]:
		return invalid(field("id"), "two %ss have the id %q", kind, id)
	case !inRange(math.Abs(at.X)) || !inRange(math.Abs(at.Y)):
		return invalid(field("at"), "%s %q has no usable coordinates", kind, id)
	case p.Distances.Metric == GreatCircle && (math.Abs(at.X) > 180 || math.Abs(at.Y) > 90):
		return invalid(field("at"), "%s %q is at latitude %v, longitude %v, which is not on the earth", kind, id, at.Y, at.X)
	}
	seen[id] = true
	return nil
}

func (p *Problem) checkSites() error {
	seen := make(map[string]bool, len(p.Sites))
	for i, site := range p.Sites {
		if err := p.checkPlace("site", i, site.ID, site.At, seen); err != nil {
			return err
		}
		switch {
		case site.Capacity < 0 || site.Capacity > MaxAmount:
			return invalid(fmt.Sprintf("sites[%d].capacity", i), "the capacity of site %q must be from 0 to %s", site.ID, MaxAmount.Grouped())
		case !inRange(site.FixedCost):
			return invalid(fmt.Sprintf("sites[%d].fixed_cost", i), "the fixed cost of site %q must be a number from 0 to %g", site.ID, maxNumber)
		case !inRange(site.HandlingCost):
			return invalid(fmt.Sprintf("sites[%d].handling_cost", i), "the handling cost of site %q must be a number from 0 to %g", site.ID, maxNumber)
		case site.State != Optional && site.State != MustOpen && site.State != Excluded:
			return invalid(fmt.Sprintf("sites[%d].state", i), "site %q has the unknown state %q", site.ID, site.State)
		}
	}
	return nil
}

func (p *Problem) checkClients() error {
	seen, sites := make(map[string]bool, len(p.Clients)), p.siteRows()
	var total Amount
	for i, client := range p.Clients {
		if err := p.checkPlace("client", i, client.ID, client.At, seen); err != nil {
			return err
		}
		if client.Demand < 0 {
			return invalid(fmt.Sprintf("clients[%d].demand", i), "client %q has a negative demand", client.ID)
		}
		if client.Demand > MaxAmount-total {
			return invalid("clients", "the demands add up to more than %s; use a larger unit", MaxAmount.Grouped())
		}
		total += client.Demand
		if _, known := sites[client.PinnedTo]; client.PinnedTo != "" && !known {
			return invalid(fmt.Sprintf("clients[%d].pinned_to", i), "client %q is pinned to %q, which is not a site", client.ID, client.PinnedTo)
		}
	}
	return nil
}

func (p *Problem) siteRows() map[string]int {
	rows := make(map[string]int, len(p.Sites))
	for row, site := range p.Sites {
		rows[site.ID] = row
	}
	return rows
}

// Check reports an [*InputError] if an option is out of range.
func (o Options) Check() error {
	switch {
	case o.Method != "" && !slices.Contains(Methods(), o.Method):
		var names []string
		for _, method := range Methods() {
			names = append(names, string(method))
		}
		return invalid("method", "%q is no method; use one of %s", o.Method, strings.Join(names, ", "))
	case !inRange(o.Epsilon) || o.Epsilon > 1:
		return invalid("epsilon", "epsilon must be above 0 and at most 1")
	case o.TimeLimit < 0:
		return invalid("time_limit", "the time limit must not be negative")
	case o.Iterations < 0:
		return invalid("iterations", "the number of iterations must not be negative")
	case o.Threads < 0 || o.Threads > maxThreads:
		return invalid("threads", "the number of threads must be from 0 (all cores) to %d", maxThreads)
	}
	return nil
}
