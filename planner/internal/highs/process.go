package highs

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync/atomic"
)

// process is the parent's handle on a running solver.
type process struct {
	command *exec.Cmd
	// reports is closed once the process has ended and been reaped.
	reports chan report
	stderr  head
}

func startProcess(job request) (*process, error) {
	command, err := selfCommand()
	if err != nil {
		return nil, fmt.Errorf("find this program to start the HiGHS solver: %w", err)
	}
	p := &process{command: command, reports: make(chan report)}
	command.Env = append(os.Environ(), childVariable+"=1")
	command.Stderr = &p.stderr
	started := make(chan error)
	go p.run(job, started)
	if err := <-started; err != nil {
		return nil, fmt.Errorf("start the HiGHS solver: %w", err)
	}
	return p, nil
}

// run sees the process from start to end.
func (p *process) run(job request, started chan<- error) {
	// Linux kills the child when the thread that started it ends, so no other
	// goroutine may get hold of that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer close(p.reports)
	input, output, err := p.start()
	started <- err
	if err != nil {
		return
	}
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		// Writing fails only if the child has died, which reading notices.
		_ = gob.NewEncoder(input).Encode(job)
	}()
	for decoder := gob.NewDecoder(output); ; {
		var news report
		if decoder.Decode(&news) != nil {
			break
		}
		p.reports <- news
	}
	_ = p.command.Process.Kill()
	_ = p.command.Wait() // causeOfDeath reads the outcome from ProcessState.
	<-sent
}

func (p *process) start() (io.Writer, io.Reader, error) {
	input, err := p.command.StdinPipe()
	if err != nil {
		return nil, nil, err
	}
	output, err := p.command.StdoutPipe()
	if err != nil {
		return nil, nil, err
	}
	return input, output, p.command.Start()
}

// stop kills the process and waits until it is gone.
func (p *process) stop() {
	_ = p.command.Process.Kill() // It may have ended by itself.
	for range p.reports {
		continue
	}
}

// filling is set while a process of fillCache runs.
var filling atomic.Bool

// fillCache starts a process that only compiles, and does not wait for it. It
// outlives this one if need be: otherwise commands with short time limits would
// never fill the cache, and never get to solve. A failure costs only time.
func fillCache() {
	command, err := selfCommand()
	if err != nil || filling.Swap(true) {
		return
	}
	command.Env = append(os.Environ(), childVariable+"="+compileOnly)
	outliveParent(command)
	if command.Start() != nil {
		filling.Store(false)
		return
	}
	go func() {
		defer filling.Store(false)
		_ = command.Wait()
	}()
}

// causeOfDeath explains a process that ended without a last word.
func (p *process) causeOfDeath() error {
	stderr, state := string(p.stderr), p.command.ProcessState.String()
	switch {
	case strings.Contains(stderr, "out of memory"), strings.Contains(stderr, "cannot allocate memory"):
		return ErrOutOfMemory
	case stderr == "" && state == "signal: killed":
		return errors.New("the HiGHS solver was killed, most likely because the machine ran short of memory; " +
			"try again, or use a smaller problem or another method")
	}
	if line, _, _ := bytes.Cut(bytes.TrimSpace(p.stderr), []byte("\n")); len(line) > 0 {
		state += ", " + string(line)
	}
	return fmt.Errorf("the HiGHS solver crashed (%s); try again, or use another method", state)
}

// head keeps the start of what is written to it.
type head []byte

func (h *head) Write(data []byte) (int, error) {
	const size = 1024
	*h = append(*h, data[:min(len(data), size-len(*h))]...)
	return len(data), nil
}
