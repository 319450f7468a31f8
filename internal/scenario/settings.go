package scenario

import (
	"time"

	"github.com/depotplan/depotplan/planner"
)

// Settings are the vehicle, costs, distances, rules and solver options of a
// scenario. Their JSON form is stored, so a new field needs a zero value that
// changes nothing.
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
	// Matrix names the workspace's matrix, where Metric is [planner.FromMatrix].
	Matrix string `json:"matrix,omitempty"`
	// Speed, in km/h, gives times where the distances bring none. With zero,
	// there are then no times.
	Speed float64 `json:"speed"`
	// TimeLimitSeconds is zero for a time that suits the size of the problem.
	TimeLimitSeconds float64 `json:"time_limit_seconds"`
	// Method is empty for the planner's default.
	Method  planner.Method `json:"method"`
	Epsilon float64        `json:"epsilon"`
	Seed    uint64         `json:"seed"`
	Rules
	Changes
	Replan
}

// OSRM is the metric of a scenario whose matrix is asked of the road server.
const OSRM planner.Metric = "osrm"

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
		return []planner.Metric{planner.Euclidean, planner.EuclideanHundredths, planner.FromMatrix}
	}
	return []planner.Metric{planner.GreatCircle, planner.FromMatrix, OSRM}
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

// Problem lays the settings over a workspace's places. With measured distances,
// its matrix is yet to be filled.
func (s Settings) Problem(clients []planner.Client, sites []planner.Site) *planner.Problem {
	distances := planner.Distances{Metric: s.Metric, Speed: s.Speed}
	switch s.Metric {
	case planner.GreatCircle:
		distances.Detour = s.Detour
	case OSRM:
		distances = planner.Distances{Metric: planner.FromMatrix}
	}
	problem := &planner.Problem{
		Clients:   clients,
		Sites:     sites,
		Vehicle:   planner.Vehicle{Capacity: s.VehicleCapacity},
		Costs:     planner.Costs{PerDistance: s.CostPerKM, PerTour: s.TourCost, Rounds: s.Rounds},
		Distances: distances,
	}
	s.Impose(problem)
	return problem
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
