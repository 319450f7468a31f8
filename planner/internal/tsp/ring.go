package tsp

// ring is a cyclic order of places that remembers its reversals.
type ring struct {
	order, position []int
	reversals       []reversal
}

type reversal struct{ first, count int }

func (r *ring) next(place int) int { return r.order[(r.position[place]+1)%len(r.order)] }

func (r *ring) previous(place int) int {
	return r.order[(r.position[place]+len(r.order)-1)%len(r.order)]
}

// reverse turns round the stretch from one place forward to another, or the rest
// of the ring if that is shorter, which gives the same edges.
func (r *ring) reverse(from, to int) {
	n := len(r.order)
	if count := (r.position[to]-r.position[from]+n)%n + 1; count <= n/2 {
		r.reverseAt(r.position[from], count)
	} else {
		r.reverseAt(r.position[to]+1, n-count)
	}
}

func (r *ring) reverseAt(first, count int) {
	r.reversals = append(r.reversals, reversal{first, count})
	r.flip(first, count)
}

// undoTo takes back all but the first count reversals.
func (r *ring) undoTo(count int) {
	for i := len(r.reversals) - 1; i >= count; i-- {
		r.flip(r.reversals[i].first, r.reversals[i].count)
	}
	r.reversals = r.reversals[:count]
}

func (r *ring) flip(first, count int) {
	n := len(r.order)
	for low, high := first, first+count-1; low < high; low, high = low+1, high-1 {
		i, j := low%n, high%n
		r.order[i], r.order[j] = r.order[j], r.order[i]
		r.position[r.order[i]], r.position[r.order[j]] = i, j
	}
}
