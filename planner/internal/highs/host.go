package highs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
)

const (
	pageSize = 64 << 10
	// The error numbers are those of WASI.
	errnoBadFile     = 8
	errnoUnsupported = 52
)

// host stands in for Emscripten's JavaScript. It gives the module a clock and
// memory, and no files, environment or output.
type host struct {
	began     time.Time
	heapLimit uint64
	// starved is set while the latest request for memory stands refused.
	starved bool
}

// hostFunction takes its parameters from stack, and leaves its result there.
// It ends the solve by panicking with an error, which wazero hands to the caller.
type hostFunction func(memory api.Memory, stack []uint64)

// link provides everything that the solver imports.
func (h *host) link(ctx context.Context, code *machineCode) error {
	functions := h.functions()
	var builder wazero.HostModuleBuilder
	for _, wanted := range code.solver.ImportedFunctions() {
		module, short, _ := wanted.Import()
		function, ok := functions[code.names.imports[short]]
		if !ok {
			return fmt.Errorf("%s imports the unknown function %q (%s)", wasmPath, code.names.imports[short], short)
		}
		if builder == nil {
			builder = code.runtime.NewHostModuleBuilder(module)
		}
		call := func(_ context.Context, caller api.Module, stack []uint64) { function(caller.Memory(), stack) }
		builder.NewFunctionBuilder().
			WithGoModuleFunction(api.GoModuleFunc(call), wanted.ParamTypes(), wanted.ResultTypes()).Export(short)
	}
	if builder == nil {
		return nil
	}
	_, err := builder.Instantiate(ctx)
	return err
}

func (h *host) functions() map[string]hostFunction {
	answer := func(result int32) hostFunction {
		return func(_ api.Memory, stack []uint64) { stack[0] = api.EncodeI32(result) }
	}
	nothing := func(api.Memory, []uint64) {}
	return map[string]hostFunction{
		"emscripten_resize_heap": h.resizeHeap,
		"emscripten_get_now":     h.milliseconds,
		"emscripten_date_now":    h.milliseconds,
		"clock_time_get":         h.nanoseconds,

		"cxa_throw": abort("it threw a C++ exception"),
		"abort_js":  abort("it aborted"),
		"exit":      abort("it exited"),
		"proc_exit": abort("it exited"),

		"environ_sizes_get": emptyEnvironment,
		"environ_get":       answer(0),
		"syscall_openat":    answer(-errnoUnsupported),
		"syscall_fcntl64":   answer(-errnoBadFile),
		"syscall_ioctl":     answer(-errnoBadFile),
		"fd_read":           answer(errnoBadFile),
		"fd_write":          answer(errnoBadFile),
		"fd_seek":           answer(errnoBadFile),
		"fd_close":          answer(errnoBadFile),

		"setitimer_js":                       answer(0),
		"tzset_js":                           nothing,
		"emscripten_runtime_keepalive_clear": nothing,
	}
}

// resizeHeap grows the memory to the size asked for, and a fifth more if it may.
func (h *host) resizeHeap(memory api.Memory, stack []uint64) {
	needed := uint64(api.DecodeU32(stack[0]))
	stack[0], h.starved = 0, true
	if needed > h.heapLimit {
		return
	}
	pages := (min(needed+needed/5, h.heapLimit) + pageSize - 1) / pageSize
	if _, ok := memory.Grow(uint32(pages) - memory.Size()/pageSize); ok {
		stack[0], h.starved = 1, false
	}
}

// now is the time since 1970 on a clock that is never set back.
func (h *host) now() time.Duration {
	return time.Duration(h.began.UnixNano()) + time.Since(h.began)
}

func (h *host) milliseconds(_ api.Memory, stack []uint64) {
	stack[0] = api.EncodeF64(float64(h.now()) / float64(time.Millisecond))
}

func (h *host) nanoseconds(memory api.Memory, stack []uint64) {
	memory.WriteUint64Le(api.DecodeU32(stack[2]), uint64(h.now()))
	stack[0] = 0
}

// abort ends the solve. The module is built without exception handling, so
// every throw is fatal.
func abort(cause string) hostFunction {
	return func(api.Memory, []uint64) { panic(errors.New(cause)) }
}

func emptyEnvironment(memory api.Memory, stack []uint64) {
	memory.WriteUint32Le(api.DecodeU32(stack[0]), 0)
	memory.WriteUint32Le(api.DecodeU32(stack[1]), 0)
	stack[0] = 0
}
