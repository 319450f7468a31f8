// Package migrations holds the database schema as numbered SQL files in goose's
// format. A released file never changes: add the next number instead.
package migrations

import "embed"

// Files holds every migration.
//
//go:embed *.sql
var Files embed.FS
