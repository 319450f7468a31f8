package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/depotplan/depotplan/internal/family"
	"github.com/depotplan/depotplan/planner"
)

// disturb changes 2% of the clients: in turn one goes, one comes, one moves and one
// has another demand. It gives their ids.
func disturb(problem *planner.Problem, random *rand.Rand) (changed *planner.Problem, ids map[string]bool) {
	changed, ids = new(*problem), map[string]bool{}
	changed.Clients = slices.Clone(problem.Clients)
	draw := func() planner.Client { return problem.Clients[random.IntN(len(problem.Clients))] }
	for turn, row := range random.Perm(len(problem.Clients))[:len(problem.Clients)/50] {
		client, near := &changed.Clients[row], draw().At
		near.X, near.Y = near.X+20*random.NormFloat64(), near.Y+20*random.NormFloat64()
		switch ids[client.ID] = true; turn % 4 {
		case 0:
			client.SwitchedOff = true
		case 1:
			delete(ids, client.ID)
			changed.Clients = append(changed.Clients, planner.Client{ID: fmt.Sprint("new", turn), At: near, Demand: draw().Demand})
		case 2:
			client.At = near
		case 3:
			client.Demand = client.Demand * 3 / 2
		}
	}
	return changed, ids
}

func othersMoved(before, after *planner.Plan, changed map[string]bool) (share float64) {
	home, others := map[string]string{}, 0.0
	for _, tour := range before.Tours {
		for _, stop := range tour.Stops {
			home[stop.Client] = tour.Site
		}
	}
	for _, tour := range after.Tours {
		for _, stop := range tour.Stops {
			if site, known := home[stop.Client]; known && !changed[stop.Client] {
				if others++; site != tour.Site {
					share++
				}
			}
		}
	}
	return share / others
}

// BenchmarkReplan sets a replan of 1 s beside a fresh solve of 10 s, after 2% of 1,000
// clients have changed, with and without the suggested prices on change.
func BenchmarkReplan(b *testing.B) {
	solve := func(problem *planner.Problem, limit time.Duration) *planner.Plan {
		plan, err := planner.Solve(b.Context(), problem, planner.Options{TimeLimit: limit, Threads: 2})
		if err != nil || !plan.Feasible {
			b.Fatal("no feasible plan: ", err)
		}
		return plan
	}
	for seed, name := range []string{"1000-0-sss", "1000-3-mmm", "1000-5-lll", "1000-3-sml", "1000-5-msl", "1000-0-lms"} {
		b.Run(name, func(b *testing.B) {
			problem, err := family.Generate(name, uint64(seed))
			if err != nil {
				b.Fatal(err)
			}
			before := solve(problem, 10*time.Second)
			problem, changed := disturb(problem, rand.New(rand.NewPCG(uint64(seed), 2)))
			fresh := solve(problem, 10*time.Second)
			b.ReportMetric(100*othersMoved(before, fresh, changed), "fresh-moved-%")
			problem.Previous = before.Start()
			for _, kind := range []string{"free", "priced"} {
				replan := solve(problem, time.Second)
				b.ReportMetric(100*(replan.Cost.Total/fresh.Cost.Total-1), kind+"-gap-%")
				b.ReportMetric(100*othersMoved(before, replan, changed), kind+"-moved-%")
				problem.Stability.MovePrice, problem.Stability.SitePrice = before.SuggestedPrices()
			}
		})
	}
}
