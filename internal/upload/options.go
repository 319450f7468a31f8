package upload

import (
	"fmt"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/importer"
)

// Options say how to import a table. Each text is as the user typed it, or empty
// for no choice; [importer.Options] says what they mean.
type Options struct {
	// Replace deletes the places that the file lacks.
	Replace           bool
	Swap, SkipBadRows bool

	DefaultDemand, DefaultCapacity, DefaultFixedCost string
	Sheet, Encoding, HeaderRow, Decimal, Coordinates string
	// Columns are like "demand=Pallets", and Rows like "Type=Depot" or "Type!=Depot".
	Columns, Rows []string
	// Filters are further Rows, for a caller that has their parts.
	Filters []importer.Filter
}

// reading leaves out the options that are wrong, and gives a question for each.
func (o Options) reading() (options importer.Options, wrong []importer.Fault) {
	options.Replace, options.Swap, options.SkipBadRows = o.Replace, o.Swap, o.SkipBadRows
	options.Sheet, options.Encoding, options.Rows = o.Sheet, o.Encoding, slices.Clone(o.Filters)
	set := func(option importer.Option, parse func(string) error, texts ...string) {
		for _, text := range texts {
			if text = strings.TrimSpace(text); text == "" {
				continue
			}
			if err := parse(text); err != nil {
				name := strings.ReplaceAll(string(option), "_", " ")
				wrong = append(wrong, importer.Fault{Option: option, Cause: fmt.Sprintf("the %s is wrong: %v", name, err)})
			}
		}
	}
	set("default_demand", options.SetDemand, o.DefaultDemand)
	set("default_capacity", options.SetCapacity, o.DefaultCapacity)
	set("default_fixed_cost", options.SetFixedCost, o.DefaultFixedCost)
	set("header_row", options.SetHeaderRow, o.HeaderRow)
	set("decimal_mark", options.SetDecimal, o.Decimal)
	set("kind_of_coordinates", options.SetCoordinates, o.Coordinates)
	set("choice_of_column", options.SetColumn, o.Columns...)
	set("choice_of_rows", options.SetRows, o.Rows...)
	return options, wrong
}
