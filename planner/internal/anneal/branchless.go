package anneal

import "math"

// tagMask covers the position of any visit in a tour, and the number of any visit.
const tagMask = 1<<16 - 1

// tagged packs a value and a small tag into an integer that sorts as the value
// does, so that min finds both without a branch. The value keeps 11 digits.
func tagged(value float64, tag int) int64 {
	bits := int64(math.Float64bits(value))
	return (bits^bits>>63&math.MaxInt64)&^tagMask | int64(tag)
}

func untagged(bits int64) float64 {
	return math.Float64frombits(uint64(bits ^ bits>>63&math.MaxInt64))
}

// one is 1 for true and 0 for false. It compiles to no branch.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
