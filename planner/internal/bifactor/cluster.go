package bifactor

import (
	"cmp"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// node is a node of the preprocessed tree. A leaf carries demand; any other
// node is a site, or the dummy at a client's place.
type node struct {
	place int
	// demand is that of the whole subtree.
	demand   int64
	children []*node
}

// group is a cluster S, as the root of its tree T_S.
type group struct {
	*node
	// site is the site that kept the cluster at the end of step 1 (a member of
	// F₁), or -1 for a cluster that was cut off.
	site int
}

// walk visits the subtree, parents first. A tree can be a path as long as the
// list of clients, which Go's growing stacks allow for.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}

// places lists the places of the subtree's dummies and site.
func (n *node) places() []int {
	var places []int
	n.walk(func(v *node) {
		if len(v.children) > 0 {
			places = append(places, v.place)
		}
	})
	return places
}

// cluster is Algorithm 1: it cuts the spanning tree into clusters of at most
// limit, all but one at each site holding more than half of that.
func cluster(in *instance.Instance, tree *instance.Tree, limit int64) []group {
	neighbours := make([][]int, in.Space.Size())
	for _, edge := range tree.Edges {
		if edge.B == space.Root {
			site := in.Place(tree.Site[edge.A])
			neighbours[site] = append(neighbours[site], edge.A)
		} else {
			neighbours[edge.A] = append(neighbours[edge.A], edge.B)
			neighbours[edge.B] = append(neighbours[edge.B], edge.A)
		}
	}
	var clusters []group
	var relieve func(place, parent int) *node
	relieve = func(place, parent int) *node {
		var children []*node
		if place < in.Clients() {
			children = leaves(place, in.Demand[place], limit)
		}
		for _, next := range neighbours[place] {
			if next != parent {
				if child := relieve(next, place); child.demand > 0 {
					children = append(children, child)
				}
			}
		}
		slices.SortStableFunc(children, func(a, b *node) int { return cmp.Compare(b.demand, a.demand) })
		rest := join(place, children)
		for rest.demand > limit {
			clusters = append(clusters, group{rest.cutOff(limit), -1})
		}
		return rest
	}
	for site := range in.Sites() {
		if rest := relieve(in.Place(site), -1); rest.demand > 0 {
			clusters = append(clusters, group{rest, site})
		}
	}
	return clusters
}

// leaves splits a demand as evenly as whole units allow into parts within limit.
func leaves(client int, demand, limit int64) []*node {
	var parts []*node
	for count := (demand + limit - 1) / limit; count > 0; count-- {
		parts = append(parts, &node{place: client, demand: demand / count})
		demand -= demand / count
	}
	return parts
}

func join(place int, children []*node) *node {
	n := &node{place: place, children: children}
	for _, child := range children {
		n.demand += child.demand
	}
	return n
}

// lookAhead is how many children that do not fit are passed over in filling a
// cluster. It keeps the work linear at a node with very many children.
const lookAhead = 16

// cutOff moves children, the heaviest first and as many as fit, to a new tree
// with a copy of n as its root.
func (n *node) cutOff(limit int64) *node {
	var taken, passed []*node
	seen := 0
	for ; seen < len(n.children) && len(passed) < lookAhead; seen++ {
		if child := n.children[seen]; child.demand <= limit {
			taken, limit = append(taken, child), limit-child.demand
		} else {
			passed = append(passed, child)
		}
	}
	n.children = n.children[seen-len(passed):]
	copy(n.children, passed)
	cut := join(n.place, taken)
	n.demand -= cut.demand
	return cut
}
