package search

import (
	"context"
	"math"
	"time"

	"github.com/depotplan/depotplan/planner/internal/anneal"
)

// budget is an effort, in annealing steps on each thread. On the clock, a step
// stands for a fixed slice of time, whatever the machine gets done in it.
type budget struct {
	total, spent float64
	// deadline is zero off the clock.
	deadline time.Time
}

func newBudget(ctx context.Context, steps int64) budget {
	if steps > 0 {
		return budget{total: float64(steps)}
	}
	deadline, _ := ctx.Deadline()
	return budget{total: time.Until(deadline).Seconds() * stepsPerSecond, deadline: deadline}
}

func (b *budget) onClock() bool { return !b.deadline.IsZero() }

func (b *budget) left() float64 {
	if b.onClock() {
		return max(0, time.Until(b.deadline).Seconds()*stepsPerSecond)
	}
	return max(0, b.total-b.spent)
}

func (b *budget) done() float64 { return min(1, max(0, 1-b.left()/max(1, b.total))) }

// part is a budget for up to that many steps, starting now.
func (b *budget) part(steps float64) budget {
	part := budget{total: min(steps, b.left())}
	if b.onClock() {
		part.deadline = time.Now().Add(duration(part.total))
	}
	return part
}

// within gives a context that also ends at the budget's deadline.
func (b *budget) within(ctx context.Context) (context.Context, context.CancelFunc) {
	if b.onClock() {
		return context.WithDeadline(ctx, b.deadline)
	}
	return context.WithCancel(ctx)
}

// cooling describes a run of that many steps.
func (b *budget) cooling(from, to, steps float64) anneal.Cooling {
	cooling := anneal.Cooling{From: from, To: to, Steps: int64(math.Ceil(steps))}
	if b.onClock() {
		cooling.Time = max(1, duration(steps))
	}
	return cooling
}

func duration(steps float64) time.Duration {
	return time.Duration(steps / stepsPerSecond * float64(time.Second))
}
