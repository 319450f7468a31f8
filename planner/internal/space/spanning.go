package space

// Root stands for the root in an [Edge].
const Root = -1

// Edge joins two items, or item A and the [Root].
type Edge struct {
	A, B   int
	Weight float64
}

// SpanningTree finds a minimum spanning tree over the items and one more node,
// the root, by Borůvka's algorithm. An edge between two items weighs rate ×
// span plus the price of each; an edge to the root weighs toRoot[item].
func (x *Index) SpanningTree(rate float64, prices, toRoot []float64) []Edge {
	n := len(x.places)
	priced := x.Priced(prices)
	parts := partition(Range(0, n+1))
	groups, lightest := make([]int, n), make([]Edge, n+1)
	// An item's lightest edge out of its part only grows heavier as parts merge,
	// so the last answer either still stands or bounds the next from below.
	known := make([]Edge, n)
	tree := make([]Edge, 0, n)
	for len(tree) < n {
		for item := range n {
			groups[item] = parts.find(item)
			lightest[item].A = -1
		}
		rooted := parts.find(n)
		priced.setGroups(groups)
		for item, group := range groups {
			if group != rooted && (lightest[group].A < 0 || toRoot[item] < lightest[group].Weight) {
				lightest[group] = Edge{item, Root, toRoot[item]}
			}
		}
		for item, group := range groups {
			best, last := &lightest[group], &known[item]
			if group == rooted || len(tree) > 0 && last.Weight >= best.Weight {
				continue
			}
			if len(tree) == 0 || last.B < 0 || groups[last.B] == group {
				other, value := priced.cheapestOutside(group, x.places[item], rate, best.Weight-prices[item])
				*last = Edge{item, other, value + prices[item]}
			}
			if last.B >= 0 {
				*best = *last
			}
		}
		for item, group := range groups {
			if item != group || group == rooted {
				continue
			}
			edge := lightest[group]
			other := edge.B
			if other == Root {
				other = n
			}
			if parts.join(edge.A, other) {
				tree = append(tree, edge)
			}
		}
	}
	return tree
}

// partition is a union-find structure: each entry points towards its leader.
type partition []int

func (p partition) find(item int) int {
	for p[item] != item {
		p[item] = p[p[item]]
		item = p[item]
	}
	return item
}

func (p partition) join(a, b int) bool {
	a, b = p.find(a), p.find(b)
	p[min(a, b)] = max(a, b)
	return a != b
}
