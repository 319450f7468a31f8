package jobs

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

const (
	// reportInterval is also the longest that a cancelled run goes unnoticed.
	reportInterval = 250 * time.Millisecond
	// Checkpoints are at least checkpointInterval apart, and take at most one part in
	// checkpointShare of the time.
	checkpointInterval = 2 * time.Second
	checkpointShare    = 50
	maxTrail           = 120
)

// errStopping says that the user wants the best plan so far.
var errStopping = errors.New("the run was asked to stop")

// reporter writes an attempt's latest progress at every interval, so that the solver
// never waits for the database. The writes are also the run's heartbeat.
type reporter struct {
	*Queue
	attempt store.Attempt
	latest  atomic.Pointer[planner.Progress]
	// hasTours says that the solver has reported a plan in this attempt.
	hasTours atomic.Bool
	// lose and stop end the attempt's contexts, when a write finds that they should.
	lose, stop context.CancelCauseFunc

	trail          []store.Sample
	nextCheckpoint time.Time
	// checkpointed is the cost of the last checkpoint.
	checkpointed float64
	failing      bool
}

func (r *reporter) report(progress planner.Progress) {
	if r.latest.Store(&progress); progress.Tours != nil {
		r.hasTours.Store(true)
	}
}

// start gives the function that ends the writes.
func (r *reporter) start(ctx context.Context) (end func()) {
	r.trail = r.attempt.Trail
	r.report(planner.Progress{Stage: "Starting"})
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for sleep(ctx, reportInterval) {
			r.write(ctx)
		}
	}()
	return func() {
		cancel()
		<-ended
	}
}

func sleep(ctx context.Context, pause time.Duration) (awake bool) {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pause):
		return true
	}
}

func (r *reporter) write(ctx context.Context) {
	// A connection that hangs must not hold up the next heartbeat for good.
	limited, cancel := context.WithTimeout(ctx, store.Silence/2)
	defer cancel()
	started, beat := time.Now(), r.beat(time.Now().After(r.nextCheckpoint))
	stopping, err := r.store.ReportProgress(limited, r.attempt, beat)
	switch {
	case errors.Is(err, store.ErrRunLost):
		r.lose(err)
	case err != nil && !r.failing && ctx.Err() == nil:
		r.Log.Warn("progress not saved; the run goes on", "run", r.attempt.RunID, "error", err)
	// A resumed run must first take up its checkpoint, or a stop would lose that plan.
	case stopping && (r.attempt.Checkpoint == nil || r.hasTours.Load()):
		r.stop(errStopping)
	case err == nil && beat.Checkpoint != nil:
		r.checkpointed, r.nextCheckpoint = beat.Cost, time.Now().Add(max(checkpointInterval, checkpointShare*time.Since(started)))
	}
	r.failing = err != nil
}

// beat sums up the latest progress, with the best tours if they are wanted and new.
func (r *reporter) beat(withTours bool) store.Beat {
	beat := store.Beat{Progress: *r.latest.Load()}
	if beat.Cost > 0 && beat.Feasible && (len(r.trail) == 0 || r.trail[len(r.trail)-1].Cost != beat.Cost) {
		if len(r.trail) == maxTrail {
			r.trail = thinned(r.trail)
		}
		r.trail = append(slices.Clip(r.trail), store.Sample{Seconds: beat.Elapsed.Seconds(), Cost: beat.Cost})
	}
	if beat.Trail = r.trail; withTours && beat.Tours != nil && beat.Cost != r.checkpointed {
		beat.Checkpoint = beat.Tours()
	}
	return beat
}

func thinned(trail []store.Sample) (half []store.Sample) {
	for pair := range slices.Chunk(trail, 2) {
		half = append(half, pair[0])
	}
	return half
}
