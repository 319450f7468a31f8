package store

import (
	"encoding/binary"
	"math"

	"github.com/depotplan/depotplan/planner"
)

// perDegree is the precision of OSRM's own coordinates.
const perDegree = 1e6

// Paths gives the way of each of a plan's tours along the roads. It is nil for a
// plan, or a tour, that is drawn in straight lines.
func (p Plan) Paths() (paths [][]planner.Point) {
	degrees := func(from []byte) float64 { return float64(int32(binary.LittleEndian.Uint32(from))) / perDegree }
	for _, rest := range p.PackedPaths {
		var path []planner.Point
		for ; len(rest) >= 8; rest = rest[8:] {
			path = append(path, planner.Point{X: degrees(rest), Y: degrees(rest[4:])})
		}
		paths = append(paths, path)
	}
	return paths
}

func packPaths(paths [][]planner.Point) (packed [][]byte) {
	for _, path := range paths {
		bytes := make([]byte, 0, 8*len(path))
		for _, at := range path {
			bytes = binary.LittleEndian.AppendUint32(bytes, uint32(int32(math.Round(at.X*perDegree))))
			bytes = binary.LittleEndian.AppendUint32(bytes, uint32(int32(math.Round(at.Y*perDegree))))
		}
		packed = append(packed, bytes)
	}
	return packed
}
