package highs

import (
	"os"
	"os/exec"
	"syscall"

	"github.com/tetratelabs/wazero/experimental"
)

const processName = "depotplan-highs"

// selfCommand runs this very binary, even if its file has been replaced since.
// The child has its own process group, out of reach of the terminal's Ctrl-C.
func selfCommand() (*exec.Cmd, error) {
	path := "/proc/self/exe"
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	return &exec.Cmd{
		Path:        path,
		Args:        []string{processName},
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true},
	}, nil
}

func outliveParent(command *exec.Cmd) { command.SysProcAttr.Pdeathsig = 0 }

// introduceChild names the process for ps, and asks the kernel to kill it
// rather than the server when memory runs out. It can do without either.
func introduceChild() {
	_ = os.WriteFile("/proc/self/comm", []byte(processName), 0)
	_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
}

// reserveHeap sets addresses aside, so that the module's memory grows in place
// instead of being copied. Pages cost nothing until they are touched. It gives
// nil, for wazero's own allocator, if the addresses cannot be had.
func reserveHeap(size int) experimental.MemoryAllocator {
	pages, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE,
		syscall.MAP_PRIVATE|syscall.MAP_ANON|syscall.MAP_NORESERVE)
	if err != nil {
		return nil
	}
	return experimental.MemoryAllocatorFunc(func(_, _ uint64) experimental.LinearMemory { return reservation(pages) })
}

type reservation []byte

func (r reservation) Reallocate(size uint64) []byte {
	if size > uint64(len(r)) {
		return nil
	}
	return r[:size]
}

// Free leaves the pages to the end of the process, which solves only once.
func (reservation) Free() {}
