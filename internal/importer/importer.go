// Package importer reads clients and sites from files as people save them.
//
// Reading has three steps: bytes become text, text becomes a sheet of cells
// under a header, and each row becomes a client or a site. Nothing is guessed
// in silence: what is unclear is a fault, and what was assumed is a note.
package importer

import (
	"io"

	"github.com/depotplan/depotplan/planner"
)

// Limits on one file.
const (
	MaxFileBytes = 100 << 20
	MaxClients   = 200_000
	MaxSites     = 5_000
)

// Table is what one file held.
type Table[Row any] struct {
	// Rows are in the file's order. There is at least one.
	Rows []Row
	// Planar is true if the file had x and y, and false for lat and lon.
	Planar bool
	// Notes are sentences on what was assumed or looks odd. Show them to the user.
	Notes []string
}

// Clients reads a file with the columns id, name, lat, lon and demand. name is
// what to call the file in messages. A fault in the file is an [*Error].
func Clients(name string, r io.Reader, opts Options) (*Table[planner.Client], error) {
	layout := layout{noun: "client", maxRows: MaxClients, names: clientNames, figures: []figure{
		{field: demandField, hasDefault: opts.DefaultDemand != nil},
	}}
	return read(name, r, layout, func(row *row, at place) planner.Client {
		return planner.Client{ID: at.id, Name: at.name, At: at.point, Demand: row.amount(demandField, opts.DefaultDemand)}
	})
}

// Sites is like [Clients] for the columns id, name, lat, lon, capacity and fixed_cost.
func Sites(name string, r io.Reader, opts Options) (*Table[planner.Site], error) {
	layout := layout{noun: "site", maxRows: MaxSites, names: siteNames, figures: []figure{
		{field: capacityField, hasDefault: opts.DefaultCapacity != nil},
		{field: fixedCostField, hasDefault: opts.DefaultFixedCost != nil},
	}}
	return read(name, r, layout, func(row *row, at place) planner.Site {
		return planner.Site{
			ID: at.id, Name: at.name, At: at.point,
			Capacity:  row.amount(capacityField, opts.DefaultCapacity),
			FixedCost: row.cost(fixedCostField, opts.DefaultFixedCost),
		}
	})
}

// layout is what sets a table of clients apart from one of sites.
type layout struct {
	noun    string
	maxRows int
	names   headerNames
	figures []figure
}

// figure is a column of numbers other than the coordinates.
type figure struct {
	field      field
	hasDefault bool
}

func read[Row any](name string, r io.Reader, layout layout, build func(*row, place) Row) (*Table[Row], error) {
	text, err := decode(name, r)
	if err != nil {
		return nil, err
	}
	log := &findings{file: name}
	sheet := readSheet(text, layout, log)
	if sheet == nil {
		return nil, log.err()
	}
	table := &Table[Row]{Planar: sheet.header.planar(), Rows: make([]Row, 0, len(sheet.rows))}
	census := newCensus(sheet)
	for _, row := range sheet.rows {
		if census.isTotal(row) {
			log.tally("Skipped a total", row.number)
			continue
		}
		at := row.place(len(table.Rows) + 1)
		table.Rows = append(table.Rows, build(row, at))
		census.add(row, at)
	}
	if len(table.Rows) == 0 && log.err() == nil {
		log.fault(0, "", "there are no %ss below the header", layout.noun)
	}
	if err := log.err(); err != nil {
		return nil, err
	}
	table.Notes = log.sentences()
	return table, nil
}
