// Package bound computes costs that no plan within the capacities can go below,
// even one that splits deliveries.
package bound

import (
	"context"
	"math"

	"github.com/depotplan/depotplan/planner/internal/clock"
	"github.com/depotplan/depotplan/planner/internal/facility"
	"github.com/depotplan/depotplan/planner/internal/instance"
)

const (
	// closureLimit is the most places for which a matrix is made metric, which
	// takes cubic time.
	closureLimit = 700
	firstSteps   = 250
	laterSteps   = 60
)

// Bounds are each valid on their own.
type Bounds struct {
	// Tree is the bound of Lemma 1.
	Tree float64
	// Facility is at or below the bound of Lemma 2.
	Facility float64
	// Combined is the least cost of the tours as such, plus, for the best share λ
	// found, facility location with (1−λ) of the distance costs and λ times a
	// bound on driving alone.
	Combined float64
}

// Compute returns nil for a matrix too large to make metric. When ctx ends it
// returns weaker bounds that are still valid.
func Compute(ctx context.Context, in *instance.Instance) *Bounds {
	metric := *in.Plain()
	if !in.Space.Metric() {
		if in.Space.Size() > closureLimit {
			return nil
		}
		metric.Space = in.Space.Closure()
	}
	bounds := &Bounds{Tree: metric.SpanningTree().Weight}

	metric.TourCost = 0
	tours := float64(in.TotalDemand()) / float64(in.Vehicle)
	relaxation := facility.New(&metric, facility.Clients(&metric), in.Opening).Relax()
	first, cancel := clock.Share(ctx, 0.4)
	defer cancel()
	best := relaxation.Raise(first, 1, firstSteps)
	bounds.Facility = best + in.TourCost*tours

	second, cancel := clock.Share(ctx, 0.6)
	defer cancel()
	driving := drivingBound(second, &metric)
	// The blend is concave in λ, so it is followed only while it rises.
	for _, blend := range []float64{0.25, 0.5, 0.75, 0.9, 1} {
		value := relaxation.Raise(ctx, 1-blend, laterSteps) + blend*driving
		if value < best {
			break
		}
		best = value
	}
	bounds.Combined = best + in.TourCost*math.Ceil(tours*(1-1e-12))
	return bounds
}
