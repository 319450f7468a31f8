package export

import "math"

// cutAtAntimeridian splits a path where its shorter way crosses longitude 180,
// as RFC 7946 section 3.1.9 asks. Uncut, such a leg is drawn around the world.
func cutAtAntimeridian(path []position) [][]position {
	var parts [][]position
	part := []position{path[0]}
	for _, to := range path[1:] {
		from := part[len(part)-1]
		switch edge := math.Copysign(180, from[0]); {
		case math.Abs(to[0]-from[0]) <= 180:
		case to[0] == -edge:
			to[0] = edge // The same place, named from this side.
		default:
			along := (edge - from[0]) / (to[0] + 2*edge - from[0])
			latitude := from[1] + along*(to[1]-from[1])
			if from[0] != edge {
				part = append(part, position{edge, latitude})
			}
			if len(part) > 1 {
				parts = append(parts, part)
			}
			part = []position{{-edge, latitude}}
		}
		part = append(part, to)
	}
	return append(parts, part)
}
