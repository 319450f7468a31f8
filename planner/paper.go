package planner

import (
	"context"
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/bifactor"
	"github.com/depotplan/depotplan/planner/internal/bound"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

var variants = map[Method]bifactor.Options{
	Bifactor:            {Assignment: bifactor.OnClients},
	LocalDoubleTree:     {Assignment: bifactor.OnClusters},
	LocalLinKernighan:   {Assignment: bifactor.OnClusters, OptimiseTours: true},
	IntegerDoubleTree:   {Assignment: bifactor.ByProgram},
	IntegerLinKernighan: {Assignment: bifactor.ByProgram, OptimiseTours: true},
}

// byPaper runs one of the paper's methods, with the bounds on a second thread
// if there is one.
func (s *solving) byPaper(ctx context.Context) (*Plan, error) {
	if s.TotalDemand()/bifactor.ClusterLimit(s.Vehicle, s.options.Epsilon) > maxTours {
		return nil, invalid("epsilon", "an epsilon of %v would need more than %s tours; raise it", s.options.Epsilon, (maxTours * Unit).Grouped())
	}
	variant := variants[s.options.Method]
	variant.Epsilon = s.options.Epsilon
	variant.Stage = func(name string, done float64) { s.report(Progress{Stage: name, Done: done}) }

	// A run that fails has no use for its bounds.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var bounds *bound.Bounds
	awaitBounds := func() {}
	if s.options.Threads > 1 {
		awaitBounds = aside(func() { bounds = s.bounds(ctx, 0.9) })
	} else {
		bounds = s.bounds(ctx, 0.3)
	}
	result, err := bifactor.Solve(ctx, s.Plain(), variant)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(result.Tours, func(tour instance.Tour) bool { return !s.Allows(tour) }) {
		return nil, cannotHonour(s.options.Method, "the missing roads of this matrix")
	}
	awaitBounds()

	plan := s.plan(s.options.Method, result.Tours)
	if s.options.Method == Bifactor && s.Space.Metric() {
		bounds.Facility = max(bounds.Facility, result.FacilityBound)
		plan.Guarantee = s.guarantee(plan, result)
	}
	plan.LowerBound = s.lowerBound(bounds)
	if result.Stretch > 1 {
		plan.Notes = append(plan.Notes, fmt.Sprintf("No way was found to fit the groups of clients into the sites, so every capacity was stretched by %.2f%%.", 100*(result.Stretch-1)))
	}
	s.report(Progress{Stage: "Checking the plan", Done: 1, Cost: plan.Cost.Total, Feasible: plan.Feasible})
	return plan, nil
}

func (s *solving) guarantee(plan *Plan, result *bifactor.Result) *Guarantee {
	p, epsilon := s.problem, s.options.Epsilon
	extraStops := -p.fewestStops()
	for _, tour := range plan.Tours {
		extraStops += len(tour.Stops)
	}
	g := &Guarantee{
		Epsilon:     epsilon,
		MaxOverload: Amount(bifactor.ClusterLimit(int64(p.Vehicle.Capacity), epsilon)),
		MaxCost:     s.sunk + p.serviceCost(extraStops) + 4*result.TreeWeight + 2/epsilon*result.FacilityCost,
	}
	g.Met = plan.Cost.Total <= g.MaxCost*(1+1e-9) &&
		!slices.ContainsFunc(plan.Sites, func(site OpenSite) bool { return site.Load-p.mostLoad(Site{Capacity: site.Capacity}) > g.MaxOverload })
	return g
}
