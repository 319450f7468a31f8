package scenario

import (
	"slices"
	"time"

	"github.com/depotplan/depotplan/planner"
)

// Settings are the vehicle, costs and solver options of a scenario. Their JSON
// form is stored, so a new field needs a zero value that changes nothing.
type Settings struct {
	VehicleCapacity planner.Amount `json:"vehicle_capacity"`
	// CostPerKM is per unit of distance in a planar workspace.
	CostPerKM float64 `json:"cost_per_km"`
	TourCost  float64 `json:"tour_cost"`
	// Rounds is how often the tours are driven in one Period.
	Rounds float64        `json:"rounds"`
	Period Period         `json:"period"`
	Metric planner.Metric `json:"metric"`
	Detour float64        `json:"detour"`
	// TimeLimitSeconds is zero for a time that suits the size of the problem.
	TimeLimitSeconds float64 `json:"time_limit_seconds"`
	// Method is empty for the planner's default.
	Method  planner.Method `json:"method"`
	Epsilon float64        `json:"epsilon"`
	Seed    uint64         `json:"seed"`
}

// Defaults gives the settings of a new scenario. They lack a vehicle capacity,
// for which no guess is safe.
func Defaults(units Units) Settings {
	return Settings{
		CostPerKM: 1,
		Rounds:    1,
		Period:    AnyPeriod,
		Metric:    Metrics(units)[0],
		Detour:    planner.DefaultDetour,
		Epsilon:   1,
		Seed:      1,
	}
}

// Metrics lists the ways to measure distance in a workspace, the default first.
func Metrics(units Units) []planner.Metric {
	if units.Planar() {
		return []planner.Metric{planner.Euclidean, planner.EuclideanHundredths}
	}
	return []planner.Metric{planner.GreatCircle}
}

// FromBenchmark gives the settings under which a benchmark's places make the
// same problem again.
func FromBenchmark(problem *planner.Problem) Settings {
	settings := Defaults(Units{Coordinates: Planar})
	settings.VehicleCapacity = problem.Vehicle.Capacity
	settings.CostPerKM = problem.Costs.PerDistance
	settings.TourCost = problem.Costs.PerTour
	settings.Rounds = problem.Costs.Rounds
	settings.Metric = problem.Distances.Metric
	return settings
}

// Problem lays the settings over a workspace's places.
func (s Settings) Problem(clients []planner.Client, sites []planner.Site) *planner.Problem {
	distances := planner.Distances{Metric: s.Metric}
	if s.Metric == planner.GreatCircle {
		distances.Detour = s.Detour
	}
	return &planner.Problem{
		Clients:   clients,
		Sites:     sites,
		Vehicle:   planner.Vehicle{Capacity: s.VehicleCapacity},
		Costs:     planner.Costs{PerDistance: s.CostPerKM, PerTour: s.TourCost, Rounds: s.Rounds},
		Distances: distances,
	}
}

// Options gives the settings that steer the solver.
func (s Settings) Options() planner.Options {
	return planner.Options{
		Method:    s.Method,
		TimeLimit: time.Duration(s.TimeLimitSeconds * float64(time.Second)),
		Seed:      s.Seed,
		Epsilon:   s.Epsilon,
	}
}

const (
	maxCost      = 1e12
	maxRounds    = 1e6
	maxDetour    = 10
	maxTimeLimit = 24 * time.Hour
)

// Check finds every setting that is out of range. Each test is written so that
// NaN fails it.
func (s Settings) Check(units Units) Faults {
	faults := Faults{}
	require := func(field string, holds bool, reason string) {
		if !holds {
			faults.Add(field, reason)
		}
	}
	require("vehicle_capacity", s.VehicleCapacity > 0, "Enter what one vehicle carries, above zero.")
	require("cost_per_km", s.CostPerKM >= 0 && s.CostPerKM <= maxCost, "Enter a cost from zero to one trillion.")
	require("tour_cost", s.TourCost >= 0 && s.TourCost <= maxCost, "Enter a cost from zero to one trillion.")
	require("rounds", s.Rounds > 0 && s.Rounds <= maxRounds, "Enter a number of rounds above zero, up to one million.")
	require("period", slices.Contains(Periods(), s.Period), "Choose one of: "+list(Periods())+".")
	require("metric", slices.Contains(Metrics(units), s.Metric), "Choose one of: "+list(Metrics(units))+".")
	require("detour", s.Detour >= 1 && s.Detour <= maxDetour, "Enter a factor from 1 to 10.")
	require("time_limit_seconds", s.TimeLimitSeconds >= 0 && s.TimeLimitSeconds <= maxTimeLimit.Seconds(),
		"Enter a time of at most 86,400 seconds, or 0 for automatic.")
	require("method", s.Method == "" || slices.Contains(planner.Methods(), s.Method), "Choose one of: "+list(planner.Methods())+".")
	require("epsilon", s.Epsilon > 0 && s.Epsilon <= 1, "Enter a share above 0 and at most 1.")
	return faults
}

func list[T ~string](choices []T) string {
	var text string
	for i, choice := range choices {
		if i > 0 {
			text += ", "
		}
		text += string(choice)
	}
	return text
}
