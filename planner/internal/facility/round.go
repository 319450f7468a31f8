package facility

import (
	"math"
	"slices"
)

// split is an edge of the helper graph: a part of a customer's demand at a site.
// Its ends are the site, and the customer numbered after the sites.
type split struct {
	ends   [2]int
	cost   float64
	amount int64
}

func (s *split) other(end int) int { return s.ends[0] + s.ends[1] - end }

// helper is the graph of the customers that several sites share, as the edges at
// each node.
type helper [][]*split

// Round is the paper's Algorithm 2: it gives each customer one of the sites that share it,
// at no more cost, and adds less than one customer to any site's load.
//
// The shares need not be an extreme point. A cycle is cancelled just as a path
// is, which changes no load.
func (s *Solution) Round() []int {
	shares, sites := s.Shares, len(s.Open)
	graph := make(helper, sites+len(shares))
	for customer, parts := range shares {
		for _, part := range parts {
			edge := &split{[2]int{part.Site, sites + customer}, part.Cost, part.Amount}
			graph[sites+customer] = append(graph[sites+customer], edge)
			if len(parts) > 1 {
				graph[part.Site] = append(graph[part.Site], edge)
			}
		}
	}
	for site := range sites {
		for len(graph[site]) > 0 {
			edges, end, cycle := graph.walk(site)
			if !cycle {
				edges, _, _ = graph.walk(end)
			}
			graph.shift(edges)
		}
	}
	assigned := make([]int, len(shares))
	for customer := range assigned {
		assigned[customer] = graph[sites+customer][0].ends[0]
	}
	return assigned
}

// walk follows edges from a site until it closes a cycle, which it returns, or
// ends at a site that is a leaf.
func (g helper) walk(at int) (edges []*split, end int, cycle bool) {
	visited := map[int]int{}
	var last *split
	for {
		if first, ok := visited[at]; ok {
			return edges[first:], at, true
		}
		visited[at] = len(edges)
		next := slices.IndexFunc(g[at], func(edge *split) bool { return edge != last })
		if next < 0 {
			return edges, at, false
		}
		last = g[at][next]
		edges, at = append(edges, last), last.other(at)
	}
}

// shift raises every other edge and lowers the rest until one is empty. It
// compares costs per unit, c(S, w)/d(S), since that is what the LP pays.
func (g helper) shift(edges []*split) {
	var costs [2]float64
	for i, edge := range edges {
		costs[i%2] += edge.cost
	}
	lowered := 0
	if costs[0] <= costs[1] {
		lowered = 1
	}
	amount := int64(math.MaxInt64)
	for i := lowered; i < len(edges); i += 2 {
		amount = min(amount, edges[i].amount)
	}
	for i, edge := range edges {
		if i%2 != lowered {
			edge.amount += amount
		} else if edge.amount -= amount; edge.amount == 0 {
			g.detach(edge, edge.ends[0])
			g.detach(edge, edge.ends[1])
			if rest := g[edge.ends[1]]; len(rest) == 1 {
				g.detach(rest[0], rest[0].ends[0])
			}
		}
	}
}

func (g helper) detach(edge *split, end int) {
	g[end] = slices.DeleteFunc(g[end], func(other *split) bool { return other == edge })
}
