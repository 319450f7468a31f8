package osrm

import (
	"errors"
	"strconv"
	"strings"
)

// serverError says, for a user to read, why a request came to nothing.
type serverError struct {
	text string
	// verdict is OSRM's own, if it gave one.
	verdict verdict
	// askForLess says that a smaller request may succeed.
	askForLess bool
}

func (e *serverError) Error() string { return e.text }

func tooLarge(err error) bool {
	failure, found := errors.AsType[*serverError](err)
	return found && failure.askForLess
}

func verdictOf(err error) verdict {
	if failure, found := errors.AsType[*serverError](err); found {
		return failure.verdict
	}
	return verdict{}
}

// offMap gives the position, in its request, of a point near which OSRM found
// no road at all. OSRM ends its message with that number.
func offMap(err error) (position int, found bool) {
	said := verdictOf(err)
	position, err = strconv.Atoi(said.Message[strings.LastIndex(said.Message, " ")+1:])
	return position, said.Code == "NoSegment" && err == nil && position >= 0
}
