package highs

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/experimental"
)

// machineCode is the solver and its callback bridge, compiled for this processor.
type machineCode struct {
	runtime        wazero.Runtime
	names          names
	solver, bridge wazero.CompiledModule
}

// compile goes through the cache where there is one, calling usingCache first.
// wazero renames whole entries into place, so children can share the folder.
func compile(ctx context.Context, usingCache func()) (*machineCode, error) {
	// What the compiler leaves behind is larger than most solves.
	defer debug.FreeOSMemory()
	config := wazero.NewRuntimeConfig()
	if folder, ok := cacheFolder(); ok {
		if cache, err := wazero.NewCompilationCacheWithDir(folder); err == nil {
			usingCache()
			if code, err := compileWith(ctx, config.WithCompilationCache(cache)); err == nil {
				return code, nil
			}
			// An entry is damaged or the disk is full. The next child starts afresh.
			_ = os.RemoveAll(folder)
		}
	}
	return compileWith(ctx, config)
}

// cacheFolder gives a private folder that can be written to, if there is one.
func cacheFolder() (string, bool) {
	root, err := os.UserCacheDir()
	if err != nil {
		return "", false
	}
	folder := filepath.Join(root, "depotplan", "highs")
	if os.MkdirAll(folder, 0o700) != nil {
		return "", false
	}
	probe, err := os.MkdirTemp(folder, "probe")
	return folder, err == nil && os.Remove(probe) == nil
}

func compileWith(ctx context.Context, config wazero.RuntimeConfig) (*machineCode, error) {
	script, err := dist.ReadFile(scriptPath)
	if err != nil {
		return nil, err
	}
	wasm, err := dist.ReadFile(wasmPath)
	if err != nil {
		return nil, err
	}
	code := &machineCode{runtime: wazero.NewRuntimeWithConfig(ctx, config)}
	if code.names, err = readNames(string(script)); err != nil {
		return nil, err
	}
	parallel := experimental.WithCompilationWorkers(ctx, min(runtime.GOMAXPROCS(0), 4))
	if code.solver, err = code.runtime.CompileModule(parallel, wasm); err != nil {
		return nil, fmt.Errorf("compile %s: %w", wasmPath, err)
	}
	if code.bridge, err = code.runtime.CompileModule(ctx, bridgeBinary(code.names.table)); err != nil {
		return nil, fmt.Errorf("compile the callback bridge: %w", err)
	}
	return code, nil
}
