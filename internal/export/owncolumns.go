package export

import (
	"slices"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// ownColumns are the user's own columns of clients or of sites, in the order in
// which they are first met.
type ownColumns struct {
	// kind goes before a name that the export itself uses: "client_amount".
	kind     string
	reserved []string
	headers  []string
	position map[string]int
}

func clientColumns(problem *planner.Problem, reserved ...string) *ownColumns {
	columns := &ownColumns{kind: "client", reserved: reserved, position: map[string]int{}}
	for _, client := range problem.Clients {
		columns.add(client.Extra)
	}
	return columns
}

func siteColumns(problem *planner.Problem, reserved ...string) *ownColumns {
	columns := &ownColumns{kind: "site", reserved: reserved, position: map[string]int{}}
	for _, site := range problem.Sites {
		columns.add(site.Extra)
	}
	return columns
}

func (c *ownColumns) add(cells []planner.Cell) {
	for _, cell := range cells {
		if _, known := c.position[cell.Column]; known {
			continue
		}
		header := cell.Column
		for slices.Contains(c.reserved, strings.ToLower(header)) || slices.Contains(c.headers, header) {
			header = c.kind + "_" + header
		}
		c.position[cell.Column], c.headers = len(c.headers), append(c.headers, header)
	}
}

func (c *ownColumns) headerCells() (cells []string) {
	for _, header := range c.headers {
		cells = append(cells, textCell(header))
	}
	return cells
}

func (c *ownColumns) rowCells(extra []planner.Cell) []string {
	cells := make([]string, len(c.headers))
	for _, cell := range extra {
		cells[c.position[cell.Column]] = textCell(cell.Value)
	}
	return cells
}

func (c *ownColumns) addTo(facts properties, extra []planner.Cell) properties {
	for _, cell := range extra {
		facts[c.headers[c.position[cell.Column]]] = cell.Value
	}
	return facts
}
