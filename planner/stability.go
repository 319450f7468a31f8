package planner

import (
	"math"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// Stability holds a plan close to [Problem.Previous], and has no effect without it.
// The prices are per cost period. They steer the search, and are no part of
// [Plan.Cost].
type Stability struct {
	// KeepSites opens the previous sites and no others. A site's own state wins.
	KeepSites bool `json:"keep_sites,omitempty"`
	// MovePrice is for each client that leaves the one site that served it.
	MovePrice float64 `json:"move_price,omitempty"`
	// SitePrice is for each site that opens or closes. Against closing, it weighs no
	// more than the site's fixed cost.
	SitePrice float64 `json:"site_price,omitempty"`
}

// Change says how far a plan is from [Problem.Previous].
type Change struct {
	ClientsMoved int `json:"clients_moved"`
	SitesOpened  int `json:"sites_opened"`
	SitesClosed  int `json:"sites_closed"`
	// Price is what these come to at the prices of Stability.
	Price     float64   `json:"price"`
	Stability Stability `json:"stability"`
}

// Start gives the plan as [Problem.Previous] takes it. An open site with no tours
// gets one with no stops.
func (p *Plan) Start() []Tour {
	tours := slices.Clip(p.Tours)
	for _, site := range p.Sites {
		if site.Tours == 0 {
			tours = append(tours, Tour{Site: site.ID})
		}
	}
	return tours
}

// SuggestedPrices gives prices on change that suit a plan's scale. To move, a client
// must save half of what driving to the average client costs; to open or close, a
// site must save a tenth of the average site's fixed cost.
func (p *Plan) SuggestedPrices() (movePrice, sitePrice float64) {
	var clients int
	for _, site := range p.Sites {
		clients += site.Clients
	}
	return twoDigits(p.Cost.Routing / float64(max(1, clients)) / 2), twoDigits(p.Cost.Opening / float64(max(1, len(p.Sites))) / 10)
}

func twoDigits(value float64) float64 {
	if value <= 0 {
		return 0
	}
	exponent := int(math.Floor(math.Log10(value))) - 1
	if exponent < 0 {
		return math.Round(value*math.Pow10(-exponent)) / math.Pow10(-exponent)
	}
	return math.Round(value/math.Pow10(exponent)) * math.Pow10(exponent)
}

func (p *Problem) checkStability() error {
	if !inRange(p.Stability.MovePrice) || !inRange(p.Stability.SitePrice) {
		return invalid("stability", "the prices on change must be numbers from 0 to %g", maxNumber)
	}
	return nil
}

// before reads the previous plan: its open sites, and the site of each client that
// had just one.
func (p *Problem) before() (open map[string]bool, home map[string]string) {
	open, home = map[string]bool{}, map[string]string{}
	for _, tour := range p.Previous {
		open[tour.Site] = true
		for _, stop := range tour.Stops {
			if site, seen := home[stop.Client]; !seen {
				home[stop.Client] = tour.Site
			} else if site != tour.Site {
				home[stop.Client] = ""
			}
		}
	}
	return open, home
}

// withKeptSites turns [Stability.KeepSites] into the states of the sites. A site
// that a client is pinned to may still open.
func (p *Problem) withKeptSites() *Problem {
	if !p.Stability.KeepSites || len(p.Previous) == 0 {
		return p
	}
	kept := *p
	open, _ := p.before()
	forced, _ := p.forcedSites()
	kept.Sites = slices.Clone(p.Sites)
	for row, site := range p.Sites {
		if site.State == Optional && open[site.ID] {
			kept.Sites[row].State = MustOpen
		} else if site.State == Optional && !forced[row] {
			kept.Sites[row].State = Excluded
		}
	}
	return &kept
}

// priced gives the instance with the prices on change, or as it is if there are none.
func (t *translation) priced() *instance.Instance {
	p, prices := t.problem, t.problem.Stability
	if len(p.Previous) == 0 || prices.MovePrice+prices.SitePrice == 0 {
		return t.Instance
	}
	in := *t.Instance
	open, home := p.before()
	in.Opening = slices.Clone(in.Opening)
	for site, row := range t.siteRows {
		if open[p.Sites[row].ID] {
			in.Opening[site] = max(0, in.Opening[site]-prices.SitePrice)
		} else if p.Sites[row].State != MustOpen {
			in.Opening[site] += prices.SitePrice
		}
	}
	if in.MovePrice = prices.MovePrice; in.MovePrice > 0 {
		numbers := t.siteNumbers()
		in.Home = slices.Repeat([]int{instance.AnySite}, len(t.clientRows))
		for client, row := range t.clientRows {
			if site, usable := numbers[home[p.Clients[row].ID]]; usable {
				in.Home[client] = site
			}
		}
	}
	return &in
}

// change gives nil if there is no previous plan.
func (p *Problem) change(plan *Plan) *Change {
	if len(p.Previous) == 0 {
		return nil
	}
	open, home := p.before()
	change := &Change{SitesClosed: len(open), Stability: p.Stability}
	for _, site := range plan.Sites {
		if open[site.ID] {
			change.SitesClosed--
		} else {
			change.SitesOpened++
		}
	}
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			if site := home[stop.Client]; site != "" && site != tour.Site {
				change.ClientsMoved, home[stop.Client] = change.ClientsMoved+1, ""
			}
		}
	}
	change.Price = float64(change.ClientsMoved)*p.Stability.MovePrice + float64(change.SitesOpened+change.SitesClosed)*p.Stability.SitePrice
	return change
}
