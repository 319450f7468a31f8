package benchfile

import (
	"fmt"
	"io"
	"strconv"

	"github.com/depotplan/depotplan/planner"
)

// WriteDat prints a planar problem in the .dat format, which holds places,
// amounts, fixed costs and the cost per tour, and nothing else of a problem.
func WriteDat(w io.Writer, problem *planner.Problem) error {
	var realCosts int
	switch problem.Distances.Metric {
	case planner.Euclidean:
		realCosts = 1
	case planner.EuclideanHundredths:
	default:
		return fmt.Errorf("a .dat file cannot hold %q distances", problem.Distances.Metric)
	}
	text := fmt.Appendf(nil, "%d\n%d\n\n", len(problem.Clients), len(problem.Sites))
	text = appendBlock(text, problem.Sites, func(s planner.Site) string { return formatPoint(s.At) })
	text = appendBlock(text, problem.Clients, func(c planner.Client) string { return formatPoint(c.At) })
	text = fmt.Appendf(text, "%s\n\n", problem.Vehicle.Capacity)
	text = appendBlock(text, problem.Sites, func(s planner.Site) string { return s.Capacity.String() })
	text = appendBlock(text, problem.Clients, func(c planner.Client) string { return c.Demand.String() })
	text = appendBlock(text, problem.Sites, func(s planner.Site) string { return formatNumber(s.FixedCost) })
	text = fmt.Appendf(text, "%s\n\n%d\n", formatNumber(problem.Costs.PerTour), realCosts)
	_, err := w.Write(text)
	return err
}

func appendBlock[T any](text []byte, items []T, line func(T) string) []byte {
	for _, item := range items {
		text = append(append(text, line(item)...), '\n')
	}
	return append(text, '\n')
}

func formatPoint(p planner.Point) string { return formatNumber(p.X) + "\t" + formatNumber(p.Y) }

func formatNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
