package export

import (
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/scenario"
)

// roundedShare is a share whose total is in whole hundredths.
type roundedShare struct {
	scenario.Share
	total float64
}

// shares gives every client's cost to serve, site by site. The totals add up to the
// plan's, to the hundredth.
func shares(report *scenario.Report, planar bool) iter.Seq[roundedShare] {
	return func(yield func(roundedShare) bool) {
		var cents scenario.Cents
		for _, site := range report.Sites {
			for _, share := range report.Shares(site, planar) {
				if !yield(roundedShare{share, cents.Next(share.Total())}) {
					return
				}
			}
		}
	}
}

func (s roundedShare) tourList() string {
	var numbers []string
	for _, number := range s.Tours {
		numbers = append(numbers, strconv.Itoa(number))
	}
	return strings.Join(numbers, " ")
}

// CostsCSV writes the cost to serve: a row for each client and site that serves it.
func CostsCSV(w io.Writer, subject Subject) error {
	if _, err := subject.locate(); err != nil {
		return err
	}
	headers := []string{"client", "client_name", "site", "site_name", "tours", "amount", "fixed_cost", "driving_cost", "handling_cost", "idle_cost", "total_cost", "cost_per_unit"}
	own := clientColumns(subject.Problem, headers...)
	rows := shares(scenario.NewReport(subject.Problem, subject.Plan), subject.Planar)
	return writeTable(w, append(headers, own.headerCells()...), rows, func(s roundedShare) []string {
		return append([]string{
			textCell(s.Client.ID), textCell(s.Client.Name), textCell(s.Site.ID), textCell(s.Site.Place.Name), s.tourList(), s.Amount.String(),
			figureCell(s.Fixed), figureCell(s.Driving), figureCell(s.Handling), figureCell(s.Idle), figureCell(s.total), figureCell(s.PerUnit(subject.Problem.Costs.Rounds)),
		}, own.rowCells(s.Client.Extra)...)
	})
}

// MovesCSV writes a row for each client that changes its site between two plans.
func MovesCSV(w io.Writer, c *compare.Comparison) error {
	place, name := &places{geographic: !c.B.Units.Planar()}, c.Namer()
	headers := slices.Concat([]string{"client", "client_name"}, place.coordinateHeaders(), []string{"demand", "from_site", "from_site_name", "to_site", "to_site_name"})
	own := clientColumns(c.B.Problem, headers...)
	return writeTable(w, append(headers, own.headerCells()...), slices.Values(c.Moves), func(move compare.Move) []string {
		first, second := place.coordinateCells(move.Client.At)
		return append([]string{
			textCell(move.Client.ID), textCell(move.Client.Name), first, second, move.Client.Demand.String(),
			textCell(strings.Join(move.From, " + ")), textCell(name(move.From)), textCell(strings.Join(move.To, " + ")), textCell(name(move.To)),
		}, own.rowCells(move.Client.Extra)...)
	})
}
