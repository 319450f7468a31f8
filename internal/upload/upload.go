// Package upload takes a user's file into a workspace: it reads the whole file,
// and only then writes, in one transaction. Pages and the API share it.
package upload

import (
	"context"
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

// Places imports a file of clients or of sites. A fault in the file is an
// [importer.Error]. With replace, places that the file lacks are deleted.
func Places(ctx context.Context, db *store.Store, workspaceID int64, table store.Table, file File, replace bool) (Result, error) {
	if table == store.SiteTable {
		sites, err := importer.Sites(file.Name, file, importer.Options{})
		if err != nil {
			return Result{}, err
		}
		counts, err := db.ImportSites(ctx, workspaceID, sites.Rows, importOf(sites.Planar, replace))
		return Result{counts, sites.Notes}, err
	}
	clients, err := importer.Clients(file.Name, file, importer.Options{})
	if err != nil {
		return Result{}, err
	}
	counts, err := db.ImportClients(ctx, workspaceID, clients.Rows, importOf(clients.Planar, replace))
	return Result{counts, clients.Notes}, err
}

func importOf(planar, replace bool) store.Import {
	if planar {
		return store.Import{Coordinates: scenario.Planar, Replace: replace}
	}
	return store.Import{Coordinates: scenario.Geographic, Replace: replace}
}

// Benchmark replaces a workspace's places with those of a benchmark file, and
// gives the scenario that holds the file's vehicle and costs. A fault in the
// file is an [importer.Error].
func Benchmark(ctx context.Context, db *store.Store, workspaceID int64, file File) (store.Scenario, error) {
	problem, err := benchfile.Read(file.Name, file)
	if err != nil {
		cause := strings.TrimLeft(strings.TrimPrefix(err.Error(), file.Name), ":, ")
		return store.Scenario{}, &importer.Error{File: file.Name, Faults: []importer.Fault{{Cause: cause}}}
	}
	return db.ImportBenchmark(ctx, workspaceID, scenarioName(file.Name), problem)
}

func scenarioName(fileName string) string {
	stem := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return -1
		}
		return r
	}, strings.TrimSuffix(fileName, path.Ext(fileName)))
	if strings.TrimSpace(stem) == "" {
		return "Benchmark"
	}
	return fmt.Sprintf("%.*s", scenario.MaxNameLength, stem)
}
