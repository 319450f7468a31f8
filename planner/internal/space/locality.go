package space

import (
	"cmp"
	"slices"
)

// Locality orders the positions of a list of places so that halving the order,
// again and again, gives compact groups.
func (s *Space) Locality(places []int) []int {
	order := s.Index(places).Order()
	if s.kind == table {
		s.bisect(order, places, make([]float64, len(places)))
	}
	return order
}

// bisect needs no coordinates: it sorts by how much nearer a place is to one of two
// far-apart places than to the other.
func (s *Space) bisect(items, places []int, keys []float64) {
	if len(items) <= 2 {
		return
	}
	farthest := func(from int) int {
		return places[slices.MaxFunc(items, func(a, b int) int { return cmp.Compare(s.Span(from, places[a]), s.Span(from, places[b])) })]
	}
	one := farthest(places[items[0]])
	other := farthest(one)
	for _, item := range items {
		near, far := s.Span(places[item], one), s.Span(places[item], other)
		keys[item] = near*near - far*far
	}
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	s.bisect(items[:len(items)/2], places, keys)
	s.bisect(items[len(items)/2:], places, keys)
}
