package instance

import "github.com/depotplan/depotplan/planner/internal/space"

// Rules limit a tour's stops, and its length in the instance's own space. A zero
// limit is no limit.
type Rules struct {
	MaxStops  int
	MaxLength float64
}

// Allow says whether a tour with that many stops and that length may be driven.
func (r Rules) Allow(stops int, length float64) bool {
	return (r.MaxStops == 0 || stops <= r.MaxStops) && (r.MaxLength == 0 || Within(length, r.MaxLength))
}

// Within says whether a sum keeps to its limit, but for rounding.
func Within(sum, limit float64) bool { return sum <= limit*(1+1e-12) }

// Limit caps a measure other than the one that costs follow, such as time.
type Limit struct {
	// Space numbers the places as the instance does.
	Space *space.Space
	// PerStop is what each stop adds to a tour's legs.
	PerStop float64
	Most    float64
}

// Keeps says whether the tour is within the limit.
func (in *Instance) Keeps(limit Limit, tour Tour) bool {
	return Within(in.measure(limit.Space, tour)+limit.PerStop*float64(len(tour.Stops)), limit.Most)
}

// Allows says whether the tour keeps the rules and every limit. It leaves out
// loads, and which site may serve which client.
func (in *Instance) Allows(tour Tour) bool {
	for _, limit := range in.Limits {
		if !in.Keeps(limit, tour) {
			return false
		}
	}
	return in.Rules.Allow(len(tour.Stops), in.Length(tour))
}

// Reaches says whether the client is near enough to the site. A negative distance
// is a missing road.
func (in *Instance) Reaches(client, site int) bool {
	if in.Reach == nil {
		return true
	}
	distance := in.Reach.Space.Distance(in.Place(site), client)
	return distance >= 0 && Within(distance, in.Reach.Most)
}

// Bars says whether any rule but a pin might keep a site from serving a client.
func (in *Instance) Bars() bool {
	return in.Reach != nil || in.Rules.MaxLength > 0 || in.Limits != nil
}

// Serves says whether the site may serve the client on a tour of its own, pins aside.
func (in *Instance) Serves(client, site int) bool {
	return !in.Bars() || in.Reaches(client, site) && in.Allows(Tour{site, []Stop{{Client: client}}})
}

// Plain gives the instance as the paper knows it: with no rules and no handling.
// None of its plans costs more than it does in the original.
func (in *Instance) Plain() *Instance {
	plain := *in
	plain.Rules, plain.Limits, plain.Reach, plain.Quota, plain.Handling = Rules{}, nil, nil, nil, nil
	return &plain
}
