package matrixfile

import (
	"cmp"
	"context"
	"io"
	"path"
	"strings"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/store"
)

// File is an uploaded file. Its name labels errors.
type File struct {
	Name    string
	Content io.Reader
	Options importer.MatrixOptions
}

// Upload is a matrix on its way into a workspace.
type Upload struct {
	// Name is that of the distances' file when empty.
	Name      string
	Distances File
	// Durations has no content unless they come in a file of their own.
	Durations File
	Units     Units
}

// Summary is a saved matrix, and how it fits the workspace's places as they are now.
type Summary struct {
	store.Matrix
	roads.Match
	// Warnings are about places that share a label.
	Warnings []string
}

// Import reads the files whole, and only then saves the matrix, in place of any
// of the same name.
func Import(ctx context.Context, db *store.Store, workspace store.Workspace, upload Upload) (Summary, error) {
	fileName := upload.Distances.Name
	name := cmp.Or(strings.TrimSpace(upload.Name), strings.TrimSpace(strings.TrimSuffix(fileName, path.Ext(fileName))))
	faults := upload.Units.Check()
	if faults.CheckName("name", name); len(faults) > 0 {
		return Summary{}, faults
	}
	distances, err := Read(fileName, upload.Distances.Content, upload.Distances.Options)
	if err != nil {
		return Summary{}, err
	}
	var durations *Source
	if file := upload.Durations; file.Content != nil {
		if durations, err = Read(file.Name, file.Content, file.Options); err != nil {
			return Summary{}, err
		}
	}
	network, err := networkOf(ctx, db, workspace)
	if err != nil {
		return Summary{}, err
	}
	table, notes, err := Table(distances, durations, upload.Units, network)
	if err != nil {
		return Summary{}, err
	}
	saved, err := db.SaveMatrix(ctx, workspace.ID, name, table, notes)
	return network.summarise(saved), err
}

// Summarise sets matrices of a workspace against its places.
func Summarise(ctx context.Context, db *store.Store, workspace store.Workspace, matrices ...store.Matrix) ([]Summary, error) {
	if len(matrices) == 0 {
		return nil, nil
	}
	network, err := networkOf(ctx, db, workspace)
	if err != nil {
		return nil, err
	}
	var summaries []Summary
	for _, matrix := range matrices {
		summaries = append(summaries, network.summarise(matrix))
	}
	return summaries, nil
}

func (n Network) summarise(matrix store.Matrix) Summary {
	match := roads.MatchLabels(matrix.Labels, n.Places)
	return Summary{matrix, match, roads.SharedRows(n.Places, match.Rows, n.Planar)}
}

func networkOf(ctx context.Context, db *store.Store, workspace store.Workspace) (Network, error) {
	sites, err := db.Sites(ctx, workspace.ID, store.Everything)
	if err != nil {
		return Network{}, err
	}
	clients, err := db.Clients(ctx, workspace.ID, store.Everything)
	return Network{roads.Places(sites, clients), workspace.Planar()}, err
}
