package localdb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// takeOver ends any server that an earlier process left behind, clears its
// remains, and returns PostgreSQL's folder, open and locked.
func (f *folder) takeOver(ctx context.Context) (*os.File, error) {
	home, err := os.Open(f.home())
	if err != nil {
		return nil, err
	}
	if err := f.awaitLock(ctx, home); err != nil {
		return nil, errors.Join(err, home.Close())
	}
	// PostgreSQL would refuse to start if a process id in these files had
	// passed to some other process, as after a reboot.
	stale := []string{filepath.Join(f.socketDir, socketName+".lock")}
	if _, ours := f.lastServer(); ours {
		stale = append(stale, f.pidFile())
	}
	for _, path := range stale {
		if err := os.RemoveAll(path); err != nil {
			return nil, errors.Join(err, home.Close())
		}
	}
	return home, nil
}

func (f *folder) awaitLock(ctx context.Context, home *os.File) error {
	deadline := time.Now().Add(2 * stopPatience)
	for asked := false; ; {
		if locked, err := tryLock(home); locked || err != nil {
			return err
		}
		if pid, ours := f.lastServer(); ours && pid > 0 && !asked {
			asked = true
			if orphan, err := os.FindProcess(pid); err == nil {
				_ = orphan.Signal(os.Interrupt) // It may be gone, with only its children left.
			}
		}
		if time.Now().After(deadline) {
			return fmt.Errorf("PostgreSQL processes from an earlier start still use %s; end them and try again", f.home())
		}
		if err := sleep(ctx, pollInterval); err != nil {
			return err
		}
	}
}

func (f *folder) pidFile() string { return filepath.Join(f.data(), "postmaster.pid") }

// lastServer reads postmaster.pid. A server that someone started by hand is not
// ours, and is left to PostgreSQL's own checks. An empty file is what a power
// cut leaves.
func (f *folder) lastServer() (pid int, ours bool) {
	const pidLine, portLine = 0, 3
	text, err := os.ReadFile(f.pidFile())
	if err != nil {
		return 0, false
	}
	lines := strings.Split(string(text), "\n")
	pid, _ = strconv.Atoi(lines[pidLine])
	return pid, len(text) == 0 || (len(lines) > portLine && lines[portLine] == port)
}
