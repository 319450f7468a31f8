package planner

import "slices"

const (
	// maxOverload is far above any real allowance, and catches a percentage given as
	// a share.
	maxOverload = 5
	// minSpeed keeps costs per distance finite.
	minSpeed = 1e-6
)

func (p *Problem) checkRules() error {
	rules := p.Rules
	switch {
	case rules.MinSites < 0:
		return invalid("rules.min_sites", "the least number of open sites must not be negative")
	case rules.MaxSites < 0:
		return invalid("rules.max_sites", "the greatest number of open sites must not be negative")
	case rules.MaxSites > 0 && rules.MinSites > rules.MaxSites:
		return invalid("rules.min_sites", "the least number of open sites, %d, is above the greatest, %d", rules.MinSites, rules.MaxSites)
	case !inRange(rules.MaxReach):
		return invalid("rules.max_reach", "the greatest distance from site to client must be a number from 0 to %g", maxNumber)
	case !inRange(rules.Overload) || rules.Overload > maxOverload:
		return invalid("rules.overload", "the allowed overload must be from 0 to %d times the capacity", maxOverload)
	}
	return nil
}

func (p *Problem) checkTimes() error {
	d, vehicle := p.Distances, p.Vehicle
	switch {
	case !inRange(vehicle.MaxDuration):
		return invalid("vehicle.max_duration", "the greatest tour duration must be a number from 0 to %g", maxNumber)
	case !inRange(vehicle.ServiceTime):
		return invalid("vehicle.service_time", "the service time must be a number from 0 to %g", maxNumber)
	case !inRange(p.Costs.PerHour):
		return invalid("costs.per_hour", "the cost per hour must be a number from 0 to %g", maxNumber)
	case !inRange(d.Speed) || d.Speed > 0 && d.Speed < minSpeed:
		return invalid("distances.speed", "the speed must be a number from %g to %g", minSpeed, maxNumber)
	case len(d.Durations) > 0 && d.Metric != FromMatrix:
		return invalid("distances.durations", "durations need a matrix of distances to go with them")
	case len(d.Durations) > 0:
		return p.checkMatrix("distances.durations", "duration", d.Durations)
	case d.Speed == 0 && vehicle.MaxDuration+vehicle.ServiceTime+p.Costs.PerHour > 0:
		return invalid("distances.speed", "a tour duration, a service time or a cost per hour needs a speed, or a matrix with durations")
	}
	return nil
}

func (p *Problem) checkMatrix(field, kind string, cells []float64) error {
	places := len(p.Sites) + len(p.Clients)
	if len(cells) != places*places {
		return invalid(field, "the matrix has %d %ss, but %d places need %d", len(cells), kind, places, places*places)
	}
	if at := slices.IndexFunc(cells, func(v float64) bool { return !inRange(v) && v != NoRoad }); at >= 0 {
		return invalid(field, "the %s in row %d, column %d is %v; it must be from 0 to %g", kind, at/places+1, at%places+1, cells[at], maxNumber)
	}
	return nil
}

// CheckMethod reports an [*InputError] that names a rule which the method cannot
// honour. [Search] honours them all.
func (p *Problem) CheckMethod(method Method) error {
	if method == "" || method == Search {
		return nil
	}
	var handling []float64
	for _, site := range p.Sites {
		if site.usable() {
			handling = append(handling, site.HandlingCost)
		}
	}
	for _, rule := range []struct {
		set  bool
		name string
	}{
		{p.Stability != Stability{}, "kept sites or a price on change"},
		{p.Vehicle.MaxStops > 0, "a greatest number of stops"},
		{p.Vehicle.MaxDistance > 0, "a greatest tour length"},
		{p.Vehicle.MaxDuration > 0, "a greatest tour duration"},
		{p.Rules.MinSites > 0, "a least number of open sites"},
		{p.Rules.MaxSites > 0, "a greatest number of open sites"},
		{p.Rules.MaxReach > 0, "a greatest distance from site to client"},
		{slices.ContainsFunc(p.Clients, func(c Client) bool { return c.PinnedTo != "" && c.wanted() > 0 }), "pinned clients"},
		{len(slices.Compact(handling)) > 1, "handling costs that differ between sites"},
	} {
		if rule.set {
			return cannotHonour(method, rule.name)
		}
	}
	return nil
}

func cannotHonour(method Method, rule string) error {
	return invalid("method", "the method %s cannot honour %s; use %s", method, rule, Search)
}
