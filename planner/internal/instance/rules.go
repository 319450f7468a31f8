package instance

// Rules are the limits on a tour other than its load. Every part of the solver
// that changes a tour asks here. A zero limit is no limit.
type Rules struct {
	MaxStops  int
	MaxLength float64
}

// Allow says whether a tour with that many stops and that length may be driven.
func (r Rules) Allow(stops int, length float64) bool {
	return (r.MaxStops == 0 || stops <= r.MaxStops) && (r.MaxLength == 0 || length <= r.MaxLength*(1+1e-12))
}
