// Package bifactor is the algorithm of Carrasco Heine, Demleitner and Matuschke,
// "Bifactor Approximation for Location Routing with Vehicle and Facility
// Capacities", with the variants of its section 4.
package bifactor

import (
	"context"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

// Assignment names a way to do step 2.
type Assignment int

// The ways to choose sites and assign clusters.
const (
	// OnClients is section 3 unmodified: facility location on all clients, then
	// the assignment LP and its rounding.
	OnClients Assignment = iota
	// OnClusters runs the local search on clusters, with the sites of step 1 free
	// (4.1, 4.2), then the LP and its rounding.
	OnClusters
	// ByProgram is the integer program of 4.3.
	ByProgram
)

// Options pick a variant.
type Options struct {
	Epsilon    float64
	Assignment Assignment
	// OptimiseTours improves each double-tree tour (4.4).
	OptimiseTours bool
	// Hasty cuts the local search short, for a plan that is only a start.
	Hasty bool
	// Stage, if set, hears of each step as it begins.
	Stage func(name string, done float64)
}

// Result is a plan, and the figures that the theorem speaks of.
type Result struct {
	Tours []instance.Tour
	// TreeWeight is the tree bound, if the distances are metric.
	TreeWeight float64
	// FacilityCost is the cost of the facility-location solution of OnClients, and
	// FacilityBound a lower bound on that problem if HiGHS proved one.
	FacilityCost, FacilityBound float64
	// Stretch is the factor (γ) on the capacities that ByProgram needed.
	Stretch float64
}

// Solve runs the three steps. When ctx ends, each step settles for what it has,
// so there is a plan all the same. Only HiGHS can fail.
func Solve(ctx context.Context, in *instance.Instance, options Options) (*Result, error) {
	stage := options.Stage
	if stage == nil {
		stage = func(string, float64) {}
	}

	stage("Grouping clients", 0)
	tree := in.SpanningTree()
	clusters := cluster(in, tree, ClusterLimit(in.Vehicle, options.Epsilon))
	result := &Result{TreeWeight: tree.Weight}

	stage("Choosing sites", 0.1)
	choosing, cancel := clock.Share(ctx, 0.95)
	defer cancel()
	sites, err := assign(choosing, in, clusters, options, result)
	if err != nil {
		return nil, err
	}

	stage("Building tours", 0.9)
	result.Tours = buildTours(ctx, in, clusters, sites, options.OptimiseTours)
	return result, nil
}

// ClusterLimit is the most that a cluster holds: ε·ū in whole units, and at
// least one.
func ClusterLimit(vehicle int64, epsilon float64) int64 {
	return min(vehicle, max(1, int64(epsilon*float64(vehicle)*(1+1e-15))))
}
