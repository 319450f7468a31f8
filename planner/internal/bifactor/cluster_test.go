package bifactor

import (
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

var epsilons = []float64{1, 0.75, 0.5, 0.3, 0.1, 0.01}

// Small demands make long paths in a cluster, and large ones split clients.
func sample(seed uint64) (*instance.Instance, float64) {
	shape := tiny.Shape{Clients: 60, Sites: 8, Demand: []int64{1, 4, 20, 150}[seed%4], Vehicle: 60}
	return tiny.Instance(seed, shape), epsilons[seed/4%uint64(len(epsilons))]
}

func pair(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }

func treeEdges(in *instance.Instance, tree *instance.Tree) map[[2]int]bool {
	edges := map[[2]int]bool{}
	for _, edge := range tree.Edges {
		if edge.B == space.Root {
			edge.B = in.Place(tree.Site[edge.A])
		}
		edges[pair(edge.A, edge.B)] = true
	}
	return edges
}

// inspect gives a cluster's edges between different places, and its deliveries.
func inspect(cluster group) (edges [][2]int, stops []instance.Stop) {
	cluster.walk(func(v *node) {
		if len(v.children) == 0 {
			stops = append(stops, instance.Stop{Client: v.place, Amount: v.demand})
		}
		for _, child := range v.children {
			if child.place != v.place {
				edges = append(edges, pair(v.place, child.place))
			}
		}
	})
	return edges, stops
}

func TestClusteringLemma(t *testing.T) {
	for seed := range uint64(2000) {
		in, epsilon := sample(seed)
		tree, limit := in.SpanningTree(), ClusterLimit(in.Vehicle, epsilon)
		unused, delivered, keeps := treeEdges(in, tree), make([]int64, in.Clients()), map[int]bool{}
		for _, c := range cluster(in, tree, limit) {
			edges, stops := inspect(c)
			for _, edge := range edges {
				if !unused[edge] {
					t.Fatalf("seed %d: edge %v is outside the tree or in two clusters", seed, edge)
				}
				delete(unused, edge)
			}
			for _, stop := range stops {
				delivered[stop.Client] += stop.Amount
				if !slices.Contains(c.places(), stop.Client) {
					t.Fatalf("seed %d: client %d is not in its cluster's tree", seed, stop.Client)
				}
				if demand := in.Demand[stop.Client]; demand <= limit && stop.Amount != demand {
					t.Fatalf("seed %d: a demand of %d was split under a limit of %d", seed, demand, limit)
				}
			}
			if load := (instance.Tour{Stops: stops}).Load(); load != c.demand || load < 1 || load > limit {
				t.Fatalf("seed %d: a cluster holds %d and says %d, under a limit of %d", seed, load, c.demand, limit)
			}
			if c.site < 0 && float64(c.demand) < epsilon*float64(in.Vehicle)/2 {
				t.Fatalf("seed %d: a small cluster of %d has no site", seed, c.demand)
			}
			sites := slices.DeleteFunc(c.places(), func(place int) bool { return place < in.Clients() })
			if c.site >= 0 && (keeps[c.site] || !slices.Equal(sites, []int{in.Place(c.site)})) {
				t.Fatalf("seed %d: site %d keeps two clusters, or is not the one site in its cluster's tree", seed, c.site)
			}
			keeps[c.site] = true
		}
		if !slices.Equal(delivered, in.Demand) {
			t.Fatalf("seed %d: the clusters hold %v of the demands %v", seed, delivered, in.Demand)
		}
	}
}

func TestDoubleTreeCostsAtMostTwiceTheTreeAndItsLink(t *testing.T) {
	for seed := range uint64(500) {
		in, epsilon := sample(seed)
		for i, c := range cluster(in, in.SpanningTree(), ClusterLimit(in.Vehicle, epsilon)) {
			site := i % in.Sites()
			var spans []float64
			for _, place := range c.places() {
				spans = append(spans, in.Space.Span(place, in.Place(site)))
			}
			length := slices.Min(spans)
			edges, _ := inspect(c)
			for _, edge := range edges {
				length += in.Space.Span(edge[0], edge[1])
			}
			if tour := doubleTree(in, c, site); tour.Load() != c.demand || !tiny.AtMost(in.Length(tour), 2*length) {
				t.Fatalf("seed %d: a tour carries %d of %d, and is %v long for a tree of %v", seed, tour.Load(), c.demand, in.Length(tour), length)
			}
		}
	}
}

func TestClusterLimitIsWholeAndWithinTheVehicle(t *testing.T) {
	for _, c := range []struct {
		vehicle int64
		epsilon float64
		want    int64
	}{{100, 0.29, 29}, {7, 0.5, 3}, {7, 0.01, 1}, {1e18 - 1, 1, 1e18 - 1}} {
		if got := ClusterLimit(c.vehicle, c.epsilon); got != c.want {
			t.Errorf("%v of %d is %d, want %d", c.epsilon, c.vehicle, got, c.want)
		}
	}
}
