package search

import (
	"math/rand/v2"
	"sync"
	"sync/atomic"
)

// crew is some threads, the effort that they may spend, and their source of chance.
type crew struct {
	budget
	threads int
	random  *rand.Rand
}

func newCrew(b budget, threads int, seed uint64) *crew {
	return &crew{b, threads, rand.New(rand.NewPCG(seed, 1))}
}

// effort is the steps left on all threads together.
func (c *crew) effort() float64 { return c.left() * float64(c.threads) }

// inParallel runs the tasks, and books the steps that they return. Each task gets
// a seed that does not depend on which thread takes it. A panic is raised again on
// the caller's goroutine, where it can be recovered.
func (c *crew) inParallel(tasks int, run func(task int, seed uint64) (steps float64)) {
	seeds, steps := make([]uint64, tasks), make([]float64, tasks)
	for task := range seeds {
		seeds[task] = c.random.Uint64()
	}
	var next atomic.Int64
	work := func() {
		for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
			steps[task] = run(task, seeds[task])
		}
	}
	busy := min(tasks, c.threads)
	var others sync.WaitGroup
	failures := make(chan any, busy)
	for range busy - 1 {
		others.Go(func() {
			defer func() {
				if failure := recover(); failure != nil {
					failures <- failure
				}
			}()
			work()
		})
	}
	work()
	if others.Wait(); len(failures) > 0 {
		panic(<-failures)
	}
	for _, spent := range steps {
		c.spent += max(1, spent) / float64(busy)
	}
}

// divide gives each task a crew of its own, with an equal part of that many steps
// on each thread.
func (c *crew) divide(tasks int, steps float64, run func(task int, own *crew)) {
	steps *= float64(min(tasks, c.threads)) / float64(tasks)
	c.inParallel(tasks, func(task int, seed uint64) float64 {
		threads := c.threads / tasks
		if task < c.threads%tasks {
			threads++
		}
		own := newCrew(c.part(steps), max(1, threads), seed)
		run(task, own)
		return own.spent
	})
}
