package planner

// Problem is one network to plan. Its JSON form is stable, so a stored problem
// can be solved or verified again. The order of clients and sites has no effect
// on the plan.
type Problem struct {
	Clients   []Client  `json:"clients"`
	Sites     []Site    `json:"sites"`
	Vehicle   Vehicle   `json:"vehicle"`
	Costs     Costs     `json:"costs"`
	Distances Distances `json:"distances"`
	Rules     Rules     `json:"rules,omitzero"`
	// Previous holds tours for the search to start from: see [Plan.Start]. They may be stale:
	// unknown clients and sites are dropped, and new clients are inserted.
	Previous  []Tour    `json:"previous,omitempty"`
	Stability Stability `json:"stability,omitzero"`
}

// Point is a location. In a geographic problem X is the longitude and Y the
// latitude, in WGS 84 degrees.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Client is a place with a demand per delivery round. A client with no demand
// is not visited.
type Client struct {
	ID     string `json:"id"`
	Name   string `json:"name,omitempty"`
	At     Point  `json:"at"`
	Demand Amount `json:"demand"`
	// PinnedTo is the id of the only site that may serve the client, if any.
	PinnedTo string `json:"pinned_to,omitempty"`
	// SwitchedOff leaves the client out, as if it had no demand.
	SwitchedOff bool   `json:"switched_off,omitempty"`
	Extra       []Cell `json:"extra,omitempty"`
}

// wanted is what a plan must deliver.
func (c Client) wanted() Amount {
	if c.SwitchedOff {
		return 0
	}
	return c.Demand
}

// Cell is a value from one of the user's own columns. It has no effect on the plan.
type Cell struct {
	Column string `json:"column"`
	Value  string `json:"value"`
}

// Site is a candidate depot, with a capacity per round and a fixed cost per
// cost period.
type Site struct {
	ID        string    `json:"id"`
	Name      string    `json:"name,omitempty"`
	At        Point     `json:"at"`
	Capacity  Amount    `json:"capacity"`
	FixedCost float64   `json:"fixed_cost"`
	State     SiteState `json:"state,omitempty"`
	// HandlingCost is the cost of one unit of demand that passes through the site.
	HandlingCost float64 `json:"handling_cost,omitempty"`
	Extra        []Cell  `json:"extra,omitempty"`
}

// SiteState says whether the planner may choose to open a site.
type SiteState string

// The states of a site.
const (
	Optional SiteState = ""
	MustOpen SiteState = "must_open"
	Excluded SiteState = "excluded"
)

// Vehicle limits every tour. A zero MaxStops, MaxDistance or MaxDuration is no limit.
type Vehicle struct {
	Capacity    Amount  `json:"capacity"`
	MaxStops    int     `json:"max_stops,omitempty"`
	MaxDistance float64 `json:"max_distance,omitempty"`
	// MaxDuration is in hours, and counts driving, service and the way back.
	MaxDuration float64 `json:"max_duration,omitempty"`
	// ServiceTime is the hours spent at each stop.
	ServiceTime float64 `json:"service_time,omitempty"`
}

// Rules limit the network as a whole. A zero is no limit.
type Rules struct {
	// MinSites and MaxSites limit the number of open sites, those that must open
	// included. Any other site counts as open only if it has a tour.
	MinSites int `json:"min_sites,omitempty"`
	MaxSites int `json:"max_sites,omitempty"`
	// MaxReach is the greatest distance from a site to a client that it serves,
	// measured directly and not along the tour.
	MaxReach float64 `json:"max_reach,omitempty"`
	// Overload is the share of its capacity that a site may exceed it by: 0.1
	// allows a tenth more. Zero allows none.
	Overload float64 `json:"overload,omitempty"`
}

// Costs prices the driving.
type Costs struct {
	// PerDistance is the cost of one unit of distance: a kilometre, in a
	// geographic problem.
	PerDistance float64 `json:"per_distance"`
	// PerHour is the cost of an hour of driving or service.
	PerHour float64 `json:"per_hour,omitempty"`
	// PerTour is the cost of sending out one vehicle once.
	PerTour float64 `json:"per_tour"`
	// Rounds is how often the tours are driven in the period that the fixed
	// costs cover. It must be above zero.
	Rounds float64 `json:"rounds"`
}

// Distances says how far it is from one place to another.
type Distances struct {
	Metric Metric `json:"metric"`
	// Detour multiplies a [GreatCircle] distance. Zero means [DefaultDetour].
	Detour float64 `json:"detour,omitempty"`
	// Matrix holds the distances of [FromMatrix], row by row, from the row's
	// place to the column's. Places are the sites and then the clients, each in
	// the problem's order. It need be neither symmetric nor metric, and may hold
	// [NoRoad].
	Matrix []float64 `json:"matrix,omitempty"`
	// Durations holds hours of driving, laid out as Matrix is. It is optional.
	Durations []float64 `json:"durations,omitempty"`
	// Speed is the distance driven in an hour, where there are no Durations. With
	// neither, a plan has no times, and no rule or cost may depend on time.
	Speed float64 `json:"speed,omitempty"`
}

// NoRoad stands in [Distances.Matrix] for a leg that cannot be driven.
const NoRoad = -1

// Metric names a way to measure distance.
type Metric string

// The ways to measure distance.
const (
	// GreatCircle is kilometres over the earth's surface, times a detour factor.
	GreatCircle Metric = "great_circle"
	// Euclidean is the straight line between planar points.
	Euclidean Metric = "euclidean"
	// EuclideanHundredths is 100 times the straight line, rounded up, as in the
	// Prins and Schneider benchmarks.
	EuclideanHundredths Metric = "euclidean_hundredths"
	// FromMatrix reads [Distances.Matrix].
	FromMatrix Metric = "matrix"
)

// DefaultDetour is a typical ratio of road distance to the great circle.
const DefaultDetour = 1.3
