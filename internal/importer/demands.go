package importer

import (
	"io"
	"slices"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Demands gives all the clients, with the demands that a file has for them by
// id or name in the column [Options.DemandColumn].
func Demands(name string, r io.Reader, clients []planner.Client, opts Options) (*Table[planner.Client], error) {
	columns := map[Field]string{LatField: NoColumn, LonField: NoColumn, XField: NoColumn, YField: NoColumn, PinField: NoColumn}
	if opts.DemandColumn != "" {
		columns[DemandField] = opts.DemandColumn
	}
	table, err := Clients(name, r, Options{
		DefaultDemand: opts.DefaultDemand, SkipBadRows: opts.SkipBadRows, Clients: clients,
		Choices: Choices{Encoding: opts.Encoding, Decimal: opts.Decimal, Columns: columns},
	})
	if err != nil {
		return nil, err
	}
	demands := map[string]planner.Amount{}
	for _, client := range table.Rows {
		demands[client.ID] = client.Demand
	}
	var lacking []string
	table.Rows = slices.Clone(clients)
	for i, client := range clients {
		if demand, given := demands[client.ID]; given {
			table.Rows[i].Demand = demand
		} else if client.Demand == noDemand {
			lacking = append(lacking, client.ID)
		}
	}
	if lacking != nil {
		return nil, inFile(name, refuse(0, "it has no demand for %s: %s; add the rows, or give a default for demand",
			wording.Plural(len(lacking), "client"), quoteAll(lacking)))
	}
	return table, nil
}
