package importer

import (
	"io"

	"github.com/depotplan/depotplan/planner"
)

var (
	mustOpenWords = newWordSet("mustopen mustbeopen required mandatory forced forceopen pflicht obligatoire obligatorio obrigatório obbligatorio verplicht")
	excludedWords = newWordSet("excluded exclude forbidden ausgeschlossen exclu excluido escluso uitgesloten")
	optionalWords = newWordSet("optional candidate kandidat optionnel facultatif opcional opzionale optioneel")
	yesWords      = newWordSet("yes y true 1 x ja oui sí sim wahr vrai")
	noWords       = newWordSet("no n false 0 nein non não nee falsch faux")
)

// PreviewSites is to [Sites] as [PreviewClients] is to [Clients].
func PreviewSites(name string, r io.Reader, opts Options) (*Table[planner.Site], error) {
	s := newSheet(siteKind, opts, opts.ForSites, indexOfSites(opts.Sites))
	return read(name, r, s, func(row *row) planner.Site {
		var site planner.Site
		if row.existing >= 0 {
			site = opts.Sites[row.existing]
		}
		site.ID, site.Name, site.At, site.Extra = row.id, row.name, row.point, row.extra(site.Extra)
		readFigure(row, CapacityField, &site.Capacity, opts.DefaultCapacity, row.amount)
		readFigure(row, FixedCostField, &site.FixedCost, opts.DefaultFixedCost, parseCost)
		if s.has(HandlingCostField) {
			if site.HandlingCost = 0; row.value(HandlingCostField) != "" {
				site.HandlingCost = parseFigure(row, HandlingCostField, parseCost)
			}
		}
		if s.has(StateField) {
			site.State = row.state()
		}
		return site
	})
}

// isState knows the words that can only be a site's state. "Open" may just as
// well describe today's network, and "Texas" is a state too.
func isState(cell string) bool {
	key := keyOf(cell)
	return mustOpenWords[key] || excludedWords[key] || optionalWords[key]
}

func (r *row) state() planner.SiteState {
	key, title := keyOf(r.value(StateField)), keyOf(r.title(StateField))
	// A column that is itself called "must open" or "excluded" holds yes or no.
	if isState(title) && !optionalWords[title] && yesWords[key] {
		key = title
	}
	switch {
	case key == "" || optionalWords[key] || (isState(title) && noWords[key]):
	case mustOpenWords[key] || key == "open":
		return planner.MustOpen
	case excludedWords[key] || key == "closed":
		return planner.Excluded
	default:
		r.fault(StateField, "%s is not a state of a site; write optional, must open or excluded", quote(r.value(StateField)))
	}
	return planner.Optional
}
