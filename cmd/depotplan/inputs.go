package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/importer"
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
func readTable[Row any](cmd *cobra.Command, path string, defaults importer.Options,
	read func(string, io.Reader, importer.Options) (*importer.Table[Row], error),
) (*importer.Table[Row], error) {
	return readInput(cmd, path, func(name string, r io.Reader) (*importer.Table[Row], error) {
		table, err := read(name, r, defaults)
		if err != nil {
			return nil, err
		}
		for _, note := range table.Notes {
			cmd.PrintErrf("%s: %s\n", name, note)
		}
		return table, nil
	})
}

// addDefaultFlags adds the flags that fill blank cells and missing columns.
func addDefaultFlags(flags *pflag.FlagSet, defaults *importer.Options) {
	flags.Func("default-demand", "`amount` for a client whose demand is blank or missing", defaults.SetDemand)
	flags.Func("default-capacity", "`amount` for a site whose capacity is blank or missing", defaults.SetCapacity)
	flags.Func("default-fixed-cost", "`cost` for a site whose fixed cost is blank or missing", defaults.SetFixedCost)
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
