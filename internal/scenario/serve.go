package scenario

import (
	"math"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/planner"
)

// Share is what it costs to serve one client from one site, per cost period.
type Share struct {
	Client planner.Client
	Site   *SiteReport
	// Amount is what the site delivers to the client in a round.
	Amount planner.Amount
	Tours  []int
	// Fixed, Driving and Handling are the client's part of its site's cost. Idle is
	// its part of the fixed cost of open sites that serve nobody.
	Fixed, Driving, Handling, Idle float64
}

// Total is the sum of the parts.
func (s Share) Total() float64 { return s.Fixed + s.Driving + s.Handling + s.Idle }

// PerUnit is the cost of each unit delivered, given the rounds in a period.
func (s Share) PerUnit(rounds float64) float64 { return s.Total() / s.Amount.Float() / rounds }

// Shares divides the cost of a site among its clients, in the order of its tours.
// Over all sites the shares add up to the plan's total.
//
// Fixed and handling costs go by amount. Each stop bears its own service time. The
// rest of a tour goes by amount times the straight distance from the site, which
// does not depend on the order of the stops.
func (r *Report) Shares(site *SiteReport, planar bool) []Share {
	var idle float64
	for _, open := range r.Sites {
		if open.Load == 0 {
			idle += open.Cost.Total
		}
	}
	costs := r.Problem.Costs
	service := costs.Rounds * costs.PerHour * r.Problem.Vehicle.ServiceTime
	var shares []Share
	position := map[string]int{}
	for _, tour := range site.TourList {
		driving := tour.Cost - service*float64(len(tour.Stops))
		for i, weight := range tour.weights(planar) {
			stop := tour.StopList[i]
			if _, known := position[stop.Client]; !known {
				position[stop.Client] = len(shares)
				shares = append(shares, Share{Client: stop.Place, Site: site})
			}
			share, part := &shares[position[stop.Client]], stop.Amount.Float()/site.Load.Float()
			share.Amount, share.Tours = share.Amount+stop.Amount, append(share.Tours, tour.Number)
			share.Fixed += part * site.Cost.Opening
			share.Handling += part * site.Cost.Handling
			share.Driving += service + weight*driving
			share.Idle += idle * stop.Amount.Float() / r.Load.Float()
		}
	}
	return shares
}

// weights gives each stop's part of the tour's driving. They add up to 1.
func (t *TourReport) weights(planar bool) []float64 {
	weights, sum := make([]float64, len(t.Stops)), 0.0
	for i, stop := range t.StopList {
		weights[i] = stop.Amount.Float() * Straight(t.From.Place.At, stop.Place.At, planar)
		sum += weights[i]
	}
	for i, stop := range t.Stops {
		if sum > 0 {
			weights[i] /= sum
		} else {
			weights[i] = stop.Amount.Float() / t.Load.Float()
		}
	}
	return weights
}

// Straight is the distance as the crow flies: kilometres, unless the points are planar.
func Straight(from, to planner.Point, planar bool) float64 {
	if planar {
		return math.Hypot(to.X-from.X, to.Y-from.Y)
	}
	return roads.GreatCircle(from, to)
}

// Cents rounds costs to hundredths so that they add up to their rounded sum. None
// moves by more than a hundredth.
type Cents struct {
	exact, given float64
}

// Next rounds one more cost.
func (c *Cents) Next(cost float64) float64 {
	c.exact += 100 * cost
	cents := math.Round(c.exact) - c.given
	c.given += cents
	return cents / 100
}
