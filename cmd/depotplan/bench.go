package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/bench"
)

// benchFlags are the settings of bench beside those of the solver.
type benchFlags struct {
	format, csvPath, keepDir string
	every                    int
}

func newBenchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Solve benchmark instances, and measure cost, overload, time and memory",
		Long: `Solve benchmark instances one at a time, verify every plan, and report cost,
gaps, overload, time and peak memory for each instance and each set.

Each DIR is a folder of .dat and .json instances, a folder of such folders, or
one instance. Best-known costs come from a best-known.csv in an instance's
folder or its parent. --time applies to each instance.`,
		Example: "  depotplan bench benchmarks/prins benchmarks/tuzun --method ls-dts --csv results.csv",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("give at least one folder or instance: depotplan bench DIR")
			}
			return nil
		},
	}
	var flags benchFlags
	solver := addSolverFlags(cmd)
	cmd.Flags().StringVar(&flags.format, "format", "table", "what to print: table or csv")
	cmd.Flags().StringVar(&flags.csvPath, "csv", "", "also write the results to this file as CSV")
	cmd.Flags().IntVar(&flags.every, "every", 1, "take only every Nth file of a folder, by name")
	cmd.Flags().StringVar(&flags.keepDir, "keep", "", "save feasible plans that beat their best-known cost in this folder")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error { return runBench(cmd, paths, flags, solver) }
	return cmd
}

func runBench(cmd *cobra.Command, paths []string, flags benchFlags, solver *solverFlags) (err error) {
	options, err := solver.options()
	if err != nil {
		return err
	}
	if flags.every < 1 {
		return errors.New("--every must be 1 or more")
	}
	instances, err := bench.Find(paths, flags.every)
	if err != nil {
		return err
	}
	var reports []bench.Report
	switch flags.format {
	case "table":
		reports = append(reports, bench.NewTable(cmd.OutOrStdout(), instances))
	case "csv":
		reports = append(reports, bench.NewCSV(cmd.OutOrStdout()))
	default:
		return fmt.Errorf("--format %q is unknown; choose table or csv", flags.format)
	}
	if flags.keepDir != "" {
		keeper, err := bench.NewKeeper(flags.keepDir, cmd.ErrOrStderr())
		if err != nil {
			return fmt.Errorf("--keep: %w", err)
		}
		reports = append(reports, keeper)
	}
	if flags.csvPath != "" {
		file, createErr := os.Create(flags.csvPath)
		if createErr != nil {
			return fmt.Errorf("--csv: %w", createErr)
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		reports = append(reports, bench.NewCSV(file))
	}
	return bench.Run(cmd.Context(), instances, options, reports...)
}
