package upload

import (
	"strings"

	"github.com/depotplan/depotplan/store"
)

var templates = map[store.Table]string{
	store.ClientTable: `id,name,lat,lon,demand,pinned_to
C1,York,53.959,-1.0815,4,
C2,Bath,51.3811,-2.359,3.5,
`,
	store.SiteTable: `id,name,lat,lon,capacity,fixed_cost,handling_cost,state
S1,Leeds,53.8008,-1.5491,20,18000,0,optional
S2,Bristol,51.4545,-2.5879,20,21000,0,optional
`,
}

// Template gives a CSV file with every column of a table, and two rows to overwrite.
func Template(table store.Table, planar bool) string {
	if planar {
		return strings.Replace(templates[table], "lat,lon", "x,y", 1)
	}
	return templates[table]
}
