package space

import (
	"cmp"
	"math"
	"slices"
)

const leafSize = 8

// Index is a k-d tree over some places of a space. Its items are positions in
// the list it was built from. Over a matrix it is a single leaf. Once built it
// is read-only, and safe for concurrent use.
type Index struct {
	space  *Space
	places []int
	order  []int
	cells  []cell
}

// cell covers order[first:end]. Its children follow it in the slice of cells.
type cell struct {
	low, high   [3]float64
	first, end  int
	left, right int
}

func (c *cell) leaf() bool { return c.left == 0 }

// Index builds a tree over the places.
func (s *Space) Index(places []int) *Index {
	x := &Index{space: s, places: places, order: Range(0, len(places))}
	if len(places) > 0 {
		x.split(0, len(places))
	}
	return x
}

// Order lists the items so that near ones tend to be adjacent.
func (x *Index) Order() []int { return x.order }

func (x *Index) point(item int) *[3]float64 { return &x.space.points[x.places[item]] }

func (x *Index) split(first, end int) int {
	items := x.order[first:end]
	c := cell{first: first, end: end, low: *x.point(items[0]), high: *x.point(items[0])}
	for _, item := range items {
		for axis, value := range x.point(item) {
			c.low[axis], c.high[axis] = min(c.low[axis], value), max(c.high[axis], value)
		}
	}
	at := len(x.cells)
	x.cells = append(x.cells, c)
	if len(items) <= leafSize || x.space.kind == table {
		return at
	}
	widest := 0
	for axis := range c.low {
		if c.high[axis]-c.low[axis] > c.high[widest]-c.low[widest] {
			widest = axis
		}
	}
	x.halve(items, widest)
	middle := first + len(items)/2
	left, right := x.split(first, middle), x.split(middle, end)
	x.cells[at].left, x.cells[at].right = left, right
	return at
}

// halve puts the lower half of the items along the axis before the upper half.
func (x *Index) halve(items []int, axis int) {
	middle := len(items) / 2
	for low, high := 0, len(items)-1; low < high; {
		pivot := x.point(items[(low+high)/2])[axis]
		i, j := low, high
		for i <= j {
			for x.point(items[i])[axis] < pivot {
				i++
			}
			for x.point(items[j])[axis] > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if middle > j {
			low = i
		}
		if middle < i {
			high = j
		}
	}
}

// reach never exceeds the span from the place to any item in the cell.
func (x *Index) reach(place, at int) float64 {
	p, c := &x.space.points[place], &x.cells[at]
	var sum float64
	for axis := range p {
		if gap := c.low[axis] - p[axis]; gap > 0 {
			sum += gap * gap
		} else if gap := p[axis] - c.high[axis]; gap > 0 {
			sum += gap * gap
		}
	}
	return x.space.stretch * math.Sqrt(sum)
}

// Neighbour is an item and its span from the place asked about.
type Neighbour struct {
	Item int
	Span float64
}

// Nearest lists up to count items by rising span from the place. It reuses buffer.
func (x *Index) Nearest(place, count int, buffer []Neighbour) []Neighbour {
	found := buffer[:0]
	if count == 0 || len(x.cells) == 0 {
		return found
	}
	if count < len(x.places)/4 {
		return x.nearest(place, count, 0, found)
	}
	for item, other := range x.places {
		found = append(found, Neighbour{item, x.space.Span(place, other)})
	}
	slices.SortFunc(found, func(a, b Neighbour) int { return cmp.Or(cmp.Compare(a.Span, b.Span), a.Item-b.Item) })
	return found[:min(count, len(found))]
}

func (x *Index) nearest(place, count, at int, found []Neighbour) []Neighbour {
	c := &x.cells[at]
	if c.leaf() {
		for _, item := range x.order[c.first:c.end] {
			span := x.space.Span(place, x.places[item])
			if len(found) < count {
				found = append(found, Neighbour{})
			} else if span >= found[count-1].Span {
				continue
			}
			i := len(found) - 1
			for ; i > 0 && found[i-1].Span > span; i-- {
				found[i] = found[i-1]
			}
			found[i] = Neighbour{item, span}
		}
		return found
	}
	children := [2]Neighbour{{c.left, x.reach(place, c.left)}, {c.right, x.reach(place, c.right)}}
	if children[1].Span < children[0].Span {
		children[0], children[1] = children[1], children[0]
	}
	for _, child := range children {
		if len(found) < count || child.Span < found[count-1].Span {
			found = x.nearest(place, count, child.Item, found)
		}
	}
	return found
}
