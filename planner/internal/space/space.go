// Package space measures distances between numbered places, and answers
// nearest-place questions without an n² table.
package space

import "math"

// earthRadius is the mean radius of WGS 84, in kilometres.
const earthRadius = 6371.0088

type kind int

const (
	plane kind = iota
	planeHundredths
	sphere
	table
)

// Space holds places numbered from zero.
type Space struct {
	kind kind
	// points lie in the plane z = 0, or on the unit sphere.
	points [][3]float64
	// stretch times the straight line between two points never exceeds their distance.
	stretch float64
	matrix  []float64
	rows    []int
	stride  int
}

// Plane measures straight lines between (x, y) points.
func Plane(points [][2]float64) *Space {
	s := &Space{kind: plane, stretch: 1, points: make([][3]float64, len(points))}
	for i, p := range points {
		s.points[i] = [3]float64{p[0], p[1], 0}
	}
	return s
}

// PlaneHundredths measures 100 times the straight line, rounded up.
func PlaneHundredths(points [][2]float64) *Space {
	s := Plane(points)
	s.kind, s.stretch = planeHundredths, 100
	return s
}

// Sphere measures kilometres between (longitude, latitude) points, times detour.
func Sphere(points [][2]float64, detour float64) *Space {
	s := &Space{kind: sphere, stretch: earthRadius * detour, points: make([][3]float64, len(points))}
	for i, p := range points {
		sinLon, cosLon := math.Sincos(p[0] * math.Pi / 180)
		sinLat, cosLat := math.Sincos(p[1] * math.Pi / 180)
		s.points[i] = [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
	}
	return s
}

// Table reads distances from a square matrix of the given size, row by row.
func Table(matrix []float64, size int) *Space {
	return &Space{kind: table, matrix: matrix, stride: size, rows: Range(0, size), points: make([][3]float64, size)}
}

// Range lists the places from first up to, but not including, end.
func Range(first, end int) []int {
	places := make([]int, end-first)
	for i := range places {
		places[i] = first + i
	}
	return places
}

// Select gives the space of the listed places, numbered in that order.
func (s *Space) Select(places []int) *Space {
	selected := *s
	selected.points, selected.rows = make([][3]float64, len(places)), nil
	for i, place := range places {
		selected.points[i] = s.points[place]
		if s.kind == table {
			selected.rows = append(selected.rows, s.rows[place])
		}
	}
	return &selected
}

// Size is the number of places.
func (s *Space) Size() int { return len(s.points) }

// Metric says whether distances are known to be symmetric and to obey the
// triangle inequality.
func (s *Space) Metric() bool { return s.kind != table }

// Distance is the length of the way from one place to another.
func (s *Space) Distance(from, to int) float64 {
	if s.kind == table {
		if from == to {
			return 0
		}
		return s.matrix[s.rows[from]*s.stride+s.rows[to]]
	}
	a, b := &s.points[from], &s.points[to]
	dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	// The conversions forbid a fused multiply-add, which could change a rounding up.
	line := math.Sqrt(float64(dx*dx) + float64(dy*dy) + float64(dz*dz))
	switch s.kind {
	case planeHundredths:
		return math.Ceil(100 * line)
	case sphere:
		return 2 * s.stretch * math.Asin(min(1, line/2))
	default:
		return line
	}
}

// Span is the mean of the distances there and back.
func (s *Space) Span(a, b int) float64 {
	if s.kind == table {
		return (s.Distance(a, b) + s.Distance(b, a)) / 2
	}
	return s.Distance(a, b)
}

// Closure gives the greatest metric that nowhere exceeds the distances. It
// takes cubic time.
func (s *Space) Closure() *Space {
	n := s.Size()
	shortest := make([]float64, n*n)
	for a := range n {
		for b := range n {
			shortest[a*n+b] = min(s.Distance(a, b), s.Distance(b, a))
		}
	}
	for via := range n {
		onward := shortest[via*n : (via+1)*n]
		for a := range n {
			row := shortest[a*n : (a+1)*n]
			first := row[via]
			for b, second := range onward {
				if first+second < row[b] {
					row[b] = first + second
				}
			}
		}
	}
	return Table(shortest, n)
}
