package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

func (r report) tours() {
	annotated := slices.ContainsFunc(r.Problem.Clients, func(client planner.Client) bool { return len(client.Extra) > 0 })
	for t, tour := range r.Plan.Tours {
		if t == 0 || tour.Site != r.Plan.Tours[t-1].Site {
			fmt.Fprintf(r.out, "\nFrom %s%s\n", r.siteLabel(tour.Site), ownCells(r.places.sites[tour.Site].Extra))
		}
		fmt.Fprintf(r.out, "  Tour %d: %s, load %s, distance %s",
			t+1, wording.Plural(len(tour.Stops), "stop"), tour.Load.Grouped(), wording.Distance(tour.Distance, r.unit))
		if r.timed() {
			r.out.WriteString(", time " + wording.Duration(tour.Duration))
		}
		r.out.WriteString("\n")
		if r.timed() || annotated {
			r.listStops(tour)
		} else {
			r.chainStops(tour)
		}
	}
}

func (r report) listStops(tour planner.Tour) {
	for _, stop := range tour.Stops {
		r.out.WriteString("    ")
		if r.timed() {
			fmt.Fprintf(r.out, "%5s  ", wording.Clock(stop.Arrival))
		}
		r.out.WriteString(r.stopLabel(stop) + ownCells(r.places.clients[stop.Client].Extra) + "\n")
	}
}

func (r report) chainStops(tour planner.Tour) {
	stops := make([]string, len(tour.Stops))
	for s, stop := range tour.Stops {
		if stops[s] = r.stopLabel(stop); s+1 < len(stops) {
			stops[s] += " >"
		}
	}
	r.wrap("    ", stops)
}

func (r report) stopLabel(stop planner.Stop) string {
	client := r.places.clients[stop.Client]
	label := wording.Place(client.ID, client.Name)
	if stop.Amount != client.Demand {
		label += fmt.Sprintf(" [%s of %s]", stop.Amount.Grouped(), client.Demand.Grouped())
	}
	return label
}

// ownCells gives the user's own columns as the end of a line, with nothing that
// a terminal would obey.
func ownCells(extra []planner.Cell) string {
	text := strings.Join(strings.FieldsFunc(wording.Cells(extra), unicode.IsControl), " ")
	if text == "" {
		return ""
	}
	return "  " + text
}
