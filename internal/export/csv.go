package export

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// ToursCSV writes a row for each stop, in driving order. Tours are numbered
// from 1 through the whole plan, as in every other export. Columns that only
// some plans have come last, so that the others keep their place.
func ToursCSV(w io.Writer, subject Subject) error {
	places, err := subject.locate()
	if err != nil {
		return err
	}
	headers := slices.Concat(
		[]string{"tour", "site", "site_name", "stop", "client", "client_name"},
		places.coordinateHeaders(),
		[]string{"amount", "leg_distance", "tour_load", "tour_distance"},
		when(subject.timed(), "arrival_hours", "tour_hours"),
	)
	out, own := csv.NewWriter(w), clientColumns(subject.Problem, headers...)
	if err := out.Write(slices.Concat(headers, own.headerCells())); err != nil {
		return err
	}
	for t, tour := range subject.Plan.Tours {
		site := places.sites[tour.Site]
		for s, stop := range tour.Stops {
			client := places.clients[stop.Client]
			first, second := places.coordinateCells(client.At)
			if err := out.Write(slices.Concat([]string{
				strconv.Itoa(t + 1), textCell(site.ID), textCell(site.Name),
				strconv.Itoa(s + 1), textCell(client.ID), textCell(client.Name), first, second,
				stop.Amount.String(), figureCell(stop.Leg), tour.Load.String(), figureCell(tour.Distance),
			}, when(subject.timed(), figureCell(stop.Arrival), figureCell(tour.Duration)), own.rowCells(client.Extra))); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// LoadsCSV writes the load report: a row for each open site.
func LoadsCSV(w io.Writer, subject Subject) error {
	places, err := subject.locate()
	if err != nil {
		return err
	}
	problem, plan := subject.Problem, subject.Plan
	handled, lenient := plan.Cost.Handling > 0, problem.Rules.Overload > 0
	headers := slices.Concat(
		[]string{"site", "site_name"},
		places.coordinateHeaders(),
		[]string{"load", "capacity", "load_percent", "overload", "clients", "tours", "distance", "opening_cost", "routing_cost", "total_cost"},
		when(handled, "handling_cost"), when(subject.timed(), "hours"), when(lenient, "overload_allowed"),
	)
	out, own := csv.NewWriter(w), siteColumns(problem, headers...)
	if err := out.Write(slices.Concat(headers, own.headerCells())); err != nil {
		return err
	}
	for _, open := range plan.Sites {
		site, allowed := places.sites[open.ID], ""
		if open.Overload > 0 {
			allowed = strconv.FormatBool(!wording.BeyondAllowance(problem, plan, open))
		}
		first, second := places.coordinateCells(site.At)
		if err := out.Write(slices.Concat([]string{
			textCell(site.ID), textCell(site.Name), first, second,
			open.Load.String(), open.Capacity.String(), figureCell(100 * share(open.Load, open.Capacity)), open.Overload.String(),
			strconv.Itoa(open.Clients), strconv.Itoa(open.Tours), figureCell(open.Distance),
			figureCell(open.Cost.Opening), figureCell(open.Cost.Routing), figureCell(open.Cost.Total),
		}, when(handled, figureCell(open.Cost.Handling)), when(subject.timed(), figureCell(open.Duration)), when(lenient, allowed),
			own.rowCells(site.Extra))); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func when[T any](wanted bool, cells ...T) []T {
	if !wanted {
		return nil
	}
	return cells
}

func (p *places) coordinateHeaders() []string {
	if p.geographic {
		return []string{"lat", "lon"}
	}
	return []string{"x", "y"}
}

func (p *places) coordinateCells(at planner.Point) (first, second string) {
	if p.geographic {
		return exactCell(at.Y), exactCell(at.X)
	}
	return exactCell(at.X), exactCell(at.Y)
}

// textCell puts an apostrophe before text that a spreadsheet would run as a formula.
// Text that looks so disarmed already gets one more, since an import takes one off.
func textCell(text string) string {
	if trimmed := strings.TrimLeft(text, "' \t\r\n"); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}

func exactCell(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

func figureCell(value float64) string { return exactCell(rounded(value)) }

// rounded drops the noise of floating point from a distance or a cost.
func rounded(value float64) float64 { return math.Round(value*1e4) / 1e4 }
