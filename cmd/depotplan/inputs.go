package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/planner"
)

var errInterrupted = errors.New("interrupted")

// readInput passes a file, or standard input for "-", to read. Ctrl-C ends the
// wait even while a pipe or a terminal has nothing to give.
func readInput[T any](cmd *cobra.Command, path string, read func(name string, r io.Reader) (*T, error)) (*T, error) {
	var value *T
	done := make(chan error, 1)
	go func() {
		name, input := "standard input", cmd.InOrStdin()
		if path != "-" {
			file, err := os.Open(path)
			if failure, ok := errors.AsType[*fs.PathError](err); ok {
				done <- fmt.Errorf("cannot open %s: %w", path, failure.Err)
				return
			}
			defer file.Close()
			name, input = path, file
		}
		var err error
		value, err = read(name, input)
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-cmd.Context().Done():
		return nil, errInterrupted
	}
}

// readTable reads clients or sites, and prints the importer's notes.
func readTable[Row any](cmd *cobra.Command, path string, options importer.Options,
	read func(string, io.Reader, importer.Options) (*importer.Table[Row], error),
) (*importer.Table[Row], error) {
	return readInput(cmd, path, func(name string, r io.Reader) (*importer.Table[Row], error) {
		table, err := read(name, r, options)
		if err != nil {
			return nil, withFlagHints(err)
		}
		for _, note := range slices.Concat(table.Notes, table.Warnings) {
			cmd.PrintErrf("%s: %s\n", name, note)
		}
		for _, fault := range table.Faults {
			cmd.PrintErrf("%s: %s\n", name, fault)
		}
		return table, nil
	})
}

// readClients reads clients, and then their demands if those have a file of their own.
func readClients(cmd *cobra.Command, path string, options importer.Options) (*importer.Table[planner.Client], error) {
	if options.DemandsFile == "" && options.DemandColumn != "" {
		if err := options.ForClients.SetColumn("demand=" + options.DemandColumn); err != nil {
			return nil, err
		}
	}
	clients, err := readTable(cmd, path, options, importer.Clients)
	if err != nil || options.DemandsFile == "" {
		return clients, err
	}
	updated, err := readTable(cmd, options.DemandsFile, options, func(name string, r io.Reader, options importer.Options) (*importer.Table[planner.Client], error) {
		return importer.Demands(name, r, clients.Rows, options)
	})
	if err != nil {
		return nil, err
	}
	clients.Rows = updated.Rows
	return clients, nil
}

// readTables reads both tables, which may be in one file. They have the same kind
// of coordinates, and every pin is the id of a site.
func readTables(cmd *cobra.Command, clientsPath, sitesPath string, options importer.Options) (*importer.Table[planner.Client], *importer.Table[planner.Site], error) {
	sites, sitesErr := readTable(cmd, sitesPath, options, importer.Sites)
	if errors.Is(sitesErr, errInterrupted) {
		return nil, nil, sitesErr
	} else if sitesErr == nil {
		options.Sites = sites.Rows
	}
	clients, clientsErr := readClients(cmd, clientsPath, options)
	if err := errors.Join(clientsErr, sitesErr); err != nil {
		return nil, nil, err
	}
	if clients.Planar != sites.Planar {
		return nil, nil, fmt.Errorf("one of %s and %s has x and y, and the other has lat and lon; give both the same kind of coordinates", clientsPath, sitesPath)
	}
	if !clients.Planar {
		for _, warning := range importer.WarnOfRemoteClients(clients.Rows, sites.Rows) {
			cmd.PrintErrln(warning)
		}
	}
	return clients, sites, nil
}

// setTo makes a flag of a value that is nil until it is given.
func setTo[T any](target **T, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		value, err := parse(text)
		*target = &value
		return err
	}
}

func finiteFrom(least, value float64) bool { return value >= least && value <= math.MaxFloat64 }
