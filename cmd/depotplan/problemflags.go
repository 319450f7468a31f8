package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/importer"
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
}

func addProblemFlags(cmd *cobra.Command) *problemFlags {
	f := &problemFlags{set: pflag.NewFlagSet("problem", pflag.ContinueOnError)}
	f.set.StringVar(&f.clients, "clients", "", "CSV `file` with id,name,lat,lon,demand")
	f.set.StringVar(&f.sites, "sites", "", "CSV `file` with id,name,lat,lon,capacity,fixed_cost")
	f.set.Func("vehicle-capacity", "`amount` that one vehicle carries, in the unit of the demands", setTo(&f.vehicleCapacity, planner.ParseAmount))
	f.set.Float64Var(&f.costs.PerDistance, "cost-per-km", 1, "cost of driving a kilometre, or one unit of x and y")
	f.set.Float64Var(&f.costs.PerTour, "tour-cost", 0, "cost of sending out one vehicle once")
	f.set.Float64Var(&f.costs.Rounds, "rounds", 1, "delivery rounds in the period that the fixed costs cover, such as 250 for daily rounds and yearly rents")
	f.set.Float64Var(&f.detour, "detour", planner.DefaultDetour, "road distance as a multiple of the great circle")
	addDefaultFlags(f.set, &f.defaults)
	cmd.Flags().AddFlagSet(f.set)
	return f
}

// problem reads the benchmark file in args, or else the files that the flags name.
func (f *problemFlags) problem(cmd *cobra.Command, args []string) (*planner.Problem, error) {
	if len(args) == 0 {
		return f.fromTables(cmd)
	}
	var stray error
	f.set.VisitAll(func(flag *pflag.Flag) {
		if onCommandLine(f.set, flag.Name) {
			stray = fmt.Errorf("--%s does not go with a benchmark file, which holds the whole problem; drop it or %s", flag.Name, args[0])
		}
	})
	if stray != nil {
		return nil, stray
	}
	return readInput(cmd, args[0], benchfile.Read)
}

func (f *problemFlags) fromTables(cmd *cobra.Command) (*planner.Problem, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	clients, clientsErr := readTable(cmd, f.clients, f.defaults, importer.Clients)
	if errors.Is(clientsErr, errInterrupted) {
		return nil, clientsErr
	}
	sites, sitesErr := readTable(cmd, f.sites, f.defaults, importer.Sites)
	if err := errors.Join(clientsErr, sitesErr); err != nil {
		return nil, err
	}
	distances := planner.Distances{Metric: planner.GreatCircle, Detour: f.detour}
	switch {
	case clients.Planar != sites.Planar:
		return nil, fmt.Errorf("one of %s and %s has x and y, and the other has lat and lon; give both the same kind of coordinates", f.clients, f.sites)
	case clients.Planar && onCommandLine(f.set, "detour"):
		return nil, errors.New("--detour applies only to lat and lon; for x and y, raise --cost-per-km instead")
	case clients.Planar:
		distances = planner.Distances{Metric: planner.Euclidean}
	}
	return &planner.Problem{
		Clients:   clients.Rows,
		Sites:     sites.Rows,
		Vehicle:   planner.Vehicle{Capacity: *f.vehicleCapacity},
		Costs:     f.costs,
		Distances: distances,
	}, nil
}

func (f *problemFlags) check() error {
	switch {
	case f.clients == "" || f.sites == "":
		return errors.New("give a benchmark file, or --clients, --sites and --vehicle-capacity; see 'depotplan solve --help'")
	case f.clients == "-" && f.sites == "-":
		return errors.New("only one of --clients and --sites can be standard input")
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
