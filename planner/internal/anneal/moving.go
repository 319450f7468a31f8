package anneal

// moving is the price on serving a visit from a site that it did not have.
func (m *Model) moving(visit int32, site int) float64 {
	if m.Moving == nil {
		return 0
	}
	return m.Moving[visit][site]
}

// movingAll is moving for several visits.
func (m *Model) movingAll(visits []stop, site int) (price float64) {
	if m.Moving == nil {
		return 0
	}
	for _, stop := range visits {
		price += m.Moving[stop.node][site]
	}
	return price
}

// shifting is what hanging a tour on another site changes in those prices.
func (m *Model) shifting(t *tour, site int) float64 {
	return m.movingAll(t.visits(), site) - m.movingAll(t.visits(), t.site)
}

// dearestMove is the highest price on any one visit.
func (m *Model) dearestMove() (price float64) {
	for _, prices := range m.Moving {
		for _, moving := range prices {
			price = max(price, moving)
		}
	}
	return price
}
