package facility

import (
	"cmp"
	"math"
	"slices"
)

// Offer is what a site would gain on each unit of a customer's demand.
type Offer struct {
	Customer int
	Gain     float64
	Amount   int64
}

// Fill takes the best offers up to the capacity, and returns their gain. It
// reorders the offers and cuts each one's Amount to what was taken.
func Fill(offers []Offer, capacity int64) float64 {
	var wanted int64
	for _, offer := range offers {
		wanted += offer.Amount
	}
	if wanted > capacity {
		bestFirst(offers, capacity)
	}
	var gain float64
	for i := range offers {
		offer := &offers[i]
		offer.Amount = min(offer.Amount, capacity)
		capacity -= offer.Amount
		gain += offer.Gain * float64(offer.Amount)
	}
	return gain
}

// bestFirst moves the offers that fill the capacity to the front, the one that
// is cut last, in linear time.
func bestFirst(offers []Offer, capacity int64) {
	for len(offers) > 1 {
		pivot := offers[len(offers)/2].Gain
		above, below := 0, len(offers)
		var aboveAmount, equalAmount int64
		for at := 0; at < below; {
			switch offer := offers[at]; {
			case offer.Gain > pivot:
				aboveAmount += offer.Amount
				offers[at], offers[above] = offers[above], offer
				above, at = above+1, at+1
			case offer.Gain < pivot:
				below--
				offers[at], offers[below] = offers[below], offer
			default:
				equalAmount += offer.Amount
				at++
			}
		}
		switch {
		case aboveAmount > capacity:
			offers = offers[:above]
		case aboveAmount+equalAmount >= capacity:
			return
		default:
			offers, capacity = offers[below:], capacity-aboveAmount-equalAmount
		}
	}
}

const (
	exactCoverSites = 64
	exactCoverSteps = 1000
)

// cover chooses sites of least total value that hold the demand.
type cover struct {
	capacity []int64
	demand   int64

	value        []float64
	order        []int
	taken, best  uint64
	least        float64
	stepsAllowed int
}

func newCover(capacity []int64, demand int64) *cover {
	step := capacity[0]
	for _, c := range capacity {
		for c != 0 {
			step, c = c, step%c
		}
	}
	// Any set of sites holds a multiple of step.
	return &cover{capacity: capacity, demand: (demand + step - 1) / step * step}
}

// solve returns a value at or below that of every cover, and writes how far each
// site is open. It is exact among few sites, and else lets one site open in part.
func (c *cover) solve(value, open []float64) float64 {
	c.value, c.order = value, c.order[:0]
	missing, total := c.demand, 0.0
	for site, v := range value {
		if open[site] = 0; v <= 0 {
			open[site], missing, total = 1, max(0, missing-c.capacity[site]), total+v
		} else {
			c.order = append(c.order, site)
		}
	}
	if missing == 0 {
		return total
	}
	slices.SortFunc(c.order, func(a, b int) int {
		return cmp.Or(cmp.Compare(value[a]*float64(c.capacity[b]), value[b]*float64(c.capacity[a])), a-b)
	})
	c.least, c.taken, c.stepsAllowed = math.Inf(1), 0, exactCoverSteps
	if len(c.order) <= exactCoverSites && c.branch(0, missing, 0) {
		for at, site := range c.order {
			open[site] = float64(c.best >> at & 1)
		}
		return total + c.least
	}
	return total + c.relaxed(0, missing, open)
}

// branch searches depth first, and returns false if it runs out of steps.
func (c *cover) branch(at int, missing int64, sum float64) bool {
	if missing <= 0 {
		if sum < c.least {
			c.least, c.best = sum, c.taken
		}
		return true
	}
	if c.stepsAllowed--; c.stepsAllowed < 0 {
		return false
	}
	if sum+c.relaxed(at, missing, nil) >= c.least {
		return true
	}
	site := c.order[at]
	c.taken |= 1 << at
	finished := c.branch(at+1, missing-c.capacity[site], sum+c.value[site])
	c.taken &^= 1 << at
	return finished && c.branch(at+1, missing, sum)
}

func (c *cover) relaxed(from int, missing int64, open []float64) float64 {
	var sum float64
	for _, site := range c.order[from:] {
		part := min(1, float64(missing)/float64(c.capacity[site]))
		if sum += part * c.value[site]; open != nil {
			open[site] = part
		}
		if missing -= c.capacity[site]; missing <= 0 {
			return sum
		}
	}
	return math.Inf(1)
}
