package planner

import (
	"fmt"
	"runtime/debug"
)

// aside runs work on another goroutine, and returns a function that waits for
// it. A panic in work is raised again by that function, where the caller of
// Solve can recover it.
func aside(work func()) (wait func()) {
	var failure string
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				failure = fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
			}
		}()
		work()
	}()
	return func() {
		if <-done; failure != "" {
			panic(failure)
		}
	}
}
