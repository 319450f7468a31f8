package planner_test

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

// movedEast has a client that was served from West, and now lies 2 from East and 8
// from West. Each site also has a client at its door, with a vehicle to itself.
func movedEast(stability planner.Stability) *planner.Problem {
	one := func(client string) []planner.Stop { return []planner.Stop{{Client: client, Amount: planner.Unit}} }
	return &planner.Problem{
		Clients: []planner.Client{{ID: "w", Demand: planner.Unit}, {ID: "e", At: planner.Point{X: 10}, Demand: planner.Unit}, {ID: "mover", At: planner.Point{X: 8}, Demand: planner.Unit}},
		Sites: []planner.Site{
			{ID: "West", Capacity: 9 * planner.Unit, FixedCost: 5}, {ID: "East", At: planner.Point{X: 10}, Capacity: 9 * planner.Unit, FixedCost: 5},
			{ID: "New", At: planner.Point{X: 8}, Capacity: planner.Unit, FixedCost: 1},
		},
		Vehicle: planner.Vehicle{Capacity: planner.Unit}, Costs: planner.Costs{PerDistance: 1, Rounds: 1}, Distances: planner.Distances{Metric: planner.Euclidean},
		Previous:  []planner.Tour{{Site: "West", Stops: one("w")}, {Site: "West", Stops: one("mover")}, {Site: "East", Stops: one("e")}},
		Stability: stability,
	}
}

func TestAChangeIsMadeOnlyIfItSavesMoreThanItsPrice(t *testing.T) {
	for _, c := range []struct {
		stability planner.Stability
		cost      float64
		change    planner.Change
	}{
		{planner.Stability{}, 11, planner.Change{ClientsMoved: 1, SitesOpened: 1}},
		{planner.Stability{SitePrice: 2}, 11, planner.Change{ClientsMoved: 1, SitesOpened: 1, Price: 2}},
		{planner.Stability{SitePrice: 4}, 14, planner.Change{ClientsMoved: 1}},
		{planner.Stability{KeepSites: true, MovePrice: 11}, 14, planner.Change{ClientsMoved: 1, Price: 11}},
		{planner.Stability{KeepSites: true, MovePrice: 13}, 26, planner.Change{}},
		{planner.Stability{MovePrice: 16}, 26, planner.Change{}},
	} {
		plan, err := planner.Solve(t.Context(), movedEast(c.stability), planner.Options{Iterations: 5000, Threads: 1})
		if c.change.Stability = c.stability; err != nil || plan.Cost.Total != c.cost || *plan.Change != c.change || plan.LowerBound.Best > c.cost+1e-6 {
			t.Errorf("%+v gives %+v, %v", c.stability, plan, err)
		}
	}
}

func TestSitesThatAreKeptAndTooSmallAreExplained(t *testing.T) {
	problem := movedEast(planner.Stability{KeepSites: true})
	problem.Clients[0].Demand = 17 * planner.Unit
	_, err := planner.Solve(t.Context(), problem, planner.Options{})
	if impossible, found := errors.AsType[*planner.ImpossibleError](err); !found || !strings.HasPrefix(impossible.Reason, "with the open sites kept") {
		t.Errorf("got %v", err)
	}
}

func TestAReplanOfUnchangedInputsIsNeverWorseAndResumesFromACheckpoint(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for round := range 12 {
		problem := &planner.Problem{Vehicle: planner.Vehicle{Capacity: 12 * planner.Unit}, Costs: planner.Costs{PerDistance: 1, Rounds: 1}, Distances: planner.Distances{Metric: planner.Euclidean}}
		for i := range 60 {
			at := planner.Point{X: 100 * random.Float64(), Y: 100 * random.Float64()}
			if problem.Clients = append(problem.Clients, planner.Client{ID: strconv.Itoa(i), At: at, Demand: planner.Amount(1+random.IntN(14)) * planner.Unit}); i%8 == 0 {
				problem.Sites = append(problem.Sites, planner.Site{ID: strconv.Itoa(i), At: at, Capacity: 130 * planner.Unit, FixedCost: 200 * random.Float64()})
			}
		}
		var last planner.Progress
		first, err := planner.Solve(t.Context(), problem, planner.Options{Iterations: 8000, Threads: 2, Progress: func(p planner.Progress) { last = p }})
		if err != nil {
			t.Fatal(err)
		}
		options := planner.Options{Iterations: int64(1 + 100*round), Threads: 2, Seed: 9}
		if round%3 == 0 {
			options.Resume = last.Tours()
		} else {
			problem.Previous, problem.Stability.KeepSites = first.Start(), round%4 == 1
			problem.Stability.MovePrice, problem.Stability.SitePrice = first.SuggestedPrices()
		}
		if second, err := planner.Solve(t.Context(), problem, options); err != nil || second.Cost.Total > first.Cost.Total*(1+1e-12) {
			t.Errorf("round %d: %v became %+v, %v", round, first.Cost.Total, second, err)
		}
	}
}
