// Package assets embeds the browser's files: styles, scripts and the offline
// map. `npm run build` bundles them into dist, which is empty in a fresh clone.
package assets

import (
	"embed"
	"errors"
	"io/fs"
)

//go:embed all:dist
var dist embed.FS

// ErrNotBuilt says that the binary was compiled before the files were bundled.
var ErrNotBuilt = errors.New("this binary was built without the browser's files: run `make build` and start bin/depotplan")

// Files gives the bundled files, or [ErrNotBuilt].
func Files() (fs.FS, error) {
	if _, err := fs.Stat(dist, "dist/app.js"); err != nil {
		return nil, ErrNotBuilt
	}
	return fs.Sub(dist, "dist")
}
