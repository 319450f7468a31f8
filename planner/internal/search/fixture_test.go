package search_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/search"
	"github.com/depotplan/depotplan/planner/internal/space"
)

// scattered has random clients on a square, and sites that hold a third more than
// the demand. If directed, each way between two places has its own detour.
func scattered(clients, sites int, vehicle int64, directed bool) *instance.Instance {
	random := rand.New(rand.NewPCG(uint64(clients), 5))
	points := make([][2]float64, clients+sites)
	for i := range points {
		points[i] = [2]float64{1000 * random.Float64(), 1000 * random.Float64()}
	}
	in := &instance.Instance{Space: space.Plane(points), Vehicle: vehicle, TourCost: 20, Rate: 1.5, Pin: slices.Repeat([]int{instance.AnySite}, clients)}
	if directed {
		var matrix []float64
		for _, from := range points {
			for _, to := range points {
				matrix = append(matrix, math.Hypot(from[0]-to[0], from[1]-to[1])*(1+random.Float64()))
			}
		}
		in.Space = space.Table(matrix, len(points))
	}
	for range clients {
		in.Demand = append(in.Demand, 1+random.Int64N(20))
	}
	for range sites {
		in.Capacity, in.Opening = append(in.Capacity, in.TotalDemand()*4/3/int64(sites)), append(in.Opening, 2000*random.Float64())
	}
	return in
}

// run fails the test unless the plan serves every demand within vehicles, pins and rules.
func run(ctx context.Context, t *testing.T, in *instance.Instance, start []instance.Tour, options search.Options) []instance.Tour {
	t.Helper()
	if options.Report == nil {
		options.Report = func(string, float64, []instance.Tour, instance.Score) {}
	}
	tours := search.Run(ctx, in, start, options)
	served, visits := make([]int64, in.Clients()), make([]int64, in.Clients())
	for _, tour := range tours {
		if tour.Load() > in.Vehicle || !in.Allows(tour) {
			t.Fatalf("%+v breaks the vehicle of %d or %+v", tour, in.Vehicle, in.Rules)
		}
		for _, stop := range tour.Stops {
			served[stop.Client] += stop.Amount
			visits[stop.Client]++
			if !in.Reaches(stop.Client, tour.Site) {
				t.Fatalf("client %d is out of reach on %+v", stop.Client, tour)
			}
			if pin := in.Pin[stop.Client]; pin != instance.AnySite && pin != tour.Site {
				t.Fatalf("client %d is pinned to %d, but on %+v", stop.Client, pin, tour)
			}
		}
	}
	full := min(in.Vehicle, slices.Max(in.Capacity))
	for client, demand := range in.Demand {
		if served[client] != demand || visits[client] > (demand+full-1)/full {
			t.Fatalf("client %d wants %d, and gets %d in %d visits", client, demand, served[client], visits[client])
		}
	}
	return tours
}

// forEachSize covers a problem solved whole, one solved in regions, and one whose
// tours are longer than a region.
func forEachSize(t *testing.T, test func(*testing.T, *instance.Instance)) {
	for name, in := range map[string]*instance.Instance{
		"whole":             scattered(80, 8, 100, false),
		"whole, directed":   scattered(80, 8, 100, true),
		"regions":           scattered(1100, 30, 100, false),
		"regions, directed": scattered(1100, 30, 100, true),
		"long tours":        scattered(1500, 2, 100_000, false),
	} {
		t.Run(name, func(t *testing.T) { test(t, in) })
	}
}
