//go:build !linux

package highs

import (
	"os"
	"os/exec"

	"github.com/tetratelabs/wazero/experimental"
)

func selfCommand() (*exec.Cmd, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return &exec.Cmd{Path: path, Args: []string{path}}, nil
}

func outliveParent(*exec.Cmd) {}

func introduceChild() {}

// reserveHeap leaves the module's memory to wazero's own allocator.
func reserveHeap(int) experimental.MemoryAllocator { return nil }
