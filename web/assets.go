package web

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"sync"

	"github.com/labstack/echo/v4"
)

// serveAssets tags each file with a hash of its content. Embedded files have no
// date, so without it a browser would fetch the map's megabytes on every page.
func serveAssets(files fs.FS) echo.HandlerFunc {
	var tags sync.Map
	return func(c echo.Context) error {
		name := c.Param("name")
		tag, known := tags.Load(name)
		if !known {
			content, err := fs.ReadFile(files, name)
			if err != nil {
				return echo.ErrNotFound
			}
			tag = fmt.Sprintf(`W/"%x"`, sha256.Sum256(content))
			tags.Store(name, tag)
		}
		c.Response().Header().Set("ETag", fmt.Sprint(tag))
		c.Response().Header().Set("Cache-Control", "no-cache")
		http.ServeFileFS(c.Response(), c.Request(), files, name)
		return nil
	}
}
