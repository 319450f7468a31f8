package jobs

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// reportInterval is also the longest that a cancelled run goes unnoticed.
const reportInterval = 250 * time.Millisecond

// reportOn writes an attempt's latest progress at every interval, so that the
// solver never waits for the database. The context it gives ends with
// [store.ErrRunLost] as its cause once a write finds the run gone.
func (w *solveWorker) reportOn(parent context.Context, attempt store.Attempt) (ctx context.Context, report func(planner.Progress), stop func()) {
	ctx, cancel := context.WithCancelCause(parent)
	var latest atomic.Pointer[planner.Progress]
	latest.Store(&planner.Progress{Stage: "Starting"})
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		ticker := time.NewTicker(reportInterval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			err := w.store.ReportProgress(ctx, attempt, *latest.Load())
			if errors.Is(err, store.ErrRunLost) {
				cancel(err)
			} else if err != nil && ctx.Err() == nil {
				w.log.Warn("progress not saved", "run", attempt.RunID, "error", err)
			}
		}
	}()
	report = func(progress planner.Progress) { latest.Store(&progress) }
	stop = func() {
		cancel(nil)
		<-stopped
	}
	return ctx, report, stop
}
