package main

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/matrixfile"
	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/planner"
)

// distanceFlags choose measured distances in place of straight lines.
type distanceFlags struct {
	distances, durations           string
	distancesSheet, durationsSheet string
	units                          matrixfile.Units
	// osrm is nil unless the roads are to be measured.
	osrm *osrm.Client
}

func (f *distanceFlags) add(set *pflag.FlagSet) {
	set.StringVar(&f.distances, "distances", "", "`file` with a square matrix, or with from,to,distance[,duration] rows")
	set.StringVar(&f.durations, "durations", "", "`file` with a square matrix of times, to go with a square --distances")
	set.StringVar((*string)(&f.units.Distance), "distance-unit", "", "`unit` of --distances: m, km or mi")
	set.StringVar((*string)(&f.units.Duration), "duration-unit", "", "`unit` of its durations: s, min or h")
	set.StringVar(&f.distancesSheet, "distances-sheet", "", "`name` of the sheet, if --distances is a workbook")
	set.StringVar(&f.durationsSheet, "durations-sheet", "", "`name` of the sheet, if --durations is a workbook")
	addOSRMFlag(set, &f.osrm)
}

func addOSRMFlag(set *pflag.FlagSet, client **osrm.Client) {
	set.Func("osrm-url", "`URL` of an OSRM server to take road distances and times from", func(address string) (err error) {
		*client, err = osrm.New(address)
		return err
	})
}

// choose settles on one source of distances. A server that only the environment
// names gives way to any other choice.
func (f *distanceFlags) choose(set *pflag.FlagSet, planar bool) error {
	for _, name := range []string{"durations", "distance-unit", "duration-unit", "distances-sheet", "durations-sheet"} {
		if f.distances == "" && onCommandLine(set, name) {
			return fmt.Errorf("--%s needs --distances", name)
		}
	}
	detour, server := onCommandLine(set, "detour"), onCommandLine(set, "osrm-url")
	switch file := f.distances != ""; {
	case file && detour, file && server, detour && server:
		return errors.New("give only one of --detour, --distances and --osrm-url")
	case planar && detour:
		return errors.New("--detour applies only to lat and lon; for x and y, raise --cost-per-km instead")
	case planar && server:
		return errors.New("--osrm-url applies only to lat and lon")
	case file || planar || detour:
		f.osrm = nil
	}
	return nil
}

// measure gives the problem its matrix, if one was chosen, and notes for the plan.
func (f *distanceFlags) measure(cmd *cobra.Command, subject *export.Subject, encoding string) (notes []string, err error) {
	switch {
	case f.distances != "":
		return f.readMatrix(cmd, subject, encoding)
	case f.osrm == nil:
		return nil, nil
	}
	if err := roads.CheckUnmeasured(subject.Problem); err != nil {
		return nil, err
	}
	cmd.PrintErrln("Distances and times are from the OSRM server at", f.osrm)
	measured, err := f.osrm.Measure(cmd.Context(), subject.Problem, nil, printStage(cmd, "Measuring the roads"))
	if cmd.Context().Err() != nil {
		return nil, errInterrupted
	} else if err != nil {
		return nil, err
	}
	subject.Problem = measured.Table.Fill(subject.Problem, measured.Rows)
	return measured.Notes, nil
}

func (f *distanceFlags) readMatrix(cmd *cobra.Command, subject *export.Subject, encoding string) (notes []string, err error) {
	if err := errors.Join(namingFlags(f.units.Check().Err()), roads.CheckSize(subject.Problem)); err != nil {
		return nil, err
	}
	read := func(path, sheet string) (*matrixfile.Source, error) {
		return readInput(cmd, path, func(name string, r io.Reader) (*matrixfile.Source, error) {
			return matrixfile.Read(name, r, importer.MatrixOptions{Encoding: encoding, Sheet: sheet})
		})
	}
	var durations *matrixfile.Source
	distances, err := read(f.distances, f.distancesSheet)
	if err == nil && f.durations != "" {
		durations, err = read(f.durations, f.durationsSheet)
	}
	if err != nil {
		return nil, err
	}
	places := roads.Places(subject.Problem.Sites, subject.Problem.Clients)
	// Labels that do not fit come first, as they would also leave the unit in doubt.
	if err := roads.MatchLabels(distances.Names, places).Check(distances.FileName); err != nil {
		return nil, err
	}
	table, assumed, err := matrixfile.Table(distances, durations, f.units, matrixfile.Network{Places: places, Planar: subject.Planar})
	if err != nil {
		return nil, namingFlags(err)
	}
	for _, note := range assumed {
		cmd.PrintErrf("%s: %s\n", distances.FileName, note)
	}
	rows := roads.MatchLabels(table.Labels, places).Rows
	subject.Problem = table.Fill(subject.Problem, rows)
	return roads.SharedRows(places, rows, subject.Planar), nil
}

func printStage(cmd *cobra.Command, stage string) func(done float64) {
	started, report := time.Now(), printProgress(cmd.ErrOrStderr())
	return func(done float64) { report(planner.Progress{Stage: stage, Done: done, Elapsed: time.Since(started)}) }
}
