package scenario

import (
	"slices"
	"time"

	"github.com/depotplan/depotplan/planner"
)

const (
	maxCost      = 1e12
	maxRounds    = 1e6
	maxDetour    = 10
	maxSpeed     = 1e6
	maxTimeLimit = 24 * time.Hour
)

// Check finds every setting that is out of range. Each test is written so that
// NaN fails it.
func (s Settings) Check(units Units) Faults {
	faults := s.CheckRules()
	require := faults.require
	require("vehicle_capacity", s.VehicleCapacity > 0, "Enter what one vehicle carries, above zero.")
	require("cost_per_km", s.CostPerKM >= 0 && s.CostPerKM <= maxCost, "Enter a cost from zero to one trillion.")
	require("tour_cost", s.TourCost >= 0 && s.TourCost <= maxCost, "Enter a cost from zero to one trillion.")
	require("rounds", s.Rounds > 0 && s.Rounds <= maxRounds, "Enter a number of rounds above zero, up to one million.")
	require("period", slices.Contains(Periods(), s.Period), "Choose one of: "+list(Periods())+".")
	require("metric", slices.Contains(Metrics(units), s.Metric), "Choose one of: "+list(Metrics(units))+".")
	require("detour", s.Detour >= 1 && s.Detour <= maxDetour, "Enter a factor from 1 to 10.")
	require("matrix", s.Metric != planner.FromMatrix || s.Matrix != "", "Choose one of the workspace’s matrices.")
	faults.CheckText("matrix", s.Matrix, MaxNameLength)
	require("speed", s.Speed >= 0 && s.Speed <= maxSpeed, "Enter a speed from zero to one million.")
	if s.Metric != planner.FromMatrix && s.Metric != OSRM {
		s.CheckSpeed(faults)
	}
	require("time_limit_seconds", s.TimeLimitSeconds >= 0 && s.TimeLimitSeconds <= maxTimeLimit.Seconds(),
		"Enter a time of at most 86,400 seconds, or 0 for automatic.")
	require("method", s.Method == "" || slices.Contains(planner.Methods(), s.Method), "Choose one of: "+list(planner.Methods())+".")
	require("epsilon", s.Epsilon > 0 && s.Epsilon <= 1, "Enter a share above 0 and at most 1.")
	s.Changes.check(units, faults)
	s.Replan.check(s.Method, faults)
	return faults
}

// CheckSpeed is for distances that bring no times of their own.
func (s Settings) CheckSpeed(faults Faults) {
	faults.require("speed", !s.Timed() || s.Speed > 0, "Enter a speed: a rule or a cost depends on time, and these distances have no times of their own.")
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
