package importer

import (
	"io"

	"github.com/depotplan/depotplan/planner"
)

// noDemand marks a client whose demand is yet to come from a second file.
const noDemand planner.Amount = -1

// PreviewClients is like [Clients], but reads as much as it can of a file with
// faults. Look at [Report.Refusal] before using the rows.
func PreviewClients(name string, r io.Reader, opts Options) (*Table[planner.Client], error) {
	sites := indexOfSites(opts.Sites)
	s := newSheet(clientKind, opts, opts.ForClients, indexOfClients(opts.Clients))
	return read(name, r, s, func(row *row) planner.Client {
		var client planner.Client
		if row.existing >= 0 {
			client = opts.Clients[row.existing]
		}
		client.ID, client.Name, client.At, client.Extra = row.id, row.name, row.point, row.extra(client.Extra)
		if opts.DemandsFile != "" && opts.DefaultDemand == nil && row.value(DemandField) == "" {
			client.Demand = noDemand
		} else {
			readFigure(row, DemandField, &client.Demand, opts.DefaultDemand, row.amount)
		}
		if s.has(PinField) {
			client.PinnedTo = row.pin(sites)
		}
		if s.has(SwitchedOffField) {
			client.SwitchedOff = row.yes(SwitchedOffField)
		}
		return client
	})
}

func (r *row) yes(f Field) bool {
	key := keyOf(r.value(f))
	if key != "" && !yesWords[key] && !noWords[key] {
		r.fault(f, "%s is neither yes nor no", quote(r.value(f)))
	}
	return yesWords[key]
}

// pin gives the id of the site that the row names. With no sites yet it keeps
// the text, for [ResolvePins].
func (r *row) pin(sites *index) string {
	text := r.text(PinField)
	if text == "" || text == "-" {
		return ""
	}
	if len(sites.places) == 0 {
		return text
	}
	switch at := sites.find(text, false); at {
	case none:
		r.fault(PinField, "there is no site with the id or name %s; correct it, or import that site first", quote(text))
	case several:
		r.fault(PinField, "several sites are called %s; give the id of one", quote(text))
	default:
		return sites.places[at].id
	}
	return ""
}

// ResolvePins gives the clients whose pin is not the id of a site: those for
// which it is a site's name, now pinned to that site's id, and the strays.
func ResolvePins(clients []planner.Client, sites []planner.Site) (resolved, strays []planner.Client) {
	index := indexOfSites(sites)
	for _, client := range clients {
		if client.PinnedTo == "" {
			continue
		}
		if at := index.find(client.PinnedTo, false); at < 0 {
			strays = append(strays, client)
		} else if id := sites[at].ID; id != client.PinnedTo {
			client.PinnedTo = id
			resolved = append(resolved, client)
		}
	}
	return resolved, strays
}
