package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"
)

const upkeepInterval = time.Second

// startUpkeep fires schedules and rescues runs until [Queue.endUpkeep]. Every process
// does so: the database lets each thing happen once, and none has to be the leader.
func (q *Queue) startUpkeep(ctx context.Context) {
	ctx, cancel := context.WithCancel(ctx)
	ended := make(chan struct{})
	q.endUpkeep = func() {
		cancel()
		<-ended
	}
	go func() {
		defer close(ended)
		for failing := false; ctx.Err() == nil; {
			// A database that is down is logged once, and not every second.
			err := q.upkeep(ctx)
			if err != nil && !failing && ctx.Err() == nil {
				q.Log.Warn("schedules and rescues are held up", "error", err)
			}
			failing = err != nil
			select {
			case <-ctx.Done():
			case <-q.nudges:
			case <-time.After(upkeepInterval):
			}
		}
	}()
}

func (q *Queue) nudge() {
	select {
	case q.nudges <- struct{}{}:
	default:
	}
}

func (q *Queue) upkeep(ctx context.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	rescued, err := q.store.Rescue(ctx, q.courier)
	for _, run := range rescued {
		q.Log.Warn("run lost its worker", "run", run.RunID, "given_up", run.Failed)
	}
	return errors.Join(err, q.store.Dispatch(ctx, q.courier), q.store.Settle(ctx, q.courier), q.store.FireDue(ctx, q.courier))
}
