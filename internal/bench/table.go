package bench

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Table prints results in columns, for reading.
type Table struct {
	out        io.Writer
	labelWidth int
	started    bool
}

// NewTable sizes the first column for the instances that are to come.
func NewTable(out io.Writer, instances []Instance) *Table {
	t := &Table{out: out}
	for _, instance := range instances {
		t.labelWidth = max(t.labelWidth, len(instance.label()), len(instance.Set+", mean of 1000"))
	}
	t.labelWidth = max(t.labelWidth, len(allSets+", mean of 1000"))
	return t
}

// Add prints one row.
func (t *Table) Add(result Result) error {
	var text string
	if !t.started {
		text, t.started = t.header("instance", "cost", "best known"), true
	}
	if result.Err != nil {
		cause, _, _ := strings.Cut(result.Err.Error(), "\n")
		text += fmt.Sprintf("%-*s  failed: %s\n", t.labelWidth, result.label(), cause)
	} else {
		bestKnown, note := "-", ""
		if result.BestKnown.Cost > 0 {
			bestKnown = formatFigure(result.BestKnown.Cost, 2, "-")
		}
		if evidence := result.BestKnown.Evidence; evidence == doubtful || evidence == baseline {
			note = evidence
		}
		text += t.row(result.label(), formatFigure(result.Plan.Cost.Total, 2, "-"), bestKnown, result.figures(), note)
	}
	_, err := io.WriteString(t.out, text)
	return err
}

// Finish prints the mean and the worst of each set.
func (t *Table) Finish(summaries []Summary) error {
	if len(summaries) == 0 {
		return nil
	}
	text := "\n" + t.header("set", "", "")
	for _, summary := range summaries {
		var note string
		if summary.Failed > 0 {
			note = fmt.Sprintf("%d failed", summary.Failed)
		}
		text += t.row(fmt.Sprintf("%s, mean of %d", summary.Set, summary.Solved), "", "", summary.mean, note)
		text += t.row(summary.Set+", worst", "", "", summary.worst, "")
	}
	_, err := io.WriteString(t.out, text)
	return err
}

func (t *Table) header(label, cost, bestKnown string) string {
	return t.line(label, cost, bestKnown, func(i int) string { return measures[i].heading }, "")
}

func (t *Table) row(label, cost, bestKnown string, figures []float64, note string) string {
	return t.line(label, cost, bestKnown, func(i int) string { return formatFigure(figures[i], measures[i].decimals, "-") }, note)
}

func (t *Table) line(label, cost, bestKnown string, cell func(measure int) string, note string) string {
	line := fmt.Sprintf("%-*s  %11s  %11s", t.labelWidth, label, cost, bestKnown)
	for i, m := range measures {
		if m.heading != "" {
			line += fmt.Sprintf("  %*s", max(len(m.heading), 7), cell(i))
		}
	}
	return strings.TrimRight(line+"  "+note, " ") + "\n"
}

// formatFigure writes NaN as missing, and never a negative zero.
func formatFigure(value float64, decimals int, missing string) string {
	if math.IsNaN(value) {
		return missing
	}
	if math.Abs(value) <= math.Pow10(-decimals)/2 {
		value = 0
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}
