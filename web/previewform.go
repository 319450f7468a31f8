package web

import (
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/web/internal/views"
)

// previewForm holds the choices of a preview, which are all in its address.
type previewForm struct {
	url.Values
}

// readPreviewForm drops the choices that a change has made stale: another sheet
// has other columns, and another column other values.
func readPreviewForm(sent url.Values) previewForm {
	values := url.Values{}
	for name := range sent {
		if value := strings.ToValidUTF8(sent.Get(name), ""); value != "" && name != "then" {
			values.Set(name, value)
		}
	}
	otherColumns := values.Has("shown_file") && values.Get("shown_file") != views.FileChoices(values)
	otherValues := values.Has("shown_rows") && values.Get("shown_rows") != values.Get("rows_column")
	maps.DeleteFunc(values, func(name string, _ []string) bool {
		return strings.HasPrefix(name, "shown_") || (otherValues && name == "rows_value") ||
			(otherColumns && (strings.HasPrefix(name, "column_") || strings.HasPrefix(name, "rows_")))
	})
	return previewForm{values}
}

func (f previewForm) options() upload.Options {
	options := upload.Options{
		Replace: f.Has("replace"), Swap: f.Get("swap") == "true", SkipBadRows: f.Has("skip_bad_rows"),
		DefaultDemand: f.Get("default_demand"), DefaultCapacity: f.Get("default_capacity"), DefaultFixedCost: f.Get("default_fixed_cost"),
		Sheet: f.Get("sheet"), Encoding: f.Get("encoding"), HeaderRow: f.Get("header_row"), Decimal: f.Get("decimal"), Coordinates: f.Get("coordinates"),
	}
	for _, name := range slices.Sorted(maps.Keys(f.Values)) {
		if field, found := strings.CutPrefix(name, "column_"); found {
			options.Columns = append(options.Columns, field+"="+f.Get(name))
		}
	}
	if views.Filters(f.Values) {
		test := f.Get("rows_test")
		filter := importer.Filter{Column: f.Get("rows_column"), Not: strings.HasPrefix(test, "not")}
		if !strings.HasSuffix(test, "blank") {
			filter.Value = f.Get("rows_value")
		}
		options.Filters = []importer.Filter{filter}
	}
	return options
}

// forOtherTable gives the choices with which to read the rest of the file: the
// rows that were left out, or else another sheet.
func (f previewForm) forOtherTable() url.Values {
	kept := []string{"from"}
	if views.Filters(f.Values) {
		kept = append(kept, "sheet", "encoding", "header_row", "decimal", "coordinates", "swap", "rows_column", "rows_value",
			"column_id", "column_name", "column_lat", "column_lon", "column_x", "column_y")
	}
	values := maps.Clone(f.Values)
	maps.DeleteFunc(values, func(name string, _ []string) bool { return !slices.Contains(kept, name) })
	if opposite := map[string]string{"": "not", "blank": "not_blank", "not_blank": "blank"}[f.Get("rows_test")]; views.Filters(f.Values) && opposite != "" {
		values.Set("rows_test", opposite)
	}
	return values
}
