package space

import "math"

const noGroup = -1

// Priced is an index whose items each carry a price.
type Priced struct {
	index  *Index
	prices []float64
	// floor is the least price in each cell.
	floor []float64
	// groups label the items, and cellGroups the cells whose items share a label.
	groups, cellGroups []int
}

// Priced attaches a price to each item. An infinite price hides an item.
func (x *Index) Priced(prices []float64) *Priced {
	p := &Priced{index: x, prices: prices, floor: make([]float64, len(x.cells))}
	for at := len(x.cells) - 1; at >= 0; at-- {
		c := &x.cells[at]
		if !c.leaf() {
			p.floor[at] = min(p.floor[c.left], p.floor[c.right])
			continue
		}
		p.floor[at] = math.Inf(1)
		for _, item := range x.order[c.first:c.end] {
			p.floor[at] = min(p.floor[at], prices[item])
		}
	}
	return p
}

func (p *Priced) setGroups(groups []int) {
	x := p.index
	p.groups, p.cellGroups = groups, make([]int, len(x.cells))
	for at := len(x.cells) - 1; at >= 0; at-- {
		c := &x.cells[at]
		group := groups[x.order[c.first]]
		if c.leaf() {
			for _, item := range x.order[c.first:c.end] {
				if groups[item] != group {
					group = noGroup
				}
			}
		} else if p.cellGroups[c.left] != group || p.cellGroups[c.right] != group {
			group = noGroup
		}
		p.cellGroups[at] = group
	}
}

type query struct {
	place, skipGroup int
	rate             float64
	item             int
	value            float64
}

// Cheapest finds the item with the least rate × span + price, if that is below
// limit. Otherwise it returns -1 and the limit.
func (p *Priced) Cheapest(place int, rate, limit float64) (item int, value float64) {
	return p.cheapestOutside(noGroup, place, rate, limit)
}

func (p *Priced) cheapestOutside(group, place int, rate, limit float64) (item int, value float64) {
	q := query{place: place, skipGroup: group, rate: rate, item: -1, value: limit}
	if len(p.floor) > 0 {
		p.descend(&q, 0)
	}
	return q.item, q.value
}

func (p *Priced) descend(q *query, at int) {
	skipping := q.skipGroup != noGroup
	if skipping && p.cellGroups[at] == q.skipGroup {
		return
	}
	x := p.index
	c := &x.cells[at]
	if c.leaf() {
		for _, item := range x.order[c.first:c.end] {
			if p.prices[item] >= q.value || skipping && p.groups[item] == q.skipGroup {
				continue
			}
			if value := q.rate*x.space.Span(q.place, x.places[item]) + p.prices[item]; value < q.value {
				q.item, q.value = item, value
			}
		}
		return
	}
	near, far := c.left, c.right
	nearValue := q.rate*x.reach(q.place, near) + p.floor[near]
	farValue := q.rate*x.reach(q.place, far) + p.floor[far]
	if farValue < nearValue {
		near, far, nearValue, farValue = far, near, farValue, nearValue
	}
	if nearValue < q.value {
		p.descend(q, near)
	}
	if farValue < q.value {
		p.descend(q, far)
	}
}
