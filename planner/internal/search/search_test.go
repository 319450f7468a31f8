package search_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
	"github.com/depotplan/depotplan/planner/internal/search"
	"github.com/depotplan/depotplan/planner/internal/space"
	"github.com/depotplan/depotplan/planner/internal/tiny"
	"github.com/depotplan/depotplan/planner/internal/tsp"
)

var brief = search.Options{Steps: 20_000, Threads: 2, Seed: 1}

func TestTinyInstancesReachTheOptimum(t *testing.T) {
	solved := 0
	for seed := range uint64(400) {
		in := tiny.Instance(seed, tiny.Shape{Clients: 6, Sites: 3, Demand: 6, Vehicle: 16, Matrices: true})
		switch seed % 4 {
		case 1:
			in.Rules.MaxStops = 2
		case 2:
			in.Pin[0] = in.Sites() - 1
		}
		// The optimum that is known has loads of a whole vehicle, which these sites cannot fill.
		if slices.Max(in.Capacity) < min(in.Vehicle, slices.Max(in.Demand)) || in.Vehicle < 3 {
			continue
		}
		optimum := tiny.Optimum(in)
		got := in.Score(run(t.Context(), t, in, nil, search.Options{Steps: 5000, Threads: 1 + int(seed%3), Seed: seed}))
		if math.IsInf(optimum, 1) != (got.Overload > 0) || got.Overload == 0 && !tiny.Equal(got.Cost, optimum) {
			t.Errorf("seed %d: got %+v, want %v", seed, got, optimum)
		}
		solved++
	}
	if solved < 250 {
		t.Errorf("only %d instances were tried", solved)
	}
}

func TestTheSameSeedStepsAndThreadsGiveTheSamePlan(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		options := search.Options{Steps: 4000, Threads: 3, Seed: 1}
		first := run(t.Context(), t, in, nil, options)
		if !reflect.DeepEqual(run(t.Context(), t, in, nil, options), first) {
			t.Error("the same seed gave another plan")
		}
		if options.Seed++; reflect.DeepEqual(run(t.Context(), t, in, nil, options), first) {
			t.Error("another seed gave the same plan")
		}
	})
}

func TestReportsOnlyImproveAndEndOnThePlanReturned(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		var scores []instance.Score
		options, reached := brief, 0.0
		options.Report = func(_ string, done float64, _ []instance.Tour, best instance.Score) {
			if done < reached || len(scores) > 0 && scores[len(scores)-1].Beats(best) {
				t.Errorf("%v at %v came after %v at %v", best, done, scores, reached)
			}
			scores, reached = slices.Compact(append(scores, best)), done
		}
		got := in.Score(run(t.Context(), t, in, nil, options))
		if len(scores) < 2 || got != scores[len(scores)-1] || got.Overload > 0 {
			t.Errorf("got %v after the reports %v", got, scores)
		}
	})
}

func TestACancelReturnsTheBestSoFar(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var reported []instance.Score
		options := brief
		options.Report = func(_ string, _ float64, _ []instance.Tour, best instance.Score) {
			if reported = append(reported, best); len(reported) == 2 {
				cancel()
			}
		}
		if got := in.Score(run(ctx, t, in, nil, options)); reported[1].Beats(got) || len(reported) > 6 {
			t.Errorf("got %v after the reports %v", got, reported)
		}
	})
}

func TestAStartingPlanIsNeverMadeWorse(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		start := run(t.Context(), t, in, nil, brief)
		if got := run(t.Context(), t, in, start, search.Options{Steps: 100, Threads: 2, Seed: 2}); in.Score(start).Beats(in.Score(got)) {
			t.Errorf("%v became %v", in.Score(start), in.Score(got))
		}
	})
}

func TestAStaleStartIsMendedToNewDemandsPinsAndRules(t *testing.T) {
	forEachSize(t, func(t *testing.T, in *instance.Instance) {
		start := run(t.Context(), t, in, nil, search.Options{Steps: 100, Threads: 1})
		start = append(start[1:], start[1])
		in.Demand[3] += 150
		in.Pin[5], in.Pin[6] = 0, 1
		in.Rules = instance.Rules{MaxStops: 7, MaxLength: 2500}
		if got := in.Score(run(t.Context(), t, in, start, brief)); got.Overload > 0 {
			t.Errorf("got %+v", got)
		}
	})
}

func TestTheDirectionOfTravelCounts(t *testing.T) {
	// A one-way ring: each place is 1 from the one before it, and 50 from any other.
	const places = 31
	matrix := slices.Repeat([]float64{50}, places*places)
	for place := range places {
		matrix[place*places+place], matrix[place*places+(place+7)%places] = 0, 1
	}
	in := scattered(places-1, 1, 1000, false)
	in.Space = space.Table(matrix, places)
	if tours := run(t.Context(), t, in, nil, brief); len(tours) != 1 || in.Length(tours[0]) != places {
		t.Errorf("got %+v", tours)
	}
}

func TestWhereNoPlanFitsTheLeastOverloadedIsGiven(t *testing.T) {
	in := scattered(5, 2, 100, false)
	// Two sites of 15 hold the 30 in all, but the best split is 16 and 14.
	in.Demand, in.Capacity = []int64{8, 8, 6, 4, 4}, []int64{15, 15}
	if got := in.Score(run(t.Context(), t, in, nil, brief)); got.Overload != 1 {
		t.Errorf("got %+v, want an overload of 1", got)
	}
}

func TestDistrictsHonourPinsThatCrossThem(t *testing.T) {
	in := scattered(10_100, 510, 100, false)
	in.Space = in.Space.Select(append(slices.Clone(in.ClientIndex().Order()), space.Range(in.Clients(), in.Space.Size())...))
	for site := range 10 {
		in.Pin[site], in.Pin[in.Clients()-1-site] = site, site
	}
	if got := in.Score(run(t.Context(), t, in, nil, search.Options{Steps: 1000, Threads: 2})); got.Overload > 0 {
		t.Errorf("got %+v", got)
	}
}

func TestALongTourIsAsShortAsByLinKernighan(t *testing.T) {
	in := scattered(300, 1, 100_000, false)
	tour := instance.Tour{}
	for client, demand := range in.Demand {
		tour.Stops = append(tour.Stops, instance.Stop{Client: client, Amount: demand})
	}
	want := in.Score([]instance.Tour{tsp.Improve(t.Context(), in, tour)}).Cost
	if got := in.Score(run(t.Context(), t, in, nil, search.Options{Steps: 230_000, Threads: 1})).Cost; got > 1.003*want {
		t.Errorf("got %v, want about %v", got, want)
	}
}
