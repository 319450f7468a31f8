package main

import (
	"fmt"
	"io"
	"time"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// printProgress prints nothing in the first second, and then a line at
// intervals that grow from one second to thirty, so that a log stays short.
func printProgress(w io.Writer) func(planner.Progress) {
	next := time.Second
	return func(progress planner.Progress) {
		if progress.Elapsed < next {
			return
		}
		next = progress.Elapsed + min(max(time.Second, progress.Elapsed/4), 30*time.Second)
		line := fmt.Sprintf("%5.0f s %3.0f%%  %s", progress.Elapsed.Seconds(), 100*progress.Done, progress.Stage)
		if progress.Cost > 0 {
			line += ", best cost " + wording.Cost(progress.Cost)
			if !progress.Feasible {
				line += " (overloaded)"
			}
		}
		fmt.Fprintln(w, line)
	}
}
