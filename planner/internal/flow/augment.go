package flow

import "math"

// shed moves load off a site until it is within its capacity, each time along
// the cheapest chain of customers that ends at a site with room. It stops, and
// returns false, once the cost is sure to reach the limit.
func (n *Network) shed(site int, limit float64) bool {
	for {
		excess := n.load[site]
		if n.open[site] {
			excess -= n.capacity[site]
		}
		if excess <= 0 {
			return n.cost < limit
		}
		end, distance := n.findRoom(site)
		n.reprice(distance, 1)
		// Later units cost at least what this one does.
		if n.cost+float64(excess)*n.price[site] >= limit {
			return false
		}
		n.augment(site, end, min(excess, n.capacity[end]-n.load[end]))
	}
}

func (n *Network) findRoom(start int) (end int, distance float64) {
	p := &n.paths
	p.begin(start)
	distance = math.Inf(1)
	for {
		site, reached := p.next(distance)
		if site < 0 {
			return end, distance
		}
		for _, customer := range n.served[site] {
			if p.cameBy(site, customer) {
				continue
			}
			from := n.shares[customer][n.shareAt(customer, site)].Arc
			base := reached - from.Cost - n.price[site]
			for _, to := range n.arcs[customer] {
				n.Work++
				if base+to.Cost >= distance {
					break
				}
				label := base + to.Cost + n.price[to.Site]
				if n.open[to.Site] && label < distance && p.improves(to.Site, label) {
					p.reach(to.Site, max(label, reached), step{site, customer, from, to})
					if n.load[to.Site] < n.capacity[to.Site] {
						end, distance = to.Site, max(label, reached)
					}
				}
			}
		}
	}
}

// attract draws load to a site that has room, until it is full or its price has
// fallen to zero.
func (n *Network) attract(site int) {
	for n.price[site] > 0 && n.load[site] < n.capacity[site] {
		end, distance := n.findRelief(site)
		n.reprice(distance, -1)
		n.setSite(end, true, 0)
		if end != site {
			n.augment(site, end, n.capacity[site]-n.load[site])
		}
	}
}

// findRelief finds the site whose price is the first to reach zero as the
// start's price falls.
func (n *Network) findRelief(start int) (end int, distance float64) {
	p := &n.paths
	p.begin(start)
	end, distance = start, n.price[start]
	for {
		site, reached := p.next(distance)
		if site < 0 {
			return end, distance
		}
		n.Work += int64(len(n.inlets[site]))
		for _, inlet := range n.inlets[site] {
			if p.cameBy(site, inlet.Customer) {
				continue
			}
			for _, from := range n.shares[inlet.Customer] {
				label := reached + inlet.Cost + n.price[site] - from.Cost - n.price[from.Site]
				if label < distance && p.improves(from.Site, label) {
					label = max(label, reached)
					p.reach(from.Site, label, step{site, inlet.Customer, from.Arc, Arc{site, inlet.Cost}})
					if label+n.price[from.Site] < distance {
						end, distance = from.Site, label+n.price[from.Site]
					}
				}
			}
		}
	}
}

// reprice moves the prices of the settled sites up or down, so that the path
// just found costs nothing at the new prices.
func (n *Network) reprice(distance, direction float64) {
	for _, site := range n.paths.settled {
		n.setSite(site, n.open[site], max(0, n.price[site]+direction*(distance-n.paths.label[site])))
	}
}

// augment moves up to amount along the path just found.
func (n *Network) augment(start, end int, amount int64) {
	steps := n.paths.steps
	for site := end; site != start; site = steps[site].previous {
		s := &steps[site]
		amount = min(amount, n.shares[s.customer][n.shareAt(s.customer, s.from.Site)].Amount)
	}
	for site := end; site != start; site = steps[site].previous {
		s := &steps[site]
		n.send(s.customer, s.to, amount)
		n.send(s.customer, s.from, -amount)
	}
}
