package planner

import "fmt"

// tour checks one tour, and adds it to its site.
func (a *audit) tour(tour Tour) error {
	site, known := a.siteRow[tour.Site]
	switch {
	case !known:
		return fmt.Errorf("%q is not a site", tour.Site)
	case a.Sites[site].State == Excluded:
		return fmt.Errorf("site %s is excluded", tour.Site)
	case len(tour.Stops) == 0:
		return fmt.Errorf("it leaves %s with no stops", tour.Site)
	case a.Vehicle.MaxStops > 0 && len(tour.Stops) > a.Vehicle.MaxStops:
		return fmt.Errorf("it has %d stops, above the limit of %d", len(tour.Stops), a.Vehicle.MaxStops)
	}
	driven, err := a.drive(site, tour.Stops)
	if err != nil {
		return err
	}
	cost := a.Costs.Rounds * (a.Costs.PerTour + a.Costs.PerDistance*driven.Distance + a.Costs.PerHour*driven.Duration)
	switch {
	case driven.Load > a.Vehicle.Capacity:
		return fmt.Errorf("it carries %s in a vehicle of %s", driven.Load, a.Vehicle.Capacity)
	case exceeds(driven.Distance, a.Vehicle.MaxDistance):
		return fmt.Errorf("it is %v long, above the limit of %v", driven.Distance, a.Vehicle.MaxDistance)
	case exceeds(driven.Duration, a.Vehicle.MaxDuration):
		return fmt.Errorf("it takes %v hours, above the limit of %v", driven.Duration, a.Vehicle.MaxDuration)
	case !a.timesAgree(driven.Duration, tour.Duration):
		return fmt.Errorf("its duration is %v, not %v", driven.Duration, tour.Duration)
	case driven.Load != tour.Load || !agree(driven.Distance, tour.Distance) || !a.costsAgree(cost, tour.Cost):
		return fmt.Errorf("its load, distance and cost are %s, %v and %v, not %s, %v and %v", driven.Load, driven.Distance, cost, tour.Load, tour.Distance, tour.Cost)
	}
	sum := &a.sites[site]
	sum.Tours++
	sum.Load += driven.Load
	sum.Distance += driven.Distance
	sum.Duration += driven.Duration
	sum.Cost.Routing += cost
	return nil
}

// drive follows the stops from the site and back, and gives the load, distance and
// duration.
func (a *audit) drive(site int, stops []Stop) (driven Tour, err error) {
	at := site
	for _, stop := range stops {
		row, err := a.deliver(site, stop)
		if err != nil {
			return driven, err
		}
		next := len(a.Sites) + row
		leg, hours := a.distance(at, next), a.hours(at, next)
		switch {
		case leg < 0 || hours < 0:
			return driven, fmt.Errorf("no road leads to client %s from the place before", stop.Client)
		case !agree(leg, stop.Leg):
			return driven, fmt.Errorf("the leg to client %s is %v, not %v", stop.Client, leg, stop.Leg)
		case !a.timesAgree(driven.Duration+hours, stop.Arrival):
			return driven, fmt.Errorf("client %s is reached after %v hours, not %v", stop.Client, driven.Duration+hours, stop.Arrival)
		}
		driven.Load, driven.Distance, at = driven.Load+stop.Amount, driven.Distance+leg, next
		driven.Duration += hours + a.Vehicle.ServiceTime
	}
	leg, hours := a.distance(at, site), a.hours(at, site)
	if leg < 0 || hours < 0 {
		return driven, fmt.Errorf("no road leads back to site %s", a.Sites[site].ID)
	}
	driven.Distance, driven.Duration = driven.Distance+leg, driven.Duration+hours
	return driven, nil
}

// deliver books one stop, and gives its client's row.
func (a *audit) deliver(site int, stop Stop) (row int, err error) {
	row, known := a.clientRow[stop.Client]
	if !known {
		return 0, fmt.Errorf("%q is not a client", stop.Client)
	}
	client, from := a.Clients[row], a.Sites[site].ID
	if client.PinnedTo != "" && client.PinnedTo != from {
		return 0, fmt.Errorf("client %s is pinned to %s but served from %s", client.ID, client.PinnedTo, from)
	}
	if limit := a.Rules.MaxReach; limit > 0 {
		if distance := a.distance(site, len(a.Sites)+row); distance < 0 || exceeds(distance, limit) {
			return 0, fmt.Errorf("client %s is not within %v of site %s", client.ID, limit, from)
		}
	}
	if stop.Amount <= 0 || stop.Amount > client.wanted()-a.delivered[row] {
		return 0, fmt.Errorf("it delivers %s to client %s, which is not part of its demand", stop.Amount, client.ID)
	}
	a.delivered[row] += stop.Amount
	a.visits[row]++
	if pair := [2]int{site, row}; !a.servedFrom[pair] {
		a.servedFrom[pair] = true
		a.sites[site].Clients++
	}
	return row, nil
}

// exceeds takes a limit of zero for none.
func exceeds(value, limit float64) bool { return limit > 0 && value > limit && !agree(value, limit) }
