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
	Replace          bool   `query:"replace" doc:"Delete the rows that the file lacks."`
	DefaultDemand    string `query:"default_demand" doc:"For a client whose demand is blank or missing."`
	DefaultCapacity  string `query:"default_capacity" doc:"For a site whose capacity is blank or missing."`
	DefaultFixedCost string `query:"default_fixed_cost" doc:"For a site whose fixed cost is blank or missing."`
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
		result, err := upload.Places(ctx, h.store, in.ID, table, in.file(string(table)+".csv"), upload.Options{
			Replace: in.Replace, DefaultDemand: in.DefaultDemand, DefaultCapacity: in.DefaultCapacity, DefaultFixedCost: in.DefaultFixedCost,
		})
		return reply(result, err, importedOf)
	}
}

func (h *handlers) importBenchmark(ctx context.Context, in *FileRequest) (*answer[savedScenario], error) {
	created, err := upload.Benchmark(ctx, h.store, in.ID, in.file("benchmark"))
	return reply(created, err, scenarioOf)
}
