package facility

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/flow"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

// The shares are arbitrary, so they have cycles and are far from optimal.
func TestRoundingLemma(t *testing.T) {
	for seed := range uint64(5000) {
		random := rand.New(rand.NewPCG(seed, 0))
		sites := 1 + random.IntN(8)
		s := &Solution{Open: make([]bool, sites), Shares: make([][]flow.Share, 1+random.IntN(12))}
		demand, room, largest := make([]int64, len(s.Shares)), make([]int64, sites), make([]int64, sites)
		for i := range s.Shares {
			for _, site := range random.Perm(sites)[:1+random.IntN(min(sites, 3))] {
				share := flow.Share{Arc: flow.Arc{Site: site, Cost: float64(random.IntN(10))}, Amount: 1 + random.Int64N(1<<random.IntN(6))}
				s.Shares[i], s.Cost = append(s.Shares[i], share), s.Cost+share.Cost*float64(share.Amount)
				demand[i] += share.Amount
				room[site] += share.Amount
			}
			for _, share := range s.Shares[i] {
				largest[share.Site] = max(largest[share.Site], demand[i])
			}
		}
		assigned, cost := s.Round(), 0.0
		for i, shares := range s.Shares {
			at := slices.IndexFunc(shares, func(share flow.Share) bool { return share.Site == assigned[i] })
			if at < 0 {
				t.Fatalf("seed %d: customer %d went to a site with no share of it", seed, i)
			}
			cost += shares[at].Cost * float64(demand[i])
			if room[assigned[i]] -= demand[i]; -room[assigned[i]] >= largest[assigned[i]] {
				t.Fatalf("seed %d: site %d gained %d, a whole customer or more", seed, assigned[i], -room[assigned[i]])
			}
		}
		if !tiny.AtMost(cost, s.Cost) {
			t.Fatalf("seed %d: rounding raised the cost from %v to %v", seed, s.Cost, cost)
		}
	}
}
