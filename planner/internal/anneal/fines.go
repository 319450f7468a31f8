package anneal

// fines price each unit of load above a capacity. Each site has its own, which
// rises while it is overloaded. That builds a slope down which the excess runs,
// through full sites, to one with room.
type fines struct {
	vehicle float64
	site    []float64
	// breach is the fixed fine for each site too many or too few.
	breach float64
	// Of the steps since the last adaptation, these many ended with a vehicle,
	// any site, and each site overloaded.
	steps, vehicleSteps, anySiteSteps int
	siteSteps                         []int
	floor, ceiling                    float64
}

// fined is the amount that is fined when a load is that far over a capacity.
func (m *Model) fined(over int64) int64 {
	return (over + m.surcharge) & (-over >> 63)
}

// siteCharge is the change in a site's fine and handling that a change in its load
// brings.
func (s *State) siteCharge(site int, amount int64) float64 {
	depot := &s.Sites[site]
	over := s.siteLoad[site] - depot.Capacity
	return s.fine.site[site]*float64(s.fined(over+amount)-s.fined(over)) + depot.Handling*float64(amount)
}

// resetFines starts the fines on the scale of what an excess can save: some legs,
// a tour, or a share of a site. They adapt too slowly to find that scale alone.
func (s *State) resetFines() {
	f := &s.fine
	meanDemand := float64(s.demand) / float64(len(s.Visits))
	f.vehicle = max(firstFine*s.edge, 2*s.TourCost) / meanDemand
	f.floor, f.ceiling = 0.05*s.edge/meanDemand, 100*(s.edge+s.TourCost+s.dearestMove())
	var opening, capacity, handling float64
	for _, site := range s.Sites {
		opening, capacity = opening+site.Opening, capacity+float64(min(site.Capacity, s.demand))
		f.ceiling, handling = max(f.ceiling, 10*site.Opening, 10*site.Handling), max(handling, site.Handling)
	}
	for site := range f.site {
		f.site[site] = max(f.vehicle, 2*opening/max(1, capacity), 2*handling)
	}
	s.recount()
}

func (s *State) noteOverloads() {
	f := &s.fine
	if f.steps++; s.excess > 0 {
		f.vehicleSteps++
	}
	if s.overload > 0 {
		f.anySiteSteps++
		for site, load := range s.siteLoad {
			if load > s.Sites[site].Capacity {
				f.siteSteps[site]++
			}
		}
	}
}

// adaptFines steers towards set shares of steps within the capacities.
func (s *State) adaptFines(pace float64, vehicleTarget, siteTarget float64) {
	f := &s.fine
	steps := float64(f.steps)
	adapt := func(fine *float64, push float64) { *fine = min(f.ceiling, max(f.floor, *fine*(1+pace*push))) }
	adapt(&f.vehicle, vehicleTarget-1+float64(f.vehicleSteps)/steps)
	within, open := 1-float64(f.anySiteSteps)/steps, 0.0
	for _, load := range s.siteLoad {
		open += float64(min(load, 1))
	}
	for site := range f.site {
		if s.siteLoad[site] > 0 {
			adapt(&f.site[site], 2*(siteTarget*float64(f.siteSteps[site])/steps-(1-siteTarget)*within/open))
		}
		f.siteSteps[site] = 0
	}
	f.steps, f.vehicleSteps, f.anySiteSteps = 0, 0, 0
	s.recount()
}

// recount recomputes the cost and the fines, after a change of prices.
func (s *State) recount() {
	s.cost, s.fines = 0, s.fine.breach*float64(s.breach)
	for i := range s.tours {
		if t := &s.tours[i]; len(t.path) > 0 {
			s.cost += t.length + s.TourCost + s.movingAll(t.visits(), t.site)
			s.fines += s.fine.vehicle * float64(s.fined(t.load-s.Vehicle))
		}
	}
	for site, load := range s.siteLoad {
		if load > 0 {
			s.cost += s.opening[site] + s.Sites[site].Handling*float64(load)
			s.fines += s.fine.site[site] * float64(s.fined(load-s.Sites[site].Capacity))
		}
	}
	s.journal.totals = s.totals
}
