package importer

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// Options say how to read clients and sites. The zero value asks wherever a file
// is unclear.
type Options struct {
	// The defaults are for blank cells and missing columns. Where one is nil, a
	// blank is a fault.
	DefaultDemand    *planner.Amount
	DefaultCapacity  *planner.Amount
	DefaultFixedCost *float64

	// Choices hold for either table, and give way to those for one alone.
	Choices
	ForClients, ForSites Choices

	// SkipBadRows leaves out the rows that have a fault, where otherwise one such
	// row refuses the file.
	SkipBadRows bool

	// Clients and Sites are the places that exist already. A row that names one
	// keeps its values for the columns that the file lacks, and a pin must name
	// one of the sites, if there are any.
	Clients []planner.Client
	Sites   []planner.Site
	// Replace says that the file is the whole table, so that a default holds for
	// existing places too.
	Replace bool

	// DemandsFile names a second file that has the demands, in the column
	// DemandColumn. With one, clients need no demand until [Demands] reads it.
	DemandsFile, DemandColumn string
}

// Choices answer what a file leaves open, or overrule a guess. The Set methods
// read them as a user typed them.
type Choices struct {
	// Encoding is for text that is not Unicode, such as "windows-1250".
	Encoding string
	// Sheet is for workbooks.
	Sheet string
	// HeaderRow is the row that names the columns, or zero if none does.
	HeaderRow *int
	// Columns gives a field's column by its header or its letter, or [NoColumn].
	// With one column for both lat and lon, its cells hold the two.
	Columns map[Field]string
	// Rows keep only some of the rows.
	Rows []Filter
	// Decimal is the decimal mark, '.' or ',', for the likes of 1,234.
	Decimal byte
	// Planar says whether the coordinates are x and y or degrees, whatever their headers.
	Planar *bool
	// Swap exchanges the two coordinates.
	Swap bool
}

// NoColumn in [Choices.Columns] says that the file lacks a field.
const NoColumn = "-"

// with lays other choices over these.
func (c Choices) with(over Choices) Choices {
	columns := map[Field]string{}
	maps.Copy(columns, c.Columns)
	maps.Copy(columns, over.Columns)
	return Choices{
		Encoding: cmp.Or(over.Encoding, c.Encoding), Sheet: cmp.Or(over.Sheet, c.Sheet), HeaderRow: cmp.Or(over.HeaderRow, c.HeaderRow),
		Columns: columns, Rows: slices.Concat(c.Rows, over.Rows),
		Decimal: cmp.Or(over.Decimal, c.Decimal), Planar: cmp.Or(over.Planar, c.Planar), Swap: c.Swap || over.Swap,
	}
}

// SetColumn reads "demand=Pallets per week". With no header, the field has no column.
func (c *Choices) SetColumn(text string) error {
	name, header, found := strings.Cut(text, "=")
	at := slices.IndexFunc(fieldNames[:], func(known string) bool { return keyOf(known) == keyOf(name) })
	if !found || at < 0 {
		return fmt.Errorf("give FIELD=HEADER, where FIELD is one of %s", strings.Join(fieldNames[:], ", "))
	}
	if c.Columns == nil {
		c.Columns = map[Field]string{}
	}
	c.Columns[Field(at)] = cmp.Or(strings.TrimSpace(header), NoColumn)
	return nil
}

// SetRows reads "Type=Depot" or "Type!=Depot", and adds it to the filters.
func (c *Choices) SetRows(text string) error {
	column, value, found := strings.Cut(text, "=")
	column, not := strings.CutSuffix(column, "!")
	if !found || strings.TrimSpace(column) == "" {
		return errors.New("give HEADER=VALUE or HEADER!=VALUE")
	}
	c.Rows = append(c.Rows, Filter{Column: column, Value: value, Not: not})
	return nil
}

// SetHeaderRow reads a row's number, or 0 for a file with no header.
func (c *Choices) SetHeaderRow(text string) error {
	row, err := strconv.Atoi(text)
	if err != nil || row < 0 {
		return errors.New("give the number of a row, or 0 if the file has no header")
	}
	c.HeaderRow = &row
	return nil
}

// SetDecimal reads "point" or "comma".
func (c *Choices) SetDecimal(text string) error {
	if c.Decimal = map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}[strings.ToLower(text)]; c.Decimal == 0 {
		return errors.New("give point or comma")
	}
	return nil
}

// SetCoordinates reads "geographic" or "planar".
func (c *Choices) SetCoordinates(text string) error {
	if text != "geographic" && text != "planar" {
		return errors.New("give geographic or planar")
	}
	c.Planar = new(text == "planar")
	return nil
}
