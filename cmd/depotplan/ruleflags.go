package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
)

// ruleFlags are a scenario's rules and speed. They go with a benchmark file too.
type ruleFlags struct {
	settings                     scenario.Settings
	mustOpen, excluded, optional []string
}

func addRuleFlags(cmd *cobra.Command) *ruleFlags {
	f := &ruleFlags{}
	set, s := cmd.Flags(), &f.settings
	set.Float64Var(&s.Speed, "speed", 0, "average `km/h`, for distances that bring no times of their own")
	set.Float64Var(&s.CostPerHour, "cost-per-hour", 0, "`cost` of an hour of driving or service")
	set.Float64Var(&s.ServiceMinutes, "service-minutes", 0, "`minutes` spent at each stop")
	set.Float64Var(&s.MaxTourKM, "max-tour-km", 0, "greatest `length` of a tour")
	set.Float64Var(&s.MaxTourHours, "max-tour-hours", 0, "greatest `hours` of a tour, with its stops and the way back")
	set.IntVar(&s.MaxStops, "max-stops", 0, "greatest `number` of stops in a tour")
	set.IntVar(&s.MinSites, "min-sites", 0, "least `number` of open sites")
	set.IntVar(&s.MaxSites, "max-sites", 0, "greatest `number` of open sites")
	set.Float64Var(&s.MaxReachKM, "max-reach-km", 0, "greatest `distance` from a site directly to a client that it serves")
	set.Float64Var(&s.OverloadPercent, "overload-percent", 0, "`percent` that a site may exceed its capacity by")
	set.StringSliceVar(&f.mustOpen, "must-open", nil, "`sites` that must open, by id or name")
	set.StringSliceVar(&f.excluded, "exclude", nil, "`sites` that must stay closed")
	set.StringSliceVar(&f.optional, "optional", nil, "`sites` that may open or not, whatever their file says")
	return f
}

func (f *ruleFlags) check() error {
	if !finiteFrom(0, f.settings.Speed) {
		return errors.New("--speed must be zero or more")
	}
	return namingFlags(f.settings.CheckRules().Err())
}

func (f *ruleFlags) impose(problem *planner.Problem) error {
	states := scenario.SiteStates{}
	for _, listed := range []struct {
		flag   string
		state  scenario.State
		labels []string
	}{{"must-open", scenario.MustOpen, f.mustOpen}, {"exclude", scenario.Excluded, f.excluded}, {"optional", scenario.Optional, f.optional}} {
		if err := states.Set(listed.state, listed.labels, problem.Sites); err != nil {
			return fmt.Errorf("--%s: %w", listed.flag, err)
		}
	}
	f.settings.SiteStates = states
	f.settings.Impose(problem)
	problem.Distances.Speed = f.settings.Speed
	return nil
}

// checkTimes is for a problem whose distances are settled.
func (f *ruleFlags) checkTimes(problem *planner.Problem) error {
	faults := scenario.Faults{}
	if problem.Distances.Durations == nil {
		f.settings.CheckSpeed(faults)
	}
	return namingFlags(faults.Err())
}

// namingFlags words the faults of fields as those of the flags of the same names.
func namingFlags(err error) error {
	faults, found := errors.AsType[scenario.Faults](err)
	if !found {
		return err
	}
	var lines []string
	for _, field := range faults.Fields() {
		lines = append(lines, "--"+strings.ReplaceAll(field, "_", "-")+": "+faults[field])
	}
	return errors.New(strings.Join(lines, "\n"))
}
