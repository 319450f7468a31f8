package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/wording"
)

func newInspectCommand() *cobra.Command {
	var kind string
	var options importer.Options
	cmd := &cobra.Command{
		Use:   "inspect FILE --as clients|sites",
		Short: "Print a file of clients or sites as Depotplan reads it",
		Long: `Print a file of clients or sites as Depotplan reads it, as tidy CSV.

FILE is delimited text, an xlsx workbook or GeoJSON. What was assumed goes
to standard error. FILE may be - for standard input.`,
		Example: `  depotplan inspect shops.csv --as clients --default-demand 1
  depotplan inspect network.xlsx --as sites --rows Type=Depot --column capacity=Pallets`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one file: depotplan inspect FILE --as clients|sites")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch kind {
			case "clients":
				return inspectClients(cmd, args[0], options)
			case "sites":
				return inspectSites(cmd, args[0], options)
			}
			return errors.New("say what the file holds, with --as clients or --as sites")
		},
	}
	cmd.Flags().StringVar(&kind, "as", "", "what the file holds: clients or sites")
	addDefaultFlags(cmd.Flags(), &options)
	return cmd
}

func inspectClients(cmd *cobra.Command, path string, options importer.Options) error {
	table, err := readClients(cmd, path, options)
	if err != nil {
		return err
	}
	cmd.PrintErrf("Read %s.\n", wording.Plural(len(table.Rows), "client"))
	return export.ClientsCSV(cmd.OutOrStdout(), table.Rows, table.Planar)
}

func inspectSites(cmd *cobra.Command, path string, options importer.Options) error {
	table, err := readTable(cmd, path, options, importer.Sites)
	if err != nil {
		return err
	}
	cmd.PrintErrf("Read %s.\n", wording.Plural(len(table.Rows), "site"))
	return export.SitesCSV(cmd.OutOrStdout(), table.Rows, table.Planar)
}
