package tsp

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/space"
)

const (
	candidates   = 8
	maxDepth     = 12
	kicksPerStop = 2
	kickReach    = 30
)

// breadth is how many candidates are tried at the first levels of a move.
var breadth = [...]int{5, 3, 2}

// chain improves a ring by sequences of reversals, on symmetric spans.
type chain struct {
	ring
	space  *space.Space
	near   [][]space.Neighbour
	queue  []int
	queued []bool
	// added holds the edges that the present move has made, which it may not break.
	added [][2]int
}

// linKernighan gives a short order of places 1, 2, … from and back to place 0.
// After the first descent it swaps two stretches of the ring at random, descends
// again, and keeps the result if it is shorter.
func linKernighan(ctx context.Context, s *space.Space) []int {
	n := s.Size()
	c := &chain{ring: ring{order: space.Range(0, n), position: space.Range(0, n)}, space: s, queued: make([]bool, n)}
	index := s.Index(space.Range(0, n))
	for place := range n {
		c.near = append(c.near, index.Nearest(place, candidates+1, nil))
		c.wake(place)
	}
	c.descend(ctx)
	random := rand.New(rand.NewPCG(1, uint64(n)))
	for kick := 0; kick < kicksPerStop*n && ctx.Err() == nil; kick++ {
		c.reversals = c.reversals[:0]
		if loss := c.kick(random); c.descend(ctx) <= loss {
			c.undoTo(0)
		}
	}
	return slices.Concat(c.order[c.position[0]+1:], c.order[:c.position[0]])
}

func (c *chain) wake(places ...int) {
	for _, place := range places {
		if !c.queued[place] {
			c.queued[place], c.queue = true, append(c.queue, place)
		}
	}
}

// descend makes moves from the queued places, and returns the length saved.
func (c *chain) descend(ctx context.Context) (saved float64) {
	for len(c.queue) > 0 && ctx.Err() == nil {
		base := c.queue[len(c.queue)-1]
		c.queue, c.queued[base] = c.queue[:len(c.queue)-1], false
		for _, loose := range [2]int{c.next(base), c.previous(base)} {
			c.added = c.added[:0]
			if gain := c.extend(base, loose, c.space.Span(base, loose)); gain > 0 {
				saved += gain
				c.wake(base)
				break
			}
		}
	}
	return saved
}

// extend continues a move in which the edge from base to loose counts as broken,
// with the given gain so far. It returns the gain of a shorter ring, or leaves
// the ring as it was and returns zero.
func (c *chain) extend(base, loose int, gain float64) float64 {
	depth, tries := len(c.added), 1
	if depth < len(breadth) {
		tries = breadth[depth]
	}
	for _, near := range c.near[loose] {
		if near.Span >= gain || tries == 0 || depth == maxDepth {
			break
		}
		forward := c.next(base) == loose
		joined, freed := near.Item, c.next(near.Item)
		if forward {
			freed = c.previous(joined)
		}
		if joined == base || joined == loose || freed == loose || slices.Contains(c.added, edge(joined, freed)) {
			continue
		}
		tries--
		mark := len(c.reversals)
		if forward {
			c.reverse(loose, freed)
		} else {
			c.reverse(freed, loose)
		}
		c.added = append(c.added[:depth], edge(loose, joined))
		open := gain - near.Span + c.space.Span(joined, freed)
		closed := open - c.space.Span(freed, base)
		if closed <= 1e-10*open {
			closed = c.extend(base, freed, open)
		}
		if closed > 0 {
			c.wake(loose, joined, freed)
			return closed
		}
		c.added = c.added[:depth]
		c.undoTo(mark)
	}
	return 0
}

func edge(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }

// kick swaps two adjacent stretches, and returns the length that this adds.
func (c *chain) kick(random *rand.Rand) float64 {
	n := len(c.order)
	reach := min(kickReach, (n-2)/2)
	start, first, second := random.IntN(n), 1+random.IntN(reach), 1+random.IntN(reach)
	at := func(offset int) int { return c.order[(start+offset)%n] }
	before, a1, a2, b1, b2, after := at(0), at(1), at(first), at(first+1), at(first+second), at(first+second+1)
	c.reverseAt(start+1, first+second)
	c.reverseAt(start+1, second)
	c.reverseAt(start+1+second, first)
	c.wake(before, a1, a2, b1, b2, after)
	span := c.space.Span
	return span(before, b1) + span(b2, a1) + span(a2, after) - span(before, a1) - span(a2, b1) - span(b2, after)
}
