package tiny

import (
	"testing"

	"github.com/depotplan/depotplan/planner/internal/highs"
)

// NeedHiGHS skips the test in a build without the solver.
func NeedHiGHS(t *testing.T) {
	t.Helper()
	if !highs.Available() {
		t.Skip(highs.ErrUnavailable)
	}
}
