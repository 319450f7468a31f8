package osrm

import (
	"context"
	"sync"
	"sync/atomic"
)

// requestsAtOnce keeps a small server's cores busy without crowding out its
// other users.
const requestsAtOnce = 4

// inParallel does tasks 0 to count-1, and stops at the first error. It reports
// the share that is done, never concurrently.
func inParallel(ctx context.Context, count int, progress func(done float64), do func(context.Context, int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var (
		next      atomic.Int64
		reporting sync.Mutex
		done      int
		workers   sync.WaitGroup
	)
	for range requestsAtOnce {
		workers.Go(func() {
			for task := int(next.Add(1) - 1); task < count && ctx.Err() == nil; task = int(next.Add(1) - 1) {
				if err := do(ctx, task); err != nil {
					stop(err)
					return
				}
				reporting.Lock()
				done++
				progress(float64(done) / float64(count))
				reporting.Unlock()
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
