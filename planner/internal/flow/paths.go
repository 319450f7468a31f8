package flow

import "math"

// paths is the state of one run of Dijkstra's algorithm over the sites.
type paths struct {
	label   []float64
	steps   []step
	done    []bool
	reached []int
	settled []int
	heap    []entry
}

// step leads from the previous site by moving a customer between two arcs.
type step struct {
	previous, customer int
	from, to           Arc
}

type entry struct {
	site  int
	label float64
}

func newPaths(sites int) paths {
	p := paths{label: make([]float64, sites), steps: make([]step, sites), done: make([]bool, sites)}
	for site := range p.label {
		p.label[site] = math.Inf(1)
	}
	return p
}

func (p *paths) begin(start int) {
	for _, site := range p.reached {
		p.label[site], p.done[site] = math.Inf(1), false
	}
	p.reached, p.settled, p.heap = p.reached[:0], p.settled[:0], p.heap[:0]
	p.reach(start, 0, step{customer: -1})
}

// cameBy says whether the path to the site ends by moving the customer. Moving it
// on from there can only seem cheaper by rounding, and would pass a large amount
// through a small share, a little at a time.
func (p *paths) cameBy(site, customer int) bool { return p.steps[site].customer == customer }

func (p *paths) improves(site int, label float64) bool {
	return label < p.label[site] && !p.done[site]
}

func (p *paths) reach(site int, label float64, by step) {
	p.label[site], p.steps[site] = label, by
	p.reached = append(p.reached, site)
	at := len(p.heap)
	p.heap = append(p.heap, entry{})
	for ; at > 0 && p.heap[(at-1)/2].label > label; at = (at - 1) / 2 {
		p.heap[at] = p.heap[(at-1)/2]
	}
	p.heap[at] = entry{site, label}
}

// next settles the nearest site whose label is below the limit, or returns -1.
func (p *paths) next(limit float64) (site int, label float64) {
	for len(p.heap) > 0 && p.heap[0].label < limit {
		top := p.pop()
		if !p.done[top.site] {
			p.done[top.site] = true
			p.settled = append(p.settled, top.site)
			return top.site, top.label
		}
	}
	return -1, 0
}

func (p *paths) pop() entry {
	top, size := p.heap[0], len(p.heap)-1
	last, at := p.heap[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && p.heap[child+1].label < p.heap[child].label {
			child++
		}
		if p.heap[child].label >= last.label {
			break
		}
		p.heap[at], at = p.heap[child], child
	}
	p.heap[at] = last
	p.heap = p.heap[:size]
	return top
}
