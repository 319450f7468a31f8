// Package refusal tells the errors that a user can mend from the server's own,
// so that pages and the API answer them with the same status.
package refusal

import (
	"errors"
	"net/http"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Status gives the HTTP status for an error. Below 500, the error's text is
// written for the user; at 500 it belongs in the log alone.
func Status(err error) int {
	switch {
	case errors.Is(err, store.ErrNotFound):
		return http.StatusNotFound
	case is[*store.ConflictError](err):
		return http.StatusConflict
	case is[*http.MaxBytesError](err):
		return http.StatusRequestEntityTooLarge
	case is[scenario.Faults](err), is[*importer.Error](err), is[*planner.InputError](err), is[*planner.ImpossibleError](err):
		return http.StatusUnprocessableEntity
	}
	return http.StatusInternalServerError
}

// Mendable says whether the user can try again with other input, so that the
// error belongs beside the form that they sent.
func Mendable(err error) bool {
	status := Status(err)
	return status != http.StatusNotFound && status != http.StatusInternalServerError
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}
