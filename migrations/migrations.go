// Package migrations holds the database schema as numbered SQL files.
//
// A released file is never edited: a change to the schema is a new file.
package migrations

import (
	"embed"
	"io/fs"
	"regexp"
)

// Files holds every migration, in goose's format.
//
//go:embed *.sql
var Files embed.FS

func names() []string {
	names, _ := fs.Glob(Files, "*.sql") // The pattern is well formed.
	return names
}

// Latest is the version of the schema that this build has. Versions count from 1.
func Latest() int64 { return int64(len(names())) }

var createTable = regexp.MustCompile(`(?m)^CREATE TABLE (\w+)`)

// Tables lists the tables that the migrations up to a version create.
func Tables(version int64) (tables []string) {
	for _, name := range names()[:min(version, Latest())] {
		text, _ := Files.ReadFile(name) // It has just been listed.
		for _, match := range createTable.FindAllSubmatch(text, -1) {
			tables = append(tables, string(match[1]))
		}
	}
	return tables
}
