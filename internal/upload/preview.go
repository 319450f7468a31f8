package upload

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Preview is what importing a file would do.
type Preview struct {
	importer.Report
	// Change holds the file's sound rows.
	store.Change
	// Added and Updated count those rows, and Absent the present places that the
	// file lacks.
	Added, Updated, Absent int
	// Drawn are the file's clients with the present sites, or the present clients
	// with the sites as they would be.
	Drawn store.Places
}

// Look reads a file against a workspace's places, and saves nothing. Its error is
// an [importer.Error] if the file is no table at all.
func Look(ctx context.Context, db *store.Store, workspace store.Workspace, table store.Table, file store.Upload, options Options) (*Preview, error) {
	present, err := db.Places(ctx, workspace.ID)
	if err != nil {
		return nil, err
	}
	return look(workspace, present, table, file, options)
}

func look(workspace store.Workspace, present store.Places, table store.Table, file store.Upload, options Options) (*Preview, error) {
	reading, wrong := options.reading()
	reading.Clients, reading.Sites = present.Clients, present.Sites
	p := &Preview{Change: store.Change{Table: table, Import: store.Import{Replace: options.Replace}}}
	read := p.readClients
	if table == store.SiteTable {
		read = p.readSites
	}
	if err := read(file, reading); err != nil {
		return nil, err
	}
	if wrong != nil {
		p.Questions, p.Refusal = append(wrong, p.Questions...), &importer.Error{File: file.Name, Faults: wrong}
	}
	p.checkSize(file.Name)
	p.checkCoordinates(workspace)
	return p, nil
}

func (p *Preview) readClients(file store.Upload, options importer.Options) error {
	table, err := importer.PreviewClients(file.Name, bytes.NewReader(file.Content), options)
	if err != nil {
		return err
	}
	p.Report, p.Clients, p.Drawn = table.Report, table.Rows, store.Places{Clients: table.Rows, Sites: options.Sites}
	count(p, options.Clients, table.Rows, func(client planner.Client) string { return client.ID })
	return nil
}

// readSites also settles the pins that have waited for their sites.
func (p *Preview) readSites(file store.Upload, options importer.Options) error {
	table, err := importer.PreviewSites(file.Name, bytes.NewReader(file.Content), options)
	if err != nil {
		return err
	}
	p.Report, p.Sites, p.Drawn = table.Report, table.Rows, store.Places{Clients: options.Clients, Sites: table.Rows}
	absent := count(p, options.Sites, table.Rows, func(site planner.Site) string { return site.ID })
	if !p.Replace {
		p.Drawn.Sites = slices.Concat(table.Rows, absent)
	}
	var strays []planner.Client
	if p.Clients, strays = importer.ResolvePins(options.Clients, p.Drawn.Sites); strays != nil && len(table.Rows) > 0 {
		p.Warnings = append(p.Warnings, StrayPins(strays))
	}
	return nil
}

// count gives the present places that the file lacks.
func count[Place any](p *Preview, present, file []Place, idOf func(Place) string) (absent []Place) {
	inFile := make(map[string]bool, len(file))
	for _, place := range file {
		inFile[idOf(place)] = true
	}
	absent = slices.DeleteFunc(slices.Clone(present), func(place Place) bool { return inFile[idOf(place)] })
	p.Absent, p.Updated = len(absent), len(present)-len(absent)
	p.Added = len(file) - p.Updated
	return absent
}

func (p *Preview) checkSize(fileName string) {
	limit := importer.MaxClients
	if p.Table == store.SiteTable {
		limit = importer.MaxSites
	}
	if total := p.Added + p.Updated + p.Absent; total > limit && !p.Replace {
		cause := fmt.Sprintf("the workspace would have %s %s, and the limit is %s; replace them, or split the network into regions",
			wording.Count(total), p.Table, wording.Count(limit))
		p.refuse(cause, refused(fileName, cause))
	}
}

func (p *Preview) checkCoordinates(workspace store.Workspace) {
	switch p.Coordinates = scenario.Geographic; {
	case p.Update || p.Added+p.Updated == 0:
		p.Coordinates = workspace.Coordinates
		return
	case p.Planar:
		p.Coordinates = scenario.Planar
	}
	if err := workspace.CheckCoordinates(p.Coordinates); err != nil {
		p.refuse(err.Error(), err)
		p.Drawn = p.Places
	} else if !p.Planar {
		p.Warnings = append(p.Warnings, importer.WarnOfRemoteClients(p.Drawn.Clients, p.Drawn.Sites)...)
	}
}

func (p *Preview) refuse(cause string, err error) {
	if p.Questions = append(p.Questions, importer.Fault{Cause: cause}); p.Refusal == nil {
		p.Refusal = err
	}
}

func (p *Preview) result() Result {
	counts := store.Imported{Added: p.Added, Updated: p.Updated}
	if p.Replace {
		counts.Removed = p.Absent
	}
	return Result{counts, slices.Concat(p.Warnings, p.Notes)}
}

// StrayPins says in a sentence that clients are pinned to sites that do not exist.
func StrayPins(clients []planner.Client) string {
	first := fmt.Sprintf("%s is pinned to “%s”, which is not a site", wording.Place(clients[0].ID, clients[0].Name), clients[0].PinnedTo)
	if len(clients) > 1 {
		first += fmt.Sprintf("; %s in all have such a pin", wording.Plural(len(clients), "client"))
	}
	return first + ". Nothing can be planned until the site is imported or the pin is deleted."
}
