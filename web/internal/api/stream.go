package api

import (
	"io"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
)

// stream sends a file as it is written. A failure midway breaks the connection, so
// that half a file is never taken for a whole one.
func (h *handlers) stream(contentType, disposition string, write func(io.Writer) error) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(ctx huma.Context) {
		ctx.SetHeader("Content-Type", contentType)
		ctx.SetHeader("Content-Disposition", disposition)
		if err := write(ctx.BodyWriter()); err != nil {
			h.log.WarnContext(ctx.Context(), "answer cut short", "path", ctx.URL().Path, "error", err)
			panic(http.ErrAbortHandler)
		}
	}}
}
