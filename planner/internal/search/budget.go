package search

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/depotplan/depotplan/planner/internal/anneal"
)

// budget is the effort left, in annealing steps on each thread. On the clock,
// a step stands for a fixed slice of time, whatever the machine gets done in it.
type budget struct {
	total, spent float64
	deadline     time.Time
	onClock      bool
}

func newBudget(ctx context.Context, steps int64) budget {
	if steps > 0 {
		return budget{total: float64(steps)}
	}
	deadline, _ := ctx.Deadline()
	return budget{total: time.Until(deadline).Seconds() * stepsPerSecond, deadline: deadline, onClock: true}
}

func (b *budget) left() float64 {
	if b.onClock {
		return max(0, time.Until(b.deadline).Seconds()*stepsPerSecond)
	}
	return max(0, b.total-b.spent)
}

func (b *budget) done() float64 { return 1 - b.left()/max(1, b.total) }

// cooling describes a run of that many steps.
func (b *budget) cooling(from, to, steps float64) anneal.Cooling {
	cooling := anneal.Cooling{From: from, To: to, Steps: int64(math.Ceil(steps))}
	if b.onClock {
		cooling.Time = max(1, time.Duration(steps/stepsPerSecond*float64(time.Second)))
	}
	return cooling
}

// inParallel runs the tasks on the search's threads, and books their steps. Each
// task gets a seed that does not depend on which thread takes it. A panic is
// raised again on the caller's goroutine, where it can be recovered.
func (s *search) inParallel(tasks int, steps float64, run func(task int, seed uint64)) {
	seeds := make([]uint64, tasks)
	for task := range seeds {
		seeds[task] = s.random.Uint64()
	}
	var next atomic.Int64
	var group errgroup.Group
	for range min(tasks, s.options.Threads) {
		group.Go(func() error {
			for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
				run(task, seeds[task])
			}
			return nil
		})
	}
	_ = group.Wait()
	s.budget.spent += steps / float64(min(tasks, s.options.Threads))
}
