package main

import (
	"encoding/csv"
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

func newInspectCommand() *cobra.Command {
	var kind string
	var defaults importer.Options
	cmd := &cobra.Command{
		Use:   "inspect FILE --as clients|sites",
		Short: "Print a file of clients or sites as Depotplan reads it",
		Long: `Print a file of clients or sites as Depotplan reads it, as tidy CSV.

What was assumed goes to standard error. FILE may be - for standard input.`,
		Example: "  depotplan inspect shops.csv --as clients --default-demand 1",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one file: depotplan inspect FILE --as clients|sites")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch kind {
			case "clients":
				return inspectClients(cmd, args[0], defaults)
			case "sites":
				return inspectSites(cmd, args[0], defaults)
			}
			return errors.New("say what the file holds, with --as clients or --as sites")
		},
	}
	cmd.Flags().StringVar(&kind, "as", "", "what the file holds: clients or sites")
	addDefaultFlags(cmd.Flags(), &defaults)
	return cmd
}

func inspectClients(cmd *cobra.Command, path string, defaults importer.Options) error {
	table, err := readTable(cmd, path, defaults, importer.Clients)
	if err != nil {
		return err
	}
	rows := [][]string{append(placeHeaders(table.Planar), "demand")}
	for _, client := range table.Rows {
		rows = append(rows, append(placeCells(client.ID, client.Name, client.At, table.Planar), client.Demand.String()))
	}
	return printRows(cmd, rows, "client")
}

func inspectSites(cmd *cobra.Command, path string, defaults importer.Options) error {
	table, err := readTable(cmd, path, defaults, importer.Sites)
	if err != nil {
		return err
	}
	rows := [][]string{append(placeHeaders(table.Planar), "capacity", "fixed_cost")}
	for _, site := range table.Rows {
		rows = append(rows, append(placeCells(site.ID, site.Name, site.At, table.Planar), site.Capacity.String(), decimalCell(site.FixedCost)))
	}
	return printRows(cmd, rows, "site")
}

func printRows(cmd *cobra.Command, rows [][]string, noun string) error {
	if err := csv.NewWriter(cmd.OutOrStdout()).WriteAll(rows); err != nil {
		return err
	}
	cmd.PrintErrf("Read %s.\n", wording.Plural(len(rows)-1, noun))
	return nil
}

func placeHeaders(planar bool) []string {
	if planar {
		return []string{"id", "name", "x", "y"}
	}
	return []string{"id", "name", "lat", "lon"}
}

func placeCells(id, name string, at planner.Point, planar bool) []string {
	if planar {
		return []string{id, name, decimalCell(at.X), decimalCell(at.Y)}
	}
	return []string{id, name, decimalCell(at.Y), decimalCell(at.X)}
}

func decimalCell(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
