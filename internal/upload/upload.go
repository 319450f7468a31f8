// Package upload takes a user's file into a workspace: it reads the whole file,
// and only then writes, in one transaction. Pages and the API share it.
package upload

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
)

// File is an uploaded file. Its name labels errors.
type File struct {
	Name string
	io.Reader
}

// Result says what an import did, and what the reader assumed or found odd.
type Result struct {
	store.Imported
	Notes []string
}

func refused(fileName, cause string) error {
	return &importer.Error{File: fileName, Faults: []importer.Fault{{Cause: cause}}}
}

// content reads the whole file, so that no lock waits on a slow sender.
func (f File) content() ([]byte, error) {
	data, err := importer.ReadFile(f)
	if refusal, found := errors.AsType[*importer.Error](err); found {
		refusal.File = f.Name
	}
	return data, err
}

// Hold keeps a file for a preview, and gives its id.
func Hold(ctx context.Context, db *store.Store, workspaceID int64, file File) (int64, error) {
	data, err := file.content()
	if err != nil {
		return 0, err
	}
	return db.HoldUpload(ctx, workspaceID, store.Upload{Name: fmt.Sprintf("%.255s", printable(file.Name)), Content: data})
}

// Places imports a file of clients or of sites. A fault in the file is an
// [importer.Error].
func Places(ctx context.Context, db *store.Store, workspaceID int64, table store.Table, file File, options Options) (result Result, err error) {
	data, err := file.content()
	if err != nil {
		return result, err
	}
	result.Imported, err = db.ChangePlaces(ctx, workspaceID, func(workspace store.Workspace, present store.Places) (store.Change, error) {
		preview, err := look(workspace, present, table, store.Upload{Name: file.Name, Content: data}, options)
		if err != nil {
			return store.Change{}, err
		}
		result.Notes = preview.result().Notes
		return preview.Change, preview.Refusal
	})
	return result, err
}

// Try gives what [Places] would, and saves nothing.
func Try(ctx context.Context, db *store.Store, workspaceID int64, table store.Table, file File, options Options) (Result, error) {
	workspace, err := db.Workspace(ctx, workspaceID)
	if err != nil {
		return Result{}, err
	}
	data, err := file.content()
	if err != nil {
		return Result{}, err
	}
	preview, err := Look(ctx, db, workspace, table, store.Upload{Name: file.Name, Content: data}, options)
	if err != nil {
		return Result{}, err
	}
	return preview.result(), preview.Refusal
}

// Benchmark replaces a workspace's places with those of a benchmark file, and
// gives the scenario that holds the file's vehicle and costs. A fault in the
// file is an [importer.Error].
func Benchmark(ctx context.Context, db *store.Store, workspaceID int64, file File) (store.Scenario, error) {
	problem, err := benchfile.Read(file.Name, file)
	if err != nil {
		cause := strings.TrimLeft(strings.TrimPrefix(err.Error(), file.Name), ":, ")
		return store.Scenario{}, refused(file.Name, cause)
	}
	return db.ImportBenchmark(ctx, workspaceID, scenarioName(file.Name), problem)
}

func scenarioName(fileName string) string {
	stem := printable(strings.TrimSuffix(fileName, path.Ext(fileName)))
	if strings.TrimSpace(stem) == "" {
		return "Benchmark"
	}
	return fmt.Sprintf("%.*s", scenario.MaxNameLength, stem)
}

func printable(fileName string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return -1
		}
		return r
	}, fileName)
}
