package facility

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func judge(p *Problem, sites []int) (stretch, cost float64, overload int64) {
	loads := make([]int64, p.in.Sites())
	for i, site := range sites {
		loads[site] += p.Customers[i].Demand
		cost += p.UnitCost(i, site) * float64(p.Customers[i].Demand)
	}
	stretch = 1
	for site, load := range loads {
		if load > 0 {
			cost, overload = cost+p.Opening[site], overload+max(0, load-p.in.Capacity[site])
			stretch = max(stretch, float64(load)/float64(p.in.Capacity[site]))
		}
	}
	return stretch, cost, overload
}

// bestWhole tries every assignment, for the least stretch and then the least cost.
func bestWhole(p *Problem, sites []int) (stretch, cost float64) {
	if len(sites) == len(p.Customers) {
		stretch, cost, _ = judge(p, sites)
		return stretch, cost
	}
	stretch = math.Inf(1)
	for site := range p.in.Sites() {
		if s, c := bestWhole(p, append(sites, site)); s < stretch || s == stretch && c < cost {
			stretch, cost = s, c
		}
	}
	return stretch, cost
}

func TestTheProgramTakesTheSmallestStretchAndThenTheLeastCost(t *testing.T) {
	tiny.NeedHiGHS(t)
	// Of the seeds, the first three that fit and the first three that do not are solved.
	wanted := map[bool]int{true: 3, false: 3}
	for seed := uint64(0); wanted[true]+wanted[false] > 0; seed++ {
		p := sample(seed, 7, 4)
		wantStretch, wantCost := bestWhole(p, nil)
		if len(p.Customers) < 5 || p.in.Sites() < 3 || wanted[wantStretch > 1] == 0 {
			continue
		}
		wanted[wantStretch > 1]--
		sites, stated, err := p.AssignWhole(t.Context(), make([]int, len(p.Customers)))
		if err != nil {
			t.Fatal(err)
		}
		if stretch, cost, _ := judge(p, sites); stated != stretch || stretch != wantStretch || !tiny.AtMost(cost*(1-wholeGap), wantCost) {
			t.Errorf("seed %d: stretch %v (stated %v) at cost %v, want %v at %v", seed, stretch, stated, cost, wantStretch, wantCost)
		}
	}
}

func TestPackNeverAddsOverloadAndNearlyAlwaysFindsAFit(t *testing.T) {
	var possible, found int
	for seed := range uint64(400) {
		p := sample(seed, 7, 3)
		start := p.Locate(t.Context(), 20, 1e6).Round()
		kept := slices.Clone(start)
		_, _, before := judge(p, start)
		_, _, after := judge(p, p.Pack(t.Context(), start))
		if after > before || !slices.Equal(start, kept) {
			t.Fatalf("seed %d: the overload went from %d to %d, and the start from %v to %v", seed, before, after, kept, start)
		}
		if stretch, _ := bestWhole(p, nil); stretch == 1 && before > 0 {
			if possible++; after == 0 {
				found++
			}
		}
	}
	if possible < 20 || found < possible*9/10 {
		t.Errorf("%d of %d overloaded starts that can fit were made to", found, possible)
	}
}

// Sites stand in a row, each full but the last, and only the first is overloaded.
func TestPackCarriesExcessThroughFullSites(t *testing.T) {
	const sites, each = 20, 5
	in, start := &instance.Instance{Vehicle: 1, Rate: 1}, []int{0}
	for site := range sites * each {
		start = append(start, site/each)
	}
	var points [][2]float64
	random := rand.New(rand.NewPCG(1, 1))
	for _, site := range start {
		points, in.Demand = append(points, [2]float64{float64(site) + random.Float64() - 0.5, 1}), append(in.Demand, 1)
	}
	for site := range sites {
		points = append(points, [2]float64{float64(site), 0})
	}
	in.Space, in.Capacity, in.Opening = space.Plane(points), slices.Repeat([]int64{each}, sites), make([]float64, sites)
	in.Capacity[sites-1]++
	p := onClients(in)
	if _, _, overload := judge(p, p.Pack(t.Context(), start)); overload != 0 {
		t.Errorf("an overload of %d is left", overload)
	}
	ended, end := context.WithCancel(t.Context())
	end()
	if _, _, overload := judge(p, p.Pack(ended, start)); overload != 0 {
		t.Errorf("with no time left, an overload of %d stays although a site has room", overload)
	}
}

// Every site holds two customers and all of them start at the first, so most
// must go beyond their nearest sites.
func TestTheStartFindsRoomAtAnyDistance(t *testing.T) {
	const sites = 100
	in := &instance.Instance{Vehicle: 1, Rate: 1, Capacity: slices.Repeat([]int64{10}, sites), Opening: make([]float64, sites)}
	points := slices.Repeat([][2]float64{{0, 0}}, 2*sites)
	for site := range sites {
		points, in.Demand = append(points, [2]float64{float64(site), 0}), append(in.Demand, 4, 6)
	}
	in.Space = space.Plane(points)
	p := onClients(in)
	if _, _, overload := judge(p, p.unload(t.Context(), make([]int, 2*sites))); overload != 0 {
		t.Errorf("an overload of %d is left", overload)
	}
}
