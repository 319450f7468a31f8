package bifactor

import (
	"context"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/highs"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// exactArcs is the size, in clients × sites, up to which facility location is
// solved exactly. Only tests change it.
var exactArcs = 2000

const (
	// The local search starts from the sites that a relaxation suggests after this
	// many steps, and may do this much work for each customer.
	relaxationSteps, searchWork           = 200, 400_000
	hastyRelaxationSteps, hastySearchWork = 60, 2000
)

// assign is step 2: it gives each cluster a site.
func assign(ctx context.Context, in *instance.Instance, clusters []group, options Options, result *Result) ([]int, error) {
	// Weighted so, the cost of a whole cluster is 2·c(S, w). That is the objective
	// of the integer program, and twice that of the LP.
	whole := customers(clusters, func(demand int64) float64 { return 2 / float64(demand) })
	assignment := facility.New(in, whole, in.Opening)

	share := 0.8
	if options.Assignment == ByProgram {
		share = 0.3
	}
	choosing, cancel := clock.Share(ctx, share)
	defer cancel()
	var open []bool
	switch options.Assignment {
	case OnClients:
		solution, bound, err := locateClients(choosing, in)
		if err != nil {
			return nil, err
		}
		open, result.FacilityCost, result.FacilityBound = solution.Open, solution.Cost, bound
	case OnClusters:
		merged := customers(clusters, func(int64) float64 { return 2 / float64(in.Vehicle) })
		open = locate(choosing, facility.New(in, merged, freeAfterClustering(in, clusters)), options.Hasty).Open
	case ByProgram:
		start := locate(choosing, assignment, false).Round()
		sites, stretch, err := assignment.AssignWhole(ctx, start)
		result.Stretch = stretch
		return sites, err
	}
	for _, cluster := range clusters {
		if cluster.site >= 0 {
			open[cluster.site] = true
		}
	}
	return assignment.Assign(ctx, open).Round(), nil
}

func customers(clusters []group, weight func(demand int64) float64) []facility.Customer {
	list := make([]facility.Customer, len(clusters))
	for i, cluster := range clusters {
		list[i] = facility.Customer{Places: cluster.places(), Demand: cluster.demand, Weight: weight(cluster.demand)}
	}
	return list
}

// freeAfterClustering gives the opening costs with the sites of step 1 free.
func freeAfterClustering(in *instance.Instance, clusters []group) []float64 {
	opening := slices.Clone(in.Opening)
	for _, cluster := range clusters {
		if cluster.site >= 0 {
			opening[cluster.site] = 0
		}
	}
	return opening
}

func locate(ctx context.Context, problem *facility.Problem, hasty bool) *facility.Solution {
	steps, work := relaxationSteps, int64(searchWork)
	if hasty {
		steps, work = hastyRelaxationSteps, hastySearchWork
	}
	return problem.Locate(ctx, steps, work*int64(len(problem.Customers)))
}

func locateClients(ctx context.Context, in *instance.Instance) (solution *facility.Solution, bound float64, err error) {
	problem := facility.New(in, facility.Clients(in), in.Opening)
	solution = locate(ctx, problem, false)
	if in.Clients()*in.Sites() > exactArcs || !highs.Available() {
		return solution, 0, nil
	}
	return problem.Exact(ctx, solution)
}
