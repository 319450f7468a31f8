// Package anneal improves the tours and sites of a small problem by simulated
// annealing. A step removes a few strings of neighbouring visits and reinserts
// them greedily, after Christiaens and Vanden Berghe's SISR. Capacities may be
// exceeded on the way, against fines that adapt; the rules of a tour may not.
//
// Costs here are in units of distance.
package anneal

import (
	"math"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// Visit is a delivery, or a stretch of a tour that stays together.
type Visit struct {
	Demand int64
	Stops  int
	// Pin is the only site that may serve the visit, or instance.AnySite.
	Pin int
}

// Site is a depot, with the capacity that is left for this problem.
type Site struct {
	Capacity int64
	Opening  float64
	// Handling is the cost of a unit of load.
	Handling float64
}

// Model is a problem small enough for a full table of distances. Its nodes are
// the visits and then the sites. Once measured it is read-only.
type Model struct {
	Visits   []Visit
	Sites    []Site
	Vehicle  int64
	TourCost float64
	Rules    instance.Rules
	Quota    *instance.Quota
	// Barred, if set, says by visit and site which may not serve which.
	Barred [][]bool
	// Moving, if set, holds by visit and site a price on the one serving the other.
	Moving [][]float64

	gauges []gauge
	// from[a][b] and to[b][a] are both the distance from a to b.
	from, to [][]float64
	// near lists the visits nearest each node, and nearSites the sites.
	near, nearSites [][]int32
	demand          int64
	// surcharge is added to any excess before it is fined, so that a tiny excess
	// among large amounts is still felt.
	surcharge int64
}

// Measure fills in the distances between nodes. If they are symmetric, each pair
// is asked for once.
func (m *Model) Measure(distance func(from, to int) float64, symmetric bool) {
	nodes := len(m.Visits) + len(m.Sites)
	m.from = square(nodes)
	if m.to = m.from; !symmetric {
		m.to = square(nodes)
	}
	for a := range nodes {
		for b := range nodes {
			if a < b || a > b && !symmetric {
				m.from[a][b] = distance(a, b)
				m.to[b][a] = m.from[a][b]
			}
		}
	}
	m.near, m.nearSites = make([][]int32, nodes), make([][]int32, nodes)
	spans := make([]float64, nodes)
	for node := range nodes {
		for other := range spans {
			spans[other] = m.from[node][other] + m.to[node][other]
		}
		m.near[node] = least(spans[:len(m.Visits)], nearVisits)
		m.nearSites[node] = least(spans[len(m.Visits):], nearSites)
	}
	for _, visit := range m.Visits {
		m.demand += visit.Demand
	}
	m.surcharge = m.demand / int64(len(m.Visits)) / 20
}

func (m *Model) node(site int) int32 { return int32(len(m.Visits) + site) }

func square(size int) [][]float64 {
	cells, rows := make([]float64, size*size), make([][]float64, size)
	for row := range rows {
		rows[row] = cells[row*size : (row+1)*size : (row+1)*size]
	}
	return rows
}

// least lists the positions of the count least values, in rising order.
func least(values []float64, count int) []int32 {
	found, limit := make([]int32, 0, min(count, len(values))), math.Inf(1)
	for position, value := range values {
		if value >= limit {
			continue
		}
		if len(found) < cap(found) {
			found = append(found, 0)
		}
		at := len(found) - 1
		for ; at > 0 && values[found[at-1]] > value; at-- {
			found[at] = found[at-1]
		}
		if found[at] = int32(position); len(found) == cap(found) {
			limit = values[found[len(found)-1]]
		}
	}
	return found
}

// Tour is a site and its visits in order.
type Tour struct {
	Site   int
	Visits []int32
}

// Solution is a set of tours that each fit a vehicle.
type Solution struct {
	Tours []Tour
	instance.Score
}
