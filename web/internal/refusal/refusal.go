// Package refusal tells the errors that a user can mend from the server's own,
// so that pages and the API answer them with the same status.
package refusal

import (
	"context"
	"errors"
	"log/slog"
	"net/http"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/logs"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Status gives the HTTP status for an error. Below 500, the error's text is
// written for the user; from 500 it belongs in the log alone.
func Status(err error) int {
	switch {
	case errors.Is(err, store.ErrNotFound):
		return http.StatusNotFound
	case is[*store.ConflictError](err):
		return http.StatusConflict
	case is[*store.BusyError](err):
		return http.StatusTooManyRequests
	case store.Unavailable(err), errors.Is(err, context.DeadlineExceeded):
		return http.StatusServiceUnavailable
	case is[*http.MaxBytesError](err):
		return http.StatusRequestEntityTooLarge
	case is[scenario.Faults](err), is[*importer.Error](err), is[*planner.InputError](err), is[*planner.ImpossibleError](err):
		return http.StatusUnprocessableEntity
	}
	return http.StatusInternalServerError
}

// Explain gives the status and what to tell the user. It logs a failure of the server's own.
func Explain(ctx context.Context, log *slog.Logger, err error) (status int, reason string) {
	if status = Status(err); status < http.StatusInternalServerError {
		return status, err.Error()
	}
	if !errors.Is(ctx.Err(), context.Canceled) {
		log.ErrorContext(ctx, "request failed", "error", err)
	}
	switch {
	case store.Unavailable(err):
		return status, "the database is not answering; try again in a moment"
	case status == http.StatusServiceUnavailable:
		return status, "the request took too long, and was stopped"
	}
	return status, "the server could not finish the request; its log has the details under request " + logs.RequestID(ctx)
}

// Mendable says whether the user can try again with other input, so that the
// error belongs beside the form that they sent.
func Mendable(err error) bool {
	status := Status(err)
	return status != http.StatusNotFound && status < http.StatusInternalServerError
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}
