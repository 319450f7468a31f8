package planner_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/planner/internal/tiny"
)

func searchWell(t *testing.T, p *problem) *planner.Plan {
	t.Helper()
	plan, err := planner.Solve(t.Context(), p, planner.Options{Iterations: 20_000, Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// With no rules each site drives one triangle of 3, 4 and 5, five times a period.
// From the other site that triangle is 97 + 4 + 97.08… long.
func TestEachRuleGivesThePlanWorkedOutByHand(t *testing.T) {
	const free, across = 20 + 5*2*(2+12), 198.08243919473799
	const singles = 20 + 5*2*(2+6+2+10)
	for name, c := range map[string]struct {
		change       func(*problem)
		sites, tours int
		cost         float64
	}{
		"one site at most": {func(p *problem) { p.Rules.MaxSites = 1 }, 1, 2, 10 + 5*(2+12+2+across)},
		"two sites at least": {func(p *problem) {
			p.Rules.MinSites, p.Sites[0].FixedCost = 2, 5000
		}, 2, 2, free + 4990},
		"an idle site that must open counts": {func(p *problem) {
			p.Rules.MaxSites, p.Sites = 2, append(p.Sites, planner.Site{ID: "Office", State: planner.MustOpen, FixedCost: 7})
		}, 2, 2, 17 + 5*(2+12+2+across)},
		"a reach":         {func(p *problem) { p.Rules.MaxReach, p.Sites[0].FixedCost = 50, 5000 }, 2, 2, free + 4990},
		"a tour's length": {func(p *problem) { p.Vehicle.MaxDistance = 11.9 }, 2, 4, singles},
		"a tour's stops":  {func(p *problem) { p.Vehicle.MaxStops = 1 }, 2, 4, singles},
		"a duration that is just enough": {func(p *problem) {
			p.Distances.Speed, p.Vehicle.ServiceTime, p.Vehicle.MaxDuration = 4, 0.5, 4
		}, 2, 2, free},
		"a duration counts driving, service and the way back": {func(p *problem) {
			p.Distances.Speed, p.Vehicle.ServiceTime, p.Vehicle.MaxDuration = 4, 0.5, 3.99
		}, 2, 4, singles},
		"a cost per hour": {func(p *problem) {
			p.Distances.Speed, p.Vehicle.ServiceTime, p.Costs.PerHour = 4, 0.5, 10
		}, 2, 2, free + 5*2*4*10},
		"cheap handling": {func(p *problem) { p.Sites[0].HandlingCost, p.Sites[1].HandlingCost = 3, 1 }, 2, 2, free + 5*8*(3+1)},
		"dear handling":  {func(p *problem) { p.Sites[0].HandlingCost = 100 }, 1, 2, 10 + 5*(2+12+2+across)},
		"an allowed overload": {func(p *problem) {
			p.Sites[0].Capacity, p.Sites[1].Capacity, p.Rules.Overload = 6400*unit/1000, 7*unit, 0.25
		}, 2, 2, free},
		"a missing road": {func(p *problem) {
			roads := tabulate(p)
			roads.Matrix[2*6+3], roads.Matrix[3*6+2], roads.Matrix[4*6+5] = planner.NoRoad, planner.NoRoad, planner.NoRoad
		}, 2, 3, 20 + 5*(2+6+2+10+2+12)},
	} {
		p := network()
		c.change(p)
		if plan := searchWell(t, p); !plan.Feasible || len(plan.Sites) != c.sites || len(plan.Tours) != c.tours || !tiny.Equal(plan.Cost.Total, c.cost) {
			t.Errorf("%s: got %d sites and %d tours at %v, want %d and %d at %v", name, len(plan.Sites), len(plan.Tours), plan.Cost.Total, c.sites, c.tours, c.cost)
		}
	}
}

// West to A to B and back is the shorter way round, and the other way the quicker.
func TestTheDirectionFollowsWhatIsPaidForAndWhatIsLimited(t *testing.T) {
	for want, change := range map[string]func(*problem){
		"A: distance alone is paid for":            func(*problem) {},
		"B: time is dear":                          func(p *problem) { p.Costs.PerHour = 1 },
		"B: time is limited":                       func(p *problem) { p.Vehicle.MaxDuration = 5 },
		"A: time is dear, and distance is limited": func(p *problem) { p.Costs.PerHour, p.Vehicle.MaxDistance = 1, 12.5 },
	} {
		p := network()
		p.Costs.PerTour = 50
		roads := tabulate(p)
		roads.Durations = slices.Repeat([]float64{1}, 36)
		roads.Matrix[3*6+2], roads.Durations[2*6+3] = 5, 9
		change(p)
		if stops := searchWell(t, p).Tours[0].Stops; len(stops) != 2 || stops[0].Client != want[:1] {
			t.Errorf("got %+v, want first %s", stops, want)
		}
	}
}

// Each pair of the three clients can share a site, but no site reaches all three.
func TestASearchThatFindsNoPlanDoesNotCallTheProblemImpossible(t *testing.T) {
	p := network()
	p.Clients, p.Sites, p.Rules = p.Clients[:3], nil, planner.Rules{MaxSites: 1, MaxReach: 6}
	corners := []planner.Point{{}, {X: 10}, {X: 5, Y: 8}}
	for i, corner := range corners {
		next := corners[(i+1)%3]
		p.Clients[i].At = corner
		p.Sites = append(p.Sites, planner.Site{ID: fmt.Sprint(i), At: planner.Point{X: (corner.X + next.X) / 2, Y: (corner.Y + next.Y) / 2}, Capacity: 20 * unit})
	}
	_, err := planner.Solve(t.Context(), p, planner.Options{Iterations: 1000})
	if _, ok := errors.AsType[*planner.NotFoundError](err); !ok || !strings.Contains(err.Error(), "the nearest has 2") {
		t.Errorf("got %v", err)
	}
}

// untidy has directed distances and times that break the triangle inequality.
func untidy(random *rand.Rand) *problem {
	p := &problem{Vehicle: planner.Vehicle{Capacity: 25 * unit, ServiceTime: 0.1}, Costs: planner.Costs{PerDistance: 1, PerTour: 5, Rounds: 3}}
	point := func() planner.Point { return planner.Point{X: 100 * random.Float64(), Y: 100 * random.Float64()} }
	for i := range 3 + random.IntN(6) {
		p.Sites = append(p.Sites, planner.Site{ID: fmt.Sprint("S", i), At: point(), Capacity: 150 * unit, FixedCost: 900 * random.Float64()})
	}
	for i := range 5 + random.IntN(25) {
		p.Clients = append(p.Clients, planner.Client{ID: fmt.Sprint("C", i), At: point(), Demand: planner.Amount(random.IntN(60)) * unit / 2})
	}
	roads := tabulate(p)
	for at, distance := range roads.Matrix {
		roads.Matrix[at] *= 1 + random.Float64()
		roads.Durations = append(roads.Durations, distance/(30+50*random.Float64()))
	}
	p.Costs.PerHour = float64(20 * random.IntN(2))
	return p
}

func TestEveryMethodPlansOnUntidyDistancesAndTimes(t *testing.T) {
	forEachMethod(t, func(t *testing.T, method planner.Method) {
		for seed := range uint64(3) {
			p := untidy(rand.New(rand.NewPCG(seed, 1)))
			if plan := solve(t, p, planner.Options{Method: method}); plan.Duration <= 0 {
				t.Errorf("seed %d: the plan takes %v hours", seed, plan.Duration)
			}
		}
	})
}

// Solve fails if the verifier finds any rule broken.
func TestAnyMixOfRulesGivesAVerifiedPlanOrAReason(t *testing.T) {
	plans := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		p := untidy(random)
		for _, rule := range []func(){
			func() { p.Rules.MinSites = 1 + random.IntN(3) },
			func() { p.Rules.MaxSites = 3 + random.IntN(2) },
			func() { p.Rules.MaxReach = 70 + 60*random.Float64() },
			func() { p.Rules.Overload = random.Float64() / 3 },
			func() { p.Vehicle.MaxStops = 1 + random.IntN(4) },
			func() { p.Vehicle.MaxDistance = 180 + 100*random.Float64() },
			func() { p.Vehicle.MaxDuration = 2.5 + 2*random.Float64() },
			func() { p.Sites[0].State = planner.MustOpen },
			func() { p.Sites[1].State = planner.Excluded },
			func() { p.Sites[2].HandlingCost = 9 * random.Float64() },
			func() { p.Clients[0].PinnedTo = "S2" },
			func() {
				for range len(p.Distances.Matrix) / 8 {
					p.Distances.Matrix[random.IntN(len(p.Distances.Matrix))] = planner.NoRoad
				}
			},
		} {
			if random.IntN(3) == 0 {
				rule()
			}
		}
		_, err := planner.Solve(t.Context(), p, planner.Options{Iterations: 1500, Threads: 1, Seed: seed})
		_, impossible := errors.AsType[*planner.ImpossibleError](err)
		_, notFound := errors.AsType[*planner.NotFoundError](err)
		if err == nil {
			plans++
		} else if !impossible && !notFound {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if plans < 200 {
		t.Errorf("only %d problems had a plan", plans)
	}
}

func TestTheOrderOfAMatrixChangesNothing(t *testing.T) {
	p := untidy(rand.New(rand.NewPCG(5, 5)))
	p.Rules.MinSites, p.Vehicle.MaxDuration = 3, 6
	want := searchWell(t, p)

	sites, places := len(p.Sites), len(p.Sites)+len(p.Clients)
	mirror := func(place int) int {
		if place < sites {
			return place
		}
		return sites + places - 1 - place
	}
	slices.Reverse(p.Clients)
	for _, cells := range [][]float64{p.Distances.Matrix, p.Distances.Durations} {
		old := slices.Clone(cells)
		for at := range cells {
			cells[at] = old[mirror(at/places)*places+mirror(at%places)]
		}
	}
	if got := searchWell(t, p); !reflect.DeepEqual(got.Tours, want.Tours) {
		t.Errorf("got %+v, want %+v", got.Tours, want.Tours)
	}
}
