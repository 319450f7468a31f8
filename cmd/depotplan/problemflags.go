package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// problemFlags describe a problem that is made of the user's own files.
type problemFlags struct {
	set             *pflag.FlagSet
	clients, sites  string
	vehicleCapacity *planner.Amount
	costs           planner.Costs
	detour          float64
	defaults        importer.Options
	measured        distanceFlags
	rules           *ruleFlags
}

func addProblemFlags(cmd *cobra.Command) *problemFlags {
	f := &problemFlags{set: pflag.NewFlagSet("problem", pflag.ContinueOnError)}
	f.set.StringVar(&f.clients, "clients", "", "CSV, xlsx or GeoJSON `file` with id,name,lat,lon,demand")
	f.set.StringVar(&f.sites, "sites", "", "CSV, xlsx or GeoJSON `file` with id,name,lat,lon,capacity,fixed_cost")
	f.set.Func("vehicle-capacity", "`amount` that one vehicle carries, in the unit of the demands", setTo(&f.vehicleCapacity, planner.ParseAmount))
	f.set.Float64Var(&f.costs.PerDistance, "cost-per-km", 1, "cost of driving a kilometre, or one unit of x and y")
	f.set.Float64Var(&f.costs.PerTour, "tour-cost", 0, "cost of sending out one vehicle once")
	f.set.Float64Var(&f.costs.Rounds, "rounds", 1, "delivery rounds in the period that the fixed costs cover, such as 250 for daily rounds and yearly rents")
	f.set.Float64Var(&f.detour, "detour", planner.DefaultDetour, "road distance as a multiple of the great circle")
	f.measured.add(f.set)
	addDefaultFlags(f.set, &f.defaults)
	cmd.Flags().AddFlagSet(f.set)
	f.rules = addRuleFlags(cmd)
	return f
}

// prepare gives the problem with its rules and distances, and notes for its plan.
func (f *problemFlags) prepare(cmd *cobra.Command, args []string, method planner.Method) (subject export.Subject, notes []string, err error) {
	if err := f.rules.check(); err != nil {
		return subject, nil, err
	}
	if len(args) == 0 {
		subject, err = f.fromTables(cmd)
	} else {
		subject, err = f.fromBenchmark(cmd, args[0])
	}
	if err != nil {
		return subject, nil, err
	}
	// Distances can take minutes, so what is wrong without them is said first.
	if err := cmp.Or(f.rules.impose(subject.Problem), subject.Problem.CheckMethod(method)); err != nil {
		return subject, nil, err
	}
	if notes, err = f.measured.measure(cmd, &subject, f.defaults.Encoding); err != nil {
		return subject, nil, err
	}
	return subject, notes, f.rules.checkTimes(subject.Problem)
}

func (f *problemFlags) fromBenchmark(cmd *cobra.Command, path string) (subject export.Subject, err error) {
	f.set.VisitAll(func(flag *pflag.Flag) {
		if onCommandLine(f.set, flag.Name) {
			err = fmt.Errorf("--%s does not go with a benchmark file, which holds the whole problem; drop it or %s", flag.Name, path)
		}
	})
	if err != nil {
		return subject, err
	}
	f.measured, subject.Planar = distanceFlags{}, true
	subject.Problem, err = readInput(cmd, path, benchfile.Read)
	return subject, err
}

func (f *problemFlags) fromTables(cmd *cobra.Command) (subject export.Subject, err error) {
	if err := f.check(); err != nil {
		return subject, err
	}
	clients, sites, err := readTables(cmd, f.clients, f.sites, f.defaults)
	if err != nil {
		return subject, err
	}
	distances := planner.Distances{Metric: planner.GreatCircle, Detour: f.detour}
	if clients.Planar {
		distances = planner.Distances{Metric: planner.Euclidean}
	}
	problem := &planner.Problem{Clients: scenario.Served(clients.Rows), Sites: sites.Rows, Vehicle: planner.Vehicle{Capacity: *f.vehicleCapacity}, Costs: f.costs, Distances: distances}
	return export.Subject{Problem: problem, Planar: clients.Planar}, f.measured.choose(f.set, clients.Planar)
}

func (f *problemFlags) check() error {
	piped := slices.DeleteFunc([]string{f.clients, f.sites, f.measured.distances, f.measured.durations}, func(path string) bool { return path != "-" })
	switch {
	case f.clients == "" || f.sites == "":
		return errors.New("give a benchmark file, or --clients, --sites and --vehicle-capacity; see 'depotplan solve --help'")
	case len(piped) > 1:
		return errors.New("only one of the files can be standard input")
	case f.vehicleCapacity == nil || *f.vehicleCapacity == 0:
		return errors.New("give --vehicle-capacity: how much one vehicle carries, above zero and in the unit of the demands")
	case !finiteFrom(0, f.costs.PerDistance):
		return errors.New("--cost-per-km must be zero or more")
	case !finiteFrom(0, f.costs.PerTour):
		return errors.New("--tour-cost must be zero or more")
	case !finiteFrom(0, f.costs.Rounds) || f.costs.Rounds == 0:
		return errors.New("--rounds must be above zero")
	case !finiteFrom(1, f.detour):
		return errors.New("--detour must be 1 or more, as no road is shorter than the great circle")
	}
	return nil
}
