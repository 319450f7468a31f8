// Package flow solves the transportation problem between customers and sites by
// successive shortest paths, and keeps it solved as sites open and close.
//
// Each site has a price, which is above zero only while the site is full, and a
// customer is served only where cost plus price is least. Those two conditions
// prove the flow optimal, and every operation restores them.
package flow

import (
	"cmp"
	"math"
	"slices"
)

// Arc lets a site serve a customer at a cost per unit.
type Arc struct {
	Site int
	Cost float64
}

// Share is the amount that a customer gets along an arc.
type Share struct {
	Arc
	Amount int64
}

// Inlet is an arc seen from its site.
type Inlet struct {
	Customer int
	Cost     float64
}

// Network is a transportation problem with its optimal flow. One more site,
// the [Network.Spill], takes whatever the open sites cannot.
type Network struct {
	// Work counts the arcs looked at: a measure of effort that does not depend
	// on the machine.
	Work int64

	capacity, load []int64
	open           []bool
	price          []float64
	cost           float64
	// By customer: arcs by rising cost, and those in use.
	arcs   [][]Arc
	shares [][]Share
	// By site: all arcs, and the customers served.
	inlets [][]Inlet
	served [][]int

	paths   paths
	journal journal
}

// New makes a network in which no customer is served yet.
func New(customers int, capacity []int64, open []bool) *Network {
	sites := len(capacity) + 1
	return &Network{
		capacity: append(slices.Clone(capacity), math.MaxInt64),
		open:     append(slices.Clone(open), true),
		load:     make([]int64, sites),
		price:    make([]float64, sites),
		arcs:     make([][]Arc, customers),
		shares:   make([][]Share, customers),
		inlets:   make([][]Inlet, sites),
		served:   make([][]int, sites),
		paths:    newPaths(sites),
	}
}

// Spill is the number of the site that is always open and has no limit.
func (n *Network) Spill() int { return len(n.capacity) - 1 }

// Cost is the cost of the flow.
func (n *Network) Cost() float64 { return n.cost }

// IsOpen says whether the site is open.
func (n *Network) IsOpen(site int) bool { return n.open[site] }

// Load is the amount that the site serves.
func (n *Network) Load(site int) int64 { return n.load[site] }

// Price is what one more unit of capacity at an open site would save.
func (n *Network) Price(site int) float64 { return n.price[site] }

// Worth is what one more unit of a served customer's demand would cost.
func (n *Network) Worth(customer int) float64 {
	share := n.shares[customer][0]
	return share.Cost + n.price[share.Site]
}

// Arcs lists a customer's arcs by rising cost. The caller must not change them.
func (n *Network) Arcs(customer int) []Arc { return n.arcs[customer] }

// Shares lists where a customer is served from, until the next change.
func (n *Network) Shares(customer int) []Share { return n.shares[customer] }

// Inlets lists a site's arcs. The caller must not change them.
func (n *Network) Inlets(site int) []Inlet { return n.inlets[site] }

// Served lists the customers that a site serves, until the next change.
func (n *Network) Served(site int) []int { return n.served[site] }

// Connect gives more arcs to a customer that is not being served. Each customer
// needs an arc to the spill.
func (n *Network) Connect(customer int, arcs ...Arc) {
	for _, arc := range arcs {
		n.inlets[arc.Site] = append(n.inlets[arc.Site], Inlet{customer, arc.Cost})
	}
	n.arcs[customer] = append(n.arcs[customer], arcs...)
	slices.SortStableFunc(n.arcs[customer], func(a, b Arc) int { return cmp.Compare(a.Cost, b.Cost) })
}

// Cheapest is the customer's best arc at today's prices to an open site other
// than except, and its cost plus price.
func (n *Network) Cheapest(customer, except int) (best Arc, worth float64) {
	worth = math.Inf(1)
	for _, arc := range n.arcs[customer] {
		if arc.Cost >= worth {
			break
		}
		if n.open[arc.Site] && arc.Site != except && arc.Cost+n.price[arc.Site] < worth {
			best, worth = arc, arc.Cost+n.price[arc.Site]
		}
	}
	return best, worth
}

// Serve adds a customer's demand to the flow.
func (n *Network) Serve(customer int, demand int64) {
	arc, _ := n.Cheapest(customer, -1)
	n.send(customer, arc, demand)
	n.shed(arc.Site, math.Inf(1))
}

// Withdraw takes a customer's demand out of the flow.
func (n *Network) Withdraw(customer int) {
	shares := slices.Clone(n.shares[customer])
	for _, share := range shares {
		n.send(customer, share.Arc, -share.Amount)
	}
	for _, share := range shares {
		n.attract(share.Site)
	}
}

// Open opens a closed site.
func (n *Network) Open(site int) {
	var price float64
	for _, inlet := range n.inlets[site] {
		if len(n.shares[inlet.Customer]) > 0 {
			price = max(price, n.Worth(inlet.Customer)-inlet.Cost)
		}
	}
	n.setSite(site, true, price)
	n.attract(site)
}

// Close closes an open site. It gives up and returns false once the cost is
// sure to reach the limit; the network must then be restored with Undo.
func (n *Network) Close(site int, limit float64) bool {
	n.setSite(site, false, n.price[site])
	return n.shed(site, limit)
}

// send changes the amount on one arc.
func (n *Network) send(customer int, arc Arc, amount int64) {
	if n.journal.recording {
		n.journal.sends = append(n.journal.sends, sent{customer, Share{arc, amount}})
	}
	n.load[arc.Site] += amount
	n.cost += float64(amount) * arc.Cost
	at := n.shareAt(customer, arc.Site)
	if at < 0 {
		n.shares[customer] = append(n.shares[customer], Share{arc, amount})
		n.served[arc.Site] = append(n.served[arc.Site], customer)
		return
	}
	if n.shares[customer][at].Amount += amount; n.shares[customer][at].Amount == 0 {
		n.shares[customer] = slices.Delete(n.shares[customer], at, at+1)
		served := n.served[arc.Site]
		served[slices.Index(served, customer)] = served[len(served)-1]
		n.served[arc.Site] = served[:len(served)-1]
	}
}

func (n *Network) shareAt(customer, site int) int {
	for at, share := range n.shares[customer] {
		if share.Site == site {
			return at
		}
	}
	return -1
}
