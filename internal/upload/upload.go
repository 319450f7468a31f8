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

// Options say how to import a table.
type Options struct {
	// Replace deletes the places that the file lacks.
	Replace bool
	// The defaults fill blank cells and missing columns. Each is as the user
	// typed it, or empty for none.
	DefaultDemand, DefaultCapacity, DefaultFixedCost string
}

func (o Options) defaults(fileName string) (importer.Options, error) {
	var defaults importer.Options
	for _, given := range []struct {
		column, text string
		set          func(string) error
	}{
		{"demand", o.DefaultDemand, defaults.SetDemand},
		{"capacity", o.DefaultCapacity, defaults.SetCapacity},
		{"fixed cost", o.DefaultFixedCost, defaults.SetFixedCost},
	} {
		if text := strings.TrimSpace(given.text); text != "" {
			if err := given.set(text); err != nil {
				return defaults, refused(fileName, fmt.Sprintf("the default %s is wrong: %v", given.column, err))
			}
		}
	}
	return defaults, nil
}

func refused(fileName, cause string) error {
	return &importer.Error{File: fileName, Faults: []importer.Fault{{Cause: cause}}}
}

// Places imports a file of clients or of sites. A fault in the file is an
// [importer.Error].
func Places(ctx context.Context, db *store.Store, workspaceID int64, table store.Table, file File, options Options) (Result, error) {
	defaults, err := options.defaults(file.Name)
	if err != nil {
		return Result{}, err
	}
	if table == store.SiteTable {
		sites, err := importer.Sites(file.Name, file, defaults)
		if err != nil {
			return Result{}, err
		}
		counts, err := db.ImportSites(ctx, workspaceID, sites.Rows, importOf(sites.Planar, options.Replace))
		return Result{counts, sites.Notes}, err
	}
	clients, err := importer.Clients(file.Name, file, defaults)
	if err != nil {
		return Result{}, err
	}
	counts, err := db.ImportClients(ctx, workspaceID, clients.Rows, importOf(clients.Planar, options.Replace))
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
		return store.Scenario{}, refused(file.Name, cause)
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
