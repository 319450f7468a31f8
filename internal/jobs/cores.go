package jobs

import "runtime"

// cores is what the machine or its container gives the process.
var cores = runtime.GOMAXPROCS(0)

// MakeRoom lets the process run more threads than the solvers of that many workers
// take. A request that had to wait for Go to interrupt a solver would lose 10 ms at
// each step; with threads to spare, the system's scheduler lets it in at once.
func MakeRoom(workers int) { runtime.GOMAXPROCS(cores * (workers + 2)) }
