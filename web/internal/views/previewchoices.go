package views

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
)

// PreviewPath is the address of a file that waits to be imported into a table.
func PreviewPath(workspaceID int64, table store.Table, uploadID int64) string {
	return fmt.Sprintf("%s/import/%d", TablePath(workspaceID, table), uploadID)
}

// WithQuery adds a query to a path, unless it is empty.
func WithQuery(path string, query url.Values) string {
	return strings.TrimSuffix(path+"?"+query.Encode(), "?")
}

// FileChoices sums up the choices of a preview that decide which columns there are.
func FileChoices(choices url.Values) string {
	return choices.Get("sheet") + "/" + choices.Get("encoding") + "/" + choices.Get("header_row")
}

// Filters says whether the choices of a preview take only some rows.
func Filters(choices url.Values) bool {
	return choices.Has("rows_column") && (choices.Has("rows_value") || strings.HasSuffix(choices.Get("rows_test"), "blank"))
}

var fieldLabels = map[importer.Field]string{
	importer.IDField: "Id", importer.NameField: "Name",
	importer.LatField: "Latitude", importer.LonField: "Longitude", importer.XField: "X", importer.YField: "Y",
	importer.DemandField: "Demand", importer.PinField: "Pinned to site", importer.SwitchedOffField: "Switched off",
	importer.CapacityField: "Capacity", importer.FixedCostField: "Fixed cost",
	importer.HandlingCostField: "Handling cost per unit", importer.StateField: "Must open or excluded",
}

var (
	rowTests        = []choice{{"", "is"}, {"not", "is not"}, {"blank", "is blank"}, {"not_blank", "is not blank"}}
	decimalMarks    = []choice{{"", "As the file shows"}, {"point", "Point: 1,234.5"}, {"comma", "Comma: 1.234,5"}}
	coordinateKinds = []choice{{"", "As the headers say"}, {"geographic", "Geographic, in degrees"}, {"planar", "Planar"}}
)

// form marks each control that a question asks for.
func (p Preview) form() Form {
	form := Form{Values: p.Choices, Faults: scenario.Faults{}}
	for _, question := range p.Found.Questions {
		switch name := string(question.Option); {
		case strings.HasPrefix(name, "default_"):
			form.Faults.Add(name, "Enter a number, zero or more.")
		case name == "header_row":
			form.Faults.Add(name, "Enter a row number, or 0.")
		case name != "":
			form.Faults.Add(name, "Needs your choice.")
		}
	}
	return form
}

func (p Preview) asks(option importer.Option) bool {
	asks := func(fault importer.Fault) bool { return fault.Option == option }
	return slices.ContainsFunc(p.Found.Questions, asks) || slices.ContainsFunc(p.Found.Faults, asks)
}

// guessed puts the reader's own pick, if the user has made none, under an empty
// value. So it stays a guess, which follows the other choices.
func (p Preview) guessed(option importer.Option, pick string, choices []choice) []choice {
	switch {
	case p.Choices.Has(string(option)):
	case p.asks(option):
		return append([]choice{{"", "Choose…"}}, choices...)
	default:
		if at := slices.IndexFunc(choices, func(c choice) bool { return c.value == pick }); at >= 0 {
			choices[at].value = ""
		}
	}
	return choices
}

func (p Preview) sheets() (choices []choice) {
	for _, name := range p.Found.Layout.Sheets {
		choices = append(choices, choice{name, name})
	}
	return p.guessed(importer.SheetOption, p.Found.Layout.Sheet, choices)
}

func (p Preview) encodings() (choices []choice) {
	for _, encoding := range p.Found.Layout.Encodings {
		choices = append(choices, choice{encoding.Name, encoding.Sample + " · " + encoding.Script})
	}
	return p.guessed(importer.EncodingOption, p.Found.Layout.Encoding, append(choices, choice{"utf-8", "UTF-8"}))
}

func (p Preview) columns(first choice) []choice {
	choices := []choice{first}
	for _, column := range p.Found.Layout.Columns {
		label := fmt.Sprintf("%.40s", column.Title)
		if column.Example != "" {
			label += fmt.Sprintf(" · %.20s", column.Example)
		}
		choices = append(choices, choice{column.Title, label})
	}
	return choices
}

func (p Preview) columnsFor(f importer.Field) []choice {
	pick, mapped := p.Found.Layout.Mapping[f]
	if !mapped {
		pick = importer.NoColumn
	}
	return p.guessed(f.Option(), pick, p.columns(choice{importer.NoColumn, "None"}))
}

// rowValues gives nil if the filter's column has too many values to list.
func (p Preview) rowValues() (choices []choice) {
	for _, column := range p.Found.Layout.Columns {
		if column.Title != p.Choices.Get("rows_column") || column.Values == nil {
			continue
		}
		choices = []choice{{"", "Choose…"}}
		for _, value := range column.Values {
			if value != "" {
				choices = append(choices, choice{value, value})
			}
		}
	}
	return choices
}

func (p Preview) defaultOf(f importer.Field) field {
	of := field{name: "default_" + f.String(), label: "Default " + strings.ToLower(fieldLabels[f]), placeholder: "If blank or missing", unit: p.Workspace.Unit, numeric: true}
	if f == importer.FixedCostField {
		of.unit = p.Workspace.Currency
	}
	return of
}
