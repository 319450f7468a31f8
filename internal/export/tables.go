package export

import (
	"cmp"
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/planner"
)

// ClientsCSV writes a table that imports as the same clients. It has pinned_to
// and switched_off only if a client is so, and ends with the user's own columns.
func ClientsCSV(w io.Writer, clients []planner.Client, planar bool) error {
	place := &places{geographic: !planar}
	pinned := slices.ContainsFunc(clients, func(client planner.Client) bool { return client.PinnedTo != "" })
	off := slices.ContainsFunc(clients, func(client planner.Client) bool { return client.SwitchedOff })
	headers := slices.Concat([]string{"id", "name"}, place.coordinateHeaders(), []string{"demand"}, when(pinned, "pinned_to"), when(off, "switched_off"))
	own := clientColumns(&planner.Problem{Clients: clients}, headers...)
	return writeTable(w, append(headers, own.headerCells()...), slices.Values(clients), func(client planner.Client) []string {
		first, second := place.coordinateCells(client.At)
		return slices.Concat([]string{textCell(client.ID), textCell(client.Name), first, second, client.Demand.String()},
			when(pinned, textCell(client.PinnedTo)), when(off, strconv.FormatBool(client.SwitchedOff)), own.rowCells(client.Extra))
	})
}

// SitesCSV is like [ClientsCSV]. It has handling_cost and state only if a site has one.
func SitesCSV(w io.Writer, sites []planner.Site, planar bool) error {
	place := &places{geographic: !planar}
	handled := slices.ContainsFunc(sites, func(site planner.Site) bool { return site.HandlingCost != 0 })
	ruled := slices.ContainsFunc(sites, func(site planner.Site) bool { return site.State != planner.Optional })
	headers := slices.Concat([]string{"id", "name"}, place.coordinateHeaders(), []string{"capacity", "fixed_cost"}, when(handled, "handling_cost"), when(ruled, "state"))
	own := siteColumns(&planner.Problem{Sites: sites}, headers...)
	return writeTable(w, append(headers, own.headerCells()...), slices.Values(sites), func(site planner.Site) []string {
		first, second := place.coordinateCells(site.At)
		return slices.Concat([]string{textCell(site.ID), textCell(site.Name), first, second, site.Capacity.String(), exactCell(site.FixedCost)},
			when(handled, exactCell(site.HandlingCost)), when(ruled, cmp.Or(string(site.State), "optional")), own.rowCells(site.Extra))
	})
}

// FaultsCSV writes what is wrong with the rows of a file.
func FaultsCSV(w io.Writer, faults []importer.Fault) error {
	return writeTable(w, []string{"row", "column", "reason"}, slices.Values(faults), func(fault importer.Fault) []string {
		return []string{strconv.Itoa(fault.Row), textCell(fault.Column), textCell(fault.Cause)}
	})
}

func writeTable[Row any](w io.Writer, headers []string, rows iter.Seq[Row], cellsOf func(Row) []string) error {
	out := csv.NewWriter(w)
	if err := out.Write(headers); err != nil {
		return err
	}
	for row := range rows {
		if err := out.Write(cellsOf(row)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
