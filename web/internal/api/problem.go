package api

import (
	"context"
	"errors"
	"fmt"

	"github.com/danielgtaylor/huma/v2"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/web/internal/refusal"
)

// problem turns an error into an RFC 9457 document, with an entry in "errors"
// for each field or row at fault.
func (h *handlers) problem(ctx context.Context, err error) error {
	status, reason := refusal.Explain(ctx, h.log, err)
	var details []error
	if faults, found := errors.AsType[scenario.Faults](err); found {
		for _, field := range faults.Fields() {
			details = append(details, &huma.ErrorDetail{Location: "body." + field, Message: faults[field]})
		}
	}
	if file, found := errors.AsType[*importer.Error](err); found {
		for _, fault := range file.Faults {
			details = append(details, &huma.ErrorDetail{Location: locate(fault), Message: fault.Cause})
		}
	}
	return huma.NewError(status, reason, details...)
}

func locate(fault importer.Fault) string {
	location := "body"
	if fault.Row > 0 {
		location += fmt.Sprintf(".rows[%d]", fault.Row)
	}
	if fault.Column != "" {
		location += "." + fault.Column
	}
	return location
}
