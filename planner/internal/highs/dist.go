package highs

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
)

// dist holds the npm package's files once the build has copied them in, and
// only a placeholder before.
//
//go:embed all:dist
var dist embed.FS

const (
	wasmPath   = "dist/highs.wasm"
	scriptPath = "dist/highs.js"
)

// ErrUnavailable says that the binary was built without the solver.
var ErrUnavailable = errors.New("this binary was built without the HiGHS solver; run `make build` to include it")

// Available reports whether the binary was built with the solver.
func Available() bool {
	_, wasmErr := fs.Stat(dist, wasmPath)
	_, scriptErr := fs.Stat(dist, scriptPath)
	return wasmErr == nil && scriptErr == nil
}

// names undoes the minification of the module's imports and exports, which
// changes with every release of the package.
type names struct {
	// imports maps a minified name to the C name, and exports the other way.
	imports, exports map[string]string
	constructor      string
	table            string
}

// readNames finds the names in the JavaScript that ships with the module.
func readNames(script string) (names, error) {
	first := func(pattern string) string {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(script); match != nil {
			return match[1]
		}
		return ""
	}
	found := names{
		imports:     map[string]string{},
		exports:     map[string]string{},
		constructor: first(`function initRuntime\(\)\{[^}]*?wasmExports\["([^"]+)"\]\(\)`),
		table:       first(`wasmTable=wasmExports\["([^"]+)"\]`),
	}
	for pair := range strings.SplitSeq(first(`wasmImports=\{([^}]+)\}`), ",") {
		if short, long, ok := strings.Cut(pair, ":"); ok {
			found.imports[short] = strings.TrimLeft(long, "_")
		}
	}
	export := regexp.MustCompile(`Module\["_(\w+)"\]=wasmExports\["([^"]+)"\]`)
	for _, match := range export.FindAllStringSubmatch(script, -1) {
		found.exports[match[1]] = match[2]
	}
	if len(found.imports) == 0 || len(found.exports) == 0 || found.constructor == "" || found.table == "" {
		return names{}, fmt.Errorf("%s does not list its imports and exports in the expected form", scriptPath)
	}
	return found, nil
}
