package compare

import (
	"cmp"
	"fmt"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Inputs are what a plan was made from, or would be made from now.
type Inputs struct {
	Settings scenario.Settings
	Units    scenario.Units
	Problem  *planner.Problem
	// TableID tells one table of measured distances from another. It is zero if
	// there is none, or none is known yet.
	TableID int64
}

// Effect says how a difference bears on the cost.
type Effect int

// The effects of a difference.
const (
	// Basis changes the cost even of the very same network: demand, prices, distances.
	Basis Effect = iota
	// Choice only changes which networks are allowed.
	Choice
	// Solver changes how the plan is looked for.
	Solver
)

// Difference is one way in which two sets of inputs differ.
type Difference struct {
	Text   string
	Effect Effect
}

type differences []Difference

func (d *differences) say(effect Effect, format string, args ...any) {
	*d = append(*d, Difference{fmt.Sprintf(format, args...), effect})
}

// Differences says in sentences how b differs from a. Names and users' own columns
// do not count.
func Differences(a, b Inputs) []Difference {
	d := differences(Settings(a.Settings, b.Settings, b.Units))
	if a.Settings.Metric == b.Settings.Metric && a.Settings.Matrix == b.Settings.Matrix && a.TableID != b.TableID && min(a.TableID, b.TableID) > 0 {
		d.say(Basis, "The table of distances is another one.")
	}
	d.ofSites(a.Problem, b.Problem, b.Units.Labels())
	d.ofClients(a.Problem.Clients, b.Problem.Clients, b.Units.Labels())
	return d
}

// Settings is [Differences] for the vehicle, the costs, the rules and the solver alone.
func Settings(a, b scenario.Settings, units scenario.Units) []Difference {
	var d differences
	after := terms(b, units)
	for i, before := range terms(a, units) {
		if before.value != after[i].value {
			d.say(before.effect, "%s: %s instead of %s.", before.title, after[i].value, before.value)
		}
	}
	return d
}

// Terms lists the settings that are in force, as pairs of a title and a value.
func Terms(s scenario.Settings, units scenario.Units) (pairs [][2]string) {
	unset := terms(scenario.Settings{}, units)
	for i, t := range terms(s, units) {
		if t.effect != Solver && t.value != unset[i].value {
			pairs = append(pairs, [2]string{t.title, t.value})
		}
	}
	return pairs
}

type term struct {
	title, value string
	effect       Effect
}

func terms(s scenario.Settings, units scenario.Units) []term {
	labels := units.Labels()
	optional := func(value float64, unit, ifZero string) string {
		if value == 0 {
			return ifZero
		}
		if unit != "" && unit != "%" {
			unit = " " + unit
		}
		return wording.Exact(value) + unit
	}
	const unlimited = "no limit"
	return []term{
		{"Vehicle capacity", labels.Amount(s.VehicleCapacity), Basis},
		{"Cost per " + cmp.Or(labels.Distance, "unit of distance"), labels.Rate(s.CostPerKM), Basis},
		{"Cost per tour", labels.Rate(s.TourCost), Basis},
		{"Cost per hour", labels.Rate(s.CostPerHour), Basis},
		{"Rounds", wording.Exact(s.Rounds) + " per " + string(s.Period), Basis},
		{"Distances", source(s), Basis},
		{"Speed", optional(s.Speed, labels.Distance+"/h", "none"), basisIf(s.Timed())},
		{"Time at each stop", wording.Exact(s.ServiceMinutes) + " min", Basis},
		{"Longest tour", optional(s.MaxTourKM, labels.Distance, unlimited), Basis},
		{"Longest time out", optional(s.MaxTourHours, "h", unlimited), Basis},
		{"Most stops", optional(float64(s.MaxStops), "", unlimited), Basis},
		{"Fewest open sites", optional(float64(s.MinSites), "", unlimited), Choice},
		{"Most open sites", optional(float64(s.MaxSites), "", unlimited), Choice},
		{"Farthest client", optional(s.MaxReachKM, labels.Distance, unlimited), Choice},
		{"Allowed overload", optional(s.OverloadPercent, "%", "none"), Choice},
		{"Method", string(cmp.Or(s.Method, planner.Search)), Solver},
		{"Time limit", optional(s.TimeLimitSeconds, "s", "automatic"), Solver},
		{"Replanning", replanning(s.Replan), Solver},
		{"Epsilon", wording.Exact(s.Epsilon), Solver},
		{"Seed", fmt.Sprint(s.Seed), Solver},
	}
}

func basisIf(matters bool) Effect {
	if matters {
		return Basis
	}
	return Choice
}

func source(s scenario.Settings) string {
	switch s.Metric {
	case planner.GreatCircle:
		return "as the crow flies × " + wording.Exact(s.Detour)
	case planner.FromMatrix:
		return "the matrix “" + s.Matrix + "”"
	case scenario.OSRM:
		return "the road server"
	case planner.EuclideanHundredths:
		return "straight lines × 100"
	}
	return "straight lines"
}

func replanning(r scenario.Replan) string {
	switch {
	case r.StartAfresh:
		return "afresh"
	case r.KeepSites:
		return "with the same sites"
	case r.PriceChanges == scenario.PriceAlways:
		return "with a price on change"
	}
	return "from the plan before"
}
