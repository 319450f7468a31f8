package flow

import "slices"

// journal records changes, so that a trial costs only what it touches.
type journal struct {
	recording bool
	cost      float64
	sends     []sent
	sites     []siteState
}

type sent struct {
	customer int
	Share
}

type siteState struct {
	site  int
	open  bool
	price float64
}

// Try starts a trial of Open and Close calls, which Keep or Undo ends.
func (n *Network) Try() {
	n.journal = journal{recording: true, cost: n.cost, sends: n.journal.sends[:0], sites: n.journal.sites[:0]}
}

// Keep ends a trial and keeps its changes.
func (n *Network) Keep() { n.journal.recording = false }

// Undo ends a trial and restores the flow from before it.
func (n *Network) Undo() {
	n.journal.recording = false
	for _, s := range slices.Backward(n.journal.sends) {
		n.send(s.customer, s.Arc, -s.Amount)
	}
	for _, s := range slices.Backward(n.journal.sites) {
		n.setSite(s.site, s.open, s.price)
	}
	n.cost = n.journal.cost
}

func (n *Network) setSite(site int, open bool, price float64) {
	if n.journal.recording {
		n.journal.sites = append(n.journal.sites, siteState{site, n.open[site], n.price[site]})
	}
	n.open[site], n.price[site] = open, price
}
