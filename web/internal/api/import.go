package api

import (
	"cmp"
	"context"
	"io"

	"github.com/danielgtaylor/huma/v2"

	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
)

// FileRequest has a file as its whole body, whatever the Content-Type.
type FileRequest struct {
	Target
	FileName string `query:"filename" maxLength:"255" doc:"What to call the file in messages."`
	body     io.Reader
}

// Resolve takes the body as a stream, which spares it huma's limits for JSON.
func (r *FileRequest) Resolve(ctx huma.Context) []error {
	r.body = ctx.BodyReader()
	return nil
}

type fileTaker interface {
	file(defaultName string) upload.File
}

func (r *FileRequest) file(defaultName string) upload.File {
	return upload.File{Name: cmp.Or(r.FileName, defaultName), Reader: r.body}
}

func fileBody() *huma.RequestBody {
	return &huma.RequestBody{
		Description: "The file.",
		Content:     map[string]*huma.MediaType{"application/octet-stream": {}},
	}
}

type importRequest struct {
	FileRequest
	Replace          bool     `query:"replace" doc:"Delete the rows that the file lacks."`
	DryRun           bool     `query:"dry_run" doc:"Answer as usual, but save nothing."`
	DefaultDemand    string   `query:"default_demand" doc:"For a client whose demand is blank or missing."`
	DefaultCapacity  string   `query:"default_capacity" doc:"For a site whose capacity is blank or missing."`
	DefaultFixedCost string   `query:"default_fixed_cost" doc:"For a site whose fixed cost is blank or missing."`
	Columns          []string `query:"column,explode" doc:"FIELD=HEADER reads a field from that column."`
	DemandColumn     string   `query:"demand_column" doc:"Short for column=demand=HEADER."`
	Rows             []string `query:"rows,explode" doc:"HEADER=VALUE or HEADER!=VALUE takes only such rows."`
	Sheet            string   `query:"sheet" doc:"The name of a workbook's sheet."`
	Encoding         string   `query:"encoding" doc:"The code page of text that is not Unicode, such as windows-1250."`
	HeaderRow        string   `query:"header_row" doc:"The number of the row that names the columns, or 0 if none does."`
	Decimal          string   `query:"decimal" doc:"The decimal mark for the likes of 1,234: point or comma."`
	Coordinates      string   `query:"coordinates" doc:"geographic or planar, whatever the headers say."`
	Swap             bool     `query:"swap" doc:"Exchange latitude and longitude."`
	SkipBadRows      bool     `query:"skip_bad_rows" doc:"Leave out the rows that have a fault."`
}

func (r *importRequest) options() upload.Options {
	if r.DemandColumn != "" {
		r.Columns = append(r.Columns, "demand="+r.DemandColumn)
	}
	return upload.Options{
		Replace: r.Replace, Swap: r.Swap, SkipBadRows: r.SkipBadRows,
		DefaultDemand: r.DefaultDemand, DefaultCapacity: r.DefaultCapacity, DefaultFixedCost: r.DefaultFixedCost,
		Sheet: r.Sheet, Encoding: r.Encoding, HeaderRow: r.HeaderRow, Decimal: r.Decimal, Coordinates: r.Coordinates,
		Columns: r.Columns, Rows: r.Rows,
	}
}

type imported struct {
	Added   int      `json:"added"`
	Updated int      `json:"updated"`
	Removed int      `json:"removed"`
	Notes   []string `json:"notes,omitempty"`
}

func importedOf(r upload.Result) imported { return imported{r.Added, r.Updated, r.Removed, r.Notes} }

func (h *handlers) importPlaces(table store.Table) func(context.Context, *importRequest) (*answer[imported], error) {
	return func(ctx context.Context, in *importRequest) (*answer[imported], error) {
		take := upload.Places
		if in.DryRun {
			take = upload.Try
		}
		result, err := take(ctx, h.store, in.ID, table, in.file(string(table)+".csv"), in.options())
		return reply(result, err, importedOf)
	}
}

func (h *handlers) importBenchmark(ctx context.Context, in *FileRequest) (*answer[savedScenario], error) {
	created, err := upload.Benchmark(ctx, h.store, in.ID, in.file("benchmark"))
	return reply(created, err, scenarioOf)
}
