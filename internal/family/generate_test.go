package family_test

import (
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/family"
	"github.com/depotplan/depotplan/planner"
)

func generate(t *testing.T, name string, seed uint64) *planner.Problem {
	t.Helper()
	problem, err := family.Generate(name, seed)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// traits are what two large instances of one family have in common.
type traits struct {
	clients, sites, crowdedCells                int
	vehicle, siteCapacity, minDemand, maxDemand float64
	// lowestCost and highestCost are rounded to one digit, and crowdedShare to a tenth.
	lowestCost, highestCost, crowdedShare float64
	whole                                 bool
}

func traitsOf(p *planner.Problem) traits {
	got := traits{clients: len(p.Clients), sites: len(p.Sites), vehicle: p.Vehicle.Capacity.Float(), whole: true}
	var demands, costs []float64
	var cells [9]int
	for _, client := range p.Clients {
		demands = append(demands, client.Demand.Float())
		cells[int(client.At.X*3/1000)*3+int(client.At.Y*3/1000)]++
		got.whole = got.whole && math.Mod(client.At.X, 1)+math.Mod(client.At.Y, 1)+math.Mod(client.Demand.Float(), 1) == 0
	}
	for _, site := range p.Sites {
		costs = append(costs, site.FixedCost)
		got.siteCapacity = site.Capacity.Float()
		got.whole = got.whole && math.Mod(site.FixedCost, 1) == 0
	}
	for _, count := range cells {
		if share := float64(count) / float64(got.clients); share > 0.135 {
			got.crowdedCells++
			got.crowdedShare += share
		}
	}
	oneDigit := func(x float64) float64 {
		step := math.Pow10(int(math.Log10(x)))
		return math.Round(x/step) * step
	}
	got.crowdedShare = math.Round(10*got.crowdedShare) / 10
	got.minDemand, got.maxDemand = slices.Min(demands), slices.Max(demands)
	got.lowestCost, got.highestCost = oneDigit(slices.Min(costs)), oneDigit(slices.Max(costs))
	return got
}

func TestNamesSetTheTraits(t *testing.T) {
	for name, want := range map[string]traits{
		"10000-3-mls":  {10_000, 500, 3, 150, 400, 10, 20, 20_000, 40_000, 0.8, true},
		"10000-0-lsm":  {10_000, 500, 0, 300, 600, 10, 20, 2, 4, 0, true},
		"100000-5-sml": {100_000, 5000, 5, 70, 1200, 10, 20, 200, 400, 0.8, true},
	} {
		if got := traitsOf(generate(t, name, 1)); got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestFamiliesResembleTheAuthorsFiles(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/benchmarks/generated/10000-*.dat")
	if len(paths) == 0 {
		t.Skip("the authors' instances are not in ../shared/benchmarks")
	}
	for _, path := range paths {
		theirs, err := benchfile.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		ours := generate(t, strings.TrimSuffix(filepath.Base(path), ".dat"), 1)
		if traitsOf(ours) != traitsOf(theirs) || ours.Costs != theirs.Costs || ours.Distances.Metric != theirs.Distances.Metric {
			t.Errorf("%s: ours %+v, theirs %+v", path, traitsOf(ours), traitsOf(theirs))
		}
	}
}

func TestSiteCountsFollowThePaper(t *testing.T) {
	for size, want := range map[string]int{"1": 5, "50": 5, "100": 5, "150": 10, "200": 10, "201": 11} {
		if got := len(generate(t, size+"-0-sss", 1).Sites); got != want {
			t.Errorf("%s clients: got %d sites, want %d", size, got, want)
		}
	}
}

func TestTheSeedDecidesTheInstance(t *testing.T) {
	first := generate(t, "200-3-mmm", 7)
	if !reflect.DeepEqual(first, generate(t, "200-3-mmm", 7)) || reflect.DeepEqual(first, generate(t, "200-3-mmm", 8)) {
		t.Error("equal seeds must give equal instances, and other seeds other ones")
	}
}

func TestFaultyNamesAreExplained(t *testing.T) {
	for name, want := range map[string]string{
		"big":                        "like 10000-3-mls",
		"100-3-mlx":                  "s, m or l",
		"0-3-mls":                    "from 1 to 100,000",
		"100001-3-mls":               "from 1 to 100,000",
		"99999999999999999999-3-mls": "from 1 to 100,000",
		"100-4-mls":                  "0, 3 or 5",
	} {
		if _, err := family.Generate(name, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
