package bifactor

import (
	"context"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/tsp"
)

// buildTours is step 3: one tour for each cluster, from its site.
func buildTours(ctx context.Context, in *instance.Instance, clusters []group, sites []int, optimise bool) []instance.Tour {
	tours := make([]instance.Tour, len(clusters))
	for i, cluster := range clusters {
		tours[i] = doubleTree(in, cluster, sites[i])
		if optimise && ctx.Err() == nil {
			tours[i] = tsp.Improve(ctx, in, tours[i])
		}
	}
	return tours
}

// doubleTree walks round the cluster's tree, which visits its clients in a ring
// no longer than twice the tree. The paper enters the ring at the node nearest
// the site; entering it at the cheapest point costs no more than that.
func doubleTree(in *instance.Instance, cluster group, site int) instance.Tour {
	var ring []instance.Stop
	cluster.walk(func(v *node) {
		stop := instance.Stop{Client: v.place}
		for _, child := range v.children {
			if len(child.children) == 0 {
				stop.Amount += child.demand
			}
		}
		if stop.Amount > 0 {
			ring = append(ring, stop)
		}
	})
	return in.Rotate(instance.Tour{Site: site, Stops: ring})
}
