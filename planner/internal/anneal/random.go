package anneal

import "math/bits"

// random is a small, fast generator (wyrand) that the compiler can inline.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below is uniform on 0, …, n−1.
func (r *random) below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

// unit is uniform on [0, 1).
func (r *random) unit() float64 { return float64(int64(r.next()>>11)) / (1 << 53) }
