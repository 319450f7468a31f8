package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/importer"
)

// addDefaultFlags adds the flags that say how to read clients and sites.
func addDefaultFlags(flags *pflag.FlagSet, options *importer.Options) {
	flags.Func("default-demand", "`amount` for a client whose demand is blank or missing", options.SetDemand)
	flags.Func("default-capacity", "`amount` for a site whose capacity is blank or missing", options.SetCapacity)
	flags.Func("default-fixed-cost", "`cost` for a site whose fixed cost is blank or missing", options.SetFixedCost)
	flags.StringVar(&options.DemandsFile, "demands", "", "`file` that has the clients' demands by id or name")
	flags.StringVar(&options.DemandColumn, "demand-column", "", "`header` of the column that holds the demands")
	flags.StringVar(&options.Encoding, "encoding", "", "code `page` of text that is not Unicode, such as windows-1250")
	flags.Func("decimal", "decimal `mark` for the likes of 1,234: point or comma", options.SetDecimal)
	flags.Func("coordinates", "`kind` of coordinates, whatever their headers: geographic or planar", options.SetCoordinates)
	flags.BoolVar(&options.SkipBadRows, "skip-bad-rows", false, "leave out the rows that have a fault")

	flags.StringVar(&options.Sheet, "sheet", "", "`name` of the workbook's sheet")
	flags.Func("header-row", "`number` of the row that names the columns, or 0 if none does", options.SetHeaderRow)
	flags.Func("column", "`field=header` reads a field from that column; repeatable", options.SetColumn)
	flags.Func("rows", "`header=value` or header!=value takes only such rows; repeatable", options.SetRows)
	flags.BoolVar(&options.Swap, "swap", false, "exchange latitude and longitude")
	for noun, choices := range map[string]*importer.Choices{"client": &options.ForClients, "site": &options.ForSites} {
		only := " for the " + noun + "s alone"
		flags.StringVar(&choices.Sheet, noun+"-sheet", "", "--sheet `name`"+only)
		flags.Func(noun+"-header-row", "--header-row `number`"+only, choices.SetHeaderRow)
		flags.Func(noun+"-column", "--column `field=header`"+only, choices.SetColumn)
		flags.Func(noun+"-rows", "--rows `header=value`"+only, choices.SetRows)
		flags.BoolVar(&choices.Swap, noun+"-swap", false, "--swap"+only)
	}
}

// withFlagHints names the flags that would settle a file's faults.
func withFlagHints(err error) error {
	refusal, found := errors.AsType[*importer.Error](err)
	if !found {
		return err
	}
	var hints []string
	for _, fault := range refusal.Faults {
		if hint := flagFor(fault.Option); hint != "" && !slices.Contains(hints, hint) {
			hints = append(hints, hint)
		}
	}
	if hints == nil {
		return err
	}
	return fmt.Errorf("%w\nSee %s.", err, strings.Join(hints, "; "))
}

func flagFor(option importer.Option) string {
	field, isColumn := strings.CutPrefix(string(option), "column_")
	switch {
	case option == "":
		return ""
	case !isColumn:
		return "--" + string(option)
	case field == "demand":
		return "--demand-column, --demands and --default-demand"
	case field == "capacity" || field == "fixed_cost":
		return "--column " + field + "=HEADER and --default-" + strings.ReplaceAll(field, "_", "-")
	}
	return "--column " + field + "=HEADER"
}
