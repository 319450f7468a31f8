package planner

// Plan says which sites to open and which tours to drive. Costs are per cost
// period; amounts and distances are per round.
type Plan struct {
	Method Method `json:"method"`
	// Feasible is false when a site serves more than its capacity and the
	// overload that [Rules] allow.
	Feasible bool    `json:"feasible"`
	Cost     Cost    `json:"cost"`
	Distance float64 `json:"distance"`
	// Duration is the hours of all tours. Like every time in a plan, it is zero if
	// the problem has neither a speed nor durations.
	Duration float64 `json:"duration,omitempty"`
	// LowerBound is nil where no valid bound could be had.
	LowerBound *LowerBound `json:"lower_bound"`
	// Guarantee is set by [Bifactor] alone.
	Guarantee *Guarantee `json:"guarantee,omitempty"`
	// Change is set by a search that had a previous plan.
	Change *Change `json:"change,omitempty"`
	// Sites lists the open sites.
	Sites []OpenSite `json:"sites"`
	// Tours are grouped by site, in the order of Sites.
	Tours []Tour `json:"tours"`
	// Notes are sentences for the reader, such as which demands were split.
	Notes []string `json:"notes,omitempty"`
}

// Cost is a total and its parts.
type Cost struct {
	Total   float64 `json:"total"`
	Opening float64 `json:"opening"`
	// Routing is the cost of tours, distance and time.
	Routing  float64 `json:"routing"`
	Handling float64 `json:"handling,omitempty"`
}

// LowerBound holds costs that no plan within the capacities can go below.
type LowerBound struct {
	// Best is the greatest of the other three.
	Best float64 `json:"best"`
	// Tree ignores capacities: every client must be linked to a site.
	Tree float64 `json:"tree"`
	// Facility ignores detours: every unit rides out and back in a full vehicle.
	Facility float64 `json:"facility"`
	// Combined counts opening costs in full and blends the two views of driving.
	Combined float64 `json:"combined"`
}

// Guarantee is what the paper's theorem promises for one run of [Bifactor].
type Guarantee struct {
	Epsilon float64 `json:"epsilon"`
	// MaxOverload is the most that a site may exceed its capacity by, on top of
	// what [Rules] allow.
	MaxOverload Amount `json:"max_overload"`
	// MaxCost is 4 times the tree bound plus 2/Epsilon times the cost of the
	// facility-location solution that the run used.
	MaxCost float64 `json:"max_cost"`
	Met     bool    `json:"met"`
}

// OpenSite is one row of the load report.
type OpenSite struct {
	ID       string `json:"id"`
	Load     Amount `json:"load"`
	Capacity Amount `json:"capacity"`
	// Overload is how far Load exceeds Capacity, or zero.
	Overload Amount  `json:"overload"`
	Clients  int     `json:"clients"`
	Tours    int     `json:"tours"`
	Distance float64 `json:"distance"`
	Duration float64 `json:"duration,omitempty"`
	Cost     Cost    `json:"cost"`
}

// Tour leaves a site, makes its stops in order, and returns to the same site.
type Tour struct {
	Site     string  `json:"site"`
	Stops    []Stop  `json:"stops"`
	Load     Amount  `json:"load"`
	Distance float64 `json:"distance"`
	// Duration is the hours of driving and service, the way back included.
	Duration float64 `json:"duration,omitempty"`
	// Cost is for all the rounds of a cost period, and leaves out handling.
	Cost float64 `json:"cost"`
}

// Stop is one delivery.
type Stop struct {
	Client string `json:"client"`
	Amount Amount `json:"amount"`
	// Leg is the distance from the stop before, or from the site.
	Leg float64 `json:"leg"`
	// Arrival is the hours from leaving the site to reaching the client.
	Arrival float64 `json:"arrival,omitempty"`
}
