package bench

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
)

const csvDecimals = 4

// factColumns come before the measures.
var factColumns = []string{
	"row", "set", "file", "solved", "failed", "method", "clients", "sites", "open_sites", "tours",
	"cost", "best_known", "evidence", "lower_bound", "feasible",
}

// CSV writes results and summaries under one header, for other programs. Each
// row is flushed, so a run that is cut short leaves a usable file.
type CSV struct {
	out     *csv.Writer
	started bool
}

// NewCSV writes to out.
func NewCSV(out io.Writer) *CSV { return &CSV{out: csv.NewWriter(out)} }

// Add writes the row of an instance.
func (c *CSV) Add(result Result) error {
	facts := map[string]string{"row": "instance", "set": result.Set, "file": result.File, "evidence": result.BestKnown.Evidence}
	if result.BestKnown.Cost > 0 {
		facts["best_known"] = strconv.FormatFloat(result.BestKnown.Cost, 'f', -1, 64)
	}
	if result.Err != nil {
		return c.write(facts, result.figures(), result.Err.Error())
	}
	plan := result.Plan
	facts["method"], facts["feasible"] = string(plan.Method), strconv.FormatBool(plan.Feasible)
	facts["clients"], facts["sites"] = strconv.Itoa(result.Clients), strconv.Itoa(result.Sites)
	facts["open_sites"], facts["tours"] = strconv.Itoa(len(plan.Sites)), strconv.Itoa(len(plan.Tours))
	facts["cost"] = formatFigure(plan.Cost.Total, csvDecimals, "")
	if plan.LowerBound != nil {
		facts["lower_bound"] = formatFigure(plan.LowerBound.Best, csvDecimals, "")
	}
	return c.write(facts, result.figures(), "")
}

// Finish writes a mean row and a worst row for each set.
func (c *CSV) Finish(summaries []Summary) error {
	for _, summary := range summaries {
		facts := map[string]string{"row": "mean", "set": summary.Set, "solved": strconv.Itoa(summary.Solved), "failed": strconv.Itoa(summary.Failed)}
		if err := c.write(facts, summary.mean, ""); err != nil {
			return err
		}
		facts["row"] = "worst"
		if err := c.write(facts, summary.worst, ""); err != nil {
			return err
		}
	}
	return nil
}

func (c *CSV) write(facts map[string]string, figures []float64, failure string) error {
	header, row := slices.Clone(factColumns), []string(nil)
	for _, column := range factColumns {
		row = append(row, facts[column])
	}
	for i, m := range measures {
		header, row = append(header, m.column), append(row, formatFigure(figures[i], csvDecimals, ""))
	}
	records := [][]string{append(header, "error"), append(row, failure)}
	if c.started {
		records = records[1:]
	}
	c.started = true
	return c.out.WriteAll(records)
}
