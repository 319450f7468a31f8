package highs

import (
	"context"
	"encoding/binary"
	"fmt"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// The heap is at least what the module starts with, and at most what it can address.
const (
	minHeap = 32 << 20
	maxHeap = 2<<30 - pageSize
)

// machine is a running instance of the module. It keeps the first error, after
// which every call does nothing and gives zero.
type machine struct {
	code      *machineCode
	host      *host
	module    api.Module
	functions map[string]api.Function
	err       error
}

func instantiate(ctx context.Context, code *machineCode, memoryLimit int64) (*machine, error) {
	if memoryLimit <= 0 {
		memoryLimit = maxHeap
	}
	heap := int(min(max(memoryLimit, minHeap), maxHeap)) / pageSize * pageSize
	m := &machine{
		code:      code,
		host:      &host{began: time.Now(), heapLimit: uint64(heap)},
		functions: map[string]api.Function{},
	}
	if err := m.host.link(ctx, code); err != nil {
		return nil, err
	}
	ctx = experimental.WithMemoryAllocator(ctx, reserveHeap(heap))
	config := wazero.NewModuleConfig().WithName(solverModule).WithStartFunctions(code.names.constructor)
	m.module, m.err = code.runtime.InstantiateModule(ctx, code.solver, config)
	return m, m.err
}

// call runs a C function, and gives its result if it has one.
func (m *machine) call(ctx context.Context, name string, arguments ...uint64) uint64 {
	if m.functions[name] == nil {
		m.functions[name] = m.module.ExportedFunction(m.code.names.exports[name])
	}
	if m.functions[name] == nil {
		m.fail(fmt.Errorf("%s does not export %s", wasmPath, name))
	}
	return m.invoke(ctx, m.functions[name], arguments...)
}

func (m *machine) invoke(ctx context.Context, function api.Function, arguments ...uint64) uint64 {
	if m.err != nil {
		return 0
	}
	results, err := function.Call(ctx, arguments...)
	m.fail(err)
	if len(results) == 0 {
		return 0
	}
	return results[0]
}

// fail keeps the first error. Whatever goes wrong right after a refused
// allocation is put down to that.
func (m *machine) fail(err error) {
	switch {
	case err == nil || m.err != nil:
	case m.host.starved:
		m.err = ErrOutOfMemory
	default:
		m.err = err
	}
}

// put copies a number, or a slice of them, to the module's heap for good.
func (m *machine) put(ctx context.Context, data any) (address uint64) {
	size := binary.Size(data)
	address = m.call(ctx, "malloc", uint64(max(size, 1)))
	if address == 0 {
		m.fail(ErrOutOfMemory)
	}
	if view := m.view(address, size); m.err == nil {
		_, err := binary.Encode(view, binary.LittleEndian, data)
		m.fail(err)
	}
	return address
}

func (m *machine) putString(ctx context.Context, text string) (address uint64) {
	return m.put(ctx, append([]byte(text), 0))
}

// get fills a pointer to a number, or a slice of them, from the module's heap.
func (m *machine) get(address uint64, into any) {
	if view := m.view(address, binary.Size(into)); m.err == nil {
		_, err := binary.Decode(view, binary.LittleEndian, into)
		m.fail(err)
	}
}

func (m *machine) view(address uint64, size int) []byte {
	view, ok := m.module.Memory().Read(api.DecodeU32(address), uint32(size))
	if !ok || address == 0 {
		m.fail(fmt.Errorf("it gave the bad address %#x", address))
	}
	return view
}
