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
	// Previous holds tours for the search to start from. They may be stale:
	// unknown clients and sites are dropped, and new clients are inserted.
	Previous []Tour `json:"previous,omitempty"`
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
}

// SiteState says whether the planner may choose to open a site.
type SiteState string

// The states of a site.
const (
	Optional SiteState = ""
	MustOpen SiteState = "must_open"
	Excluded SiteState = "excluded"
)

// Vehicle limits every tour. A zero MaxStops or MaxDistance is no limit.
type Vehicle struct {
	Capacity    Amount  `json:"capacity"`
	MaxStops    int     `json:"max_stops,omitempty"`
	MaxDistance float64 `json:"max_distance,omitempty"`
}

// Costs prices the driving.
type Costs struct {
	// PerDistance is the cost of one unit of distance: a kilometre, in a
	// geographic problem.
	PerDistance float64 `json:"per_distance"`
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
	// the problem's order. It need be neither symmetric nor metric.
	Matrix []float64 `json:"matrix,omitempty"`
}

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
