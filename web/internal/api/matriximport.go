package api

import (
	"context"
	"errors"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/matrixfile"
)

type matrixRequest struct {
	FileRequest
	ContentType    string `header:"Content-Type" doc:"With multipart/form-data, the body has the files distances and, if wanted, durations."`
	Name           string `query:"name" doc:"That of the file by default. A matrix of the same name is replaced."`
	DistanceUnit   string `query:"distance_unit" doc:"m, km or mi."`
	DurationUnit   string `query:"duration_unit" doc:"s, min or h."`
	Encoding       string `query:"encoding"`
	Sheet          string `query:"sheet"`
	DurationsSheet string `query:"durations_sheet"`
}

func (h *handlers) importMatrix(ctx context.Context, in *matrixRequest) (_ *answer[savedMatrix], err error) {
	owner, err := h.store.Workspace(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	body := in.file("distances.csv")
	upload := matrixfile.Upload{
		Name: in.Name, Distances: matrixfile.File{Name: body.Name, Content: body.Reader},
		Units: matrixfile.Units{Distance: roads.Unit(in.DistanceUnit), Duration: roads.Unit(in.DurationUnit)},
	}
	if matrixfile.IsForm(in.ContentType) {
		form, readErr := matrixfile.ReadForm(in.ContentType, body.Reader)
		if readErr != nil {
			return nil, readErr
		}
		defer func() { err = errors.Join(err, form.Close()) }()
		upload.Distances, upload.Durations = form.Distances, form.Durations
	}
	upload.Distances.Options = importer.MatrixOptions{Encoding: in.Encoding, Sheet: in.Sheet}
	upload.Durations.Options = importer.MatrixOptions{Encoding: in.Encoding, Sheet: in.DurationsSheet}
	saved, err := matrixfile.Import(ctx, h.store, owner, upload)
	return reply(saved, err, matrixOf)
}
