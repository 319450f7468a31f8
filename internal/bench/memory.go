package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Memory is read from Linux's /proc, and is zero elsewhere. The peak that wait4
// reports will not do: it starts from that of the parent, and for a process with
// children it is the greatest of their peaks, not the sum.

const sampleInterval = 20 * time.Millisecond

// ownPeakMemory is the most that this process has had resident, exactly.
func ownPeakMemory() int64 { return statusBytes("self", "VmHWM") }

// watchMemory samples the resident memory of a process and its children
// together. Calling stop gives the greatest sum, in bytes.
func watchMemory(pid int) (stop func() int64) {
	done, result := make(chan struct{}), make(chan int64)
	go func() {
		ticker := time.NewTicker(sampleInterval)
		defer ticker.Stop()
		var peak int64
		var known []string
		for {
			select {
			case <-done:
				result <- peak
				return
			case <-ticker.C:
			}
			total, children := statusBytes(fmt.Sprint(pid), "VmRSS"), childrenOf(pid)
			for _, child := range children {
				// Between fork and exec a new child shows its parent's memory as its own.
				if slices.Contains(known, child) {
					total += statusBytes(child, "VmRSS")
				}
			}
			peak, known = max(peak, total), children
		}
	}()
	return func() int64 {
		close(done)
		return <-result
	}
}

func childrenOf(pid int) (children []string) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		data, _ := os.ReadFile(list) // The thread may have ended since.
		children = append(children, strings.Fields(string(data))...)
	}
	return children
}

// statusBytes reads one size of a process, or zero if the process is gone.
func statusBytes(process, field string) int64 {
	data, _ := os.ReadFile("/proc/" + process + "/status")
	_, rest, _ := strings.Cut(string(data), "\n"+field+":")
	var kilobytes int64
	_, _ = fmt.Sscan(rest, &kilobytes)
	return kilobytes << 10
}
