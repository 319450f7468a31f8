package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

var planFormats = map[string]func(io.Writer, export.Subject) error{
	"text":    export.Report,
	"csv":     export.ToursCSV,
	"geojson": export.ToursGeoJSON,
	"loads":   export.LoadsCSV,
	"json": func(w io.Writer, subject export.Subject) error {
		return json.NewEncoder(w).Encode(subject.Plan)
	},
}

const planFormatNames = "text, json, csv (a row a stop), geojson or loads (CSV, a row a site)"

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve {INSTANCE | --clients FILE --sites FILE --vehicle-capacity AMOUNT}",
		Short: "Plan a network from files, with no database",
		Long: `Plan a network from files of clients and sites, or from a .dat or .json benchmark file.

The plan goes to standard output, and progress and warnings to standard error.
Ctrl-C prints the best plan so far. A file may be - for standard input.`,
		Example: `  depotplan solve --clients shops.csv --sites depots.csv --vehicle-capacity 24 --cost-per-km 1.4 --rounds 250
  depotplan solve --clients shops.csv --sites depots.csv --vehicle-capacity 24 --distances roads.csv --max-sites 3
  depotplan solve coord100-5-1.dat --time 10s --format json`,
		Args: cobra.MaximumNArgs(1),
	}
	files := addProblemFlags(cmd)
	solver := addSolverFlags(cmd)
	format := cmd.Flags().String("format", "text", "what to print: "+planFormatNames)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		started := time.Now()
		write, known := planFormats[*format]
		if !known {
			return fmt.Errorf("--format %q is unknown; choose %s", *format, planFormatNames)
		}
		options, err := solver.options()
		if err != nil {
			return err
		}
		subject, notes, err := files.prepare(cmd, args, options.Method)
		if err != nil {
			return err
		}
		problem := subject.Problem
		options.TimeLimit = timeForSolving(options.TimeLimit, time.Since(started), len(problem.Clients))
		options.Progress = printProgress(cmd.ErrOrStderr())

		plan, err := planner.Solve(cmd.Context(), problem, options)
		interrupted := cmd.Context().Err() != nil
		switch {
		case err != nil && interrupted:
			return errors.New("interrupted before there was a plan")
		case err != nil:
			return err
		case interrupted:
			cmd.PrintErrln("Interrupted: this is the best plan so far.")
		}
		subject.Plan, plan.Notes = plan, append(plan.Notes, notes...)
		if server := files.measured.osrm; server != nil && *format == "geojson" {
			subject.Paths, notes = server.Trace(cmd.Context(), problem, plan, printStage(cmd, "Drawing the tours"))
			plan.Notes = append(plan.Notes, notes...)
		}
		printWarnings(cmd, problem, plan)
		return write(cmd.OutOrStdout(), subject)
	}
	return cmd
}

// timeForSolving is what remains of the command's time once reading is paid for
// and room is left to write the plan. Zero, for no limit, stays zero.
func timeForSolving(limit, spent time.Duration, clients int) time.Duration {
	if limit == 0 {
		return 0
	}
	const startAndExit, writingPerClient = 30 * time.Millisecond, 10 * time.Microsecond
	return max(time.Millisecond, limit-spent-startAndExit-time.Duration(clients)*writingPerClient)
}

func printWarnings(cmd *cobra.Command, problem *planner.Problem, plan *planner.Plan) {
	const listed = 10
	for _, note := range plan.Notes {
		cmd.PrintErrln("Note:", note)
	}
	overloads := wording.Overloads(problem, plan)
	if len(overloads) == 0 {
		if allowed := wording.Overloaded(plan, wording.Labels{}); allowed != "" {
			cmd.PrintErrln("Note:", allowed)
		}
		return
	}
	cmd.PrintErrln("Warning:", wording.Overloaded(plan, wording.Labels{}))
	for _, overload := range overloads[:min(len(overloads), listed)] {
		cmd.PrintErrln(" ", overload)
	}
	if len(overloads) > listed {
		cmd.PrintErrln("  The load report lists them all.")
	}
}
