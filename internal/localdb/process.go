package localdb

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

const (
	// stopPatience is how long each way of stopping gets before a harsher one.
	stopPatience = 30 * time.Second
	maxLogBytes  = 10 << 20
)

// process is a running program of PostgreSQL.
type process struct {
	cmd      *exec.Cmd
	logPath  string
	logStart int64
	// exited is closed after err is set.
	exited chan struct{}
	err    error
}

// homeForServer is the path by which PostgreSQL reaches its folder. Its account
// may be barred from the folders above, such as root's home, so it goes through
// the open folder that it inherits. No permission has to be widened.
func (f *folder) homeForServer() string {
	if f.account != nil && runtime.GOOS == "linux" {
		return "/proc/self/fd/3"
	}
	return f.home()
}

// run starts a program that inherits home, and with it the lock on home.
func (c *Cluster) run(home *os.File, program string, args []string) (*process, error) {
	log, logStart, err := openLog(c.folder.logPath())
	if err != nil {
		return nil, err
	}
	defer log.Close()

	cmd := exec.Command(filepath.Join(c.programs.bin, program), args...) //nolint:noctx // stop ends it, gently.
	cmd.Dir = "/"
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "PG") }), "LC_ALL=C")
	cmd.Stdout, cmd.Stderr = log, log
	cmd.ExtraFiles = []*os.File{home}
	cmd.SysProcAttr = processAttributes(c.folder.account)

	p := &process{cmd: cmd, logPath: log.Name(), logStart: logStart, exited: make(chan struct{})}
	started := make(chan error)
	go func() {
		// Linux signals the child when the thread that started it ends.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			p.err = cmd.Wait()
			close(p.exited)
		}
	}()
	return p, <-started
}

// stop asks for PostgreSQL's fast shutdown, then its immediate one, then kills.
func (p *process) stop() error {
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGQUIT, syscall.SIGKILL} {
		_ = p.cmd.Process.Signal(signal) // It fails only if the process has ended.
		select {
		case <-p.exited:
			if p.err != nil || signal != syscall.SIGINT {
				return p.failure()
			}
			return nil
		case <-time.After(stopPatience):
		}
	}
	return fmt.Errorf("PostgreSQL (process %d) does not stop; see %s", p.cmd.Process.Pid, p.logPath)
}

// failure describes an exit with the last lines that the program logged.
func (p *process) failure() error {
	const shown = 6
	text, _ := os.ReadFile(p.logPath) // The exit status is still worth telling.
	lines := strings.Split(strings.TrimSpace(string(text[min(p.logStart, int64(len(text))):])), "\n")
	return fmt.Errorf("%s ended (%s); %s closes with:\n  %s", filepath.Base(p.cmd.Path), p.cmd.ProcessState,
		p.logPath, strings.Join(lines[max(0, len(lines)-shown):], "\n  "))
}

// openLog opens the log at its end, after setting a large one aside.
func openLog(path string) (log *os.File, size int64, err error) {
	if info, err := os.Stat(path); err == nil && info.Size() > maxLogBytes {
		if err := os.Rename(path, path+".old"); err != nil {
			return nil, 0, err
		}
	}
	if log, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err != nil {
		return nil, 0, err
	}
	if size, err = log.Seek(0, io.SeekEnd); err != nil {
		return nil, 0, errors.Join(err, log.Close())
	}
	return log, size, nil
}
