package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
)

// Measure is what a cost is counted in. Costs compare only within one measure.
type Measure struct {
	Currency string
	Period   scenario.Period
}

// Measure gives the measure of a plan on these inputs.
func (i Inputs) Measure() Measure { return Measure{i.Units.Currency, i.Settings.Period} }

// CostsCompare says whether one cost may be subtracted from the other.
func (c *Comparison) CostsCompare() bool { return c.A.Measure() == c.B.Measure() }

// Caveats says what a reader must know before trusting the differences.
func (c *Comparison) Caveats() (caveats []string) {
	a, b := c.A, c.B
	differ := func(what, first, second, consequence string) {
		if first != second {
			caveats = append(caveats, fmt.Sprintf("The %s differ: %s in A and %s in B. %s", what, cmp.Or(first, "none"), cmp.Or(second, "none"), consequence))
		}
	}
	differ("cost periods", "per "+string(a.Settings.Period), "per "+string(b.Settings.Period), "Their costs cannot be compared.")
	differ("currencies", a.Units.Currency, b.Units.Currency, "Their costs cannot be compared.")
	differ("units of demand", a.Units.Unit, b.Units.Unit, "Loads are not converted.")
	differ("kinds of coordinates", string(a.Units.Coordinates), string(b.Units.Coordinates), "Their distances cannot be compared.")
	for i, side := range []Side{a, b} {
		if !side.Plan.Feasible {
			caveats = append(caveats, fmt.Sprintf("Plan %c overloads sites, so it may cost less than any plan that fits.", 'A'+i))
		}
	}
	return caveats
}

// Sentence sums up the comparison. It credits the sites with the difference in cost
// only if nothing else that bears on cost has changed.
func (c *Comparison) Sentence() string { return c.SentenceOn("plan B") }

// SentenceOn is [Comparison.Sentence] with another name for plan B.
func (c *Comparison) SentenceOn(subject string) string {
	moves := "moves " + wording.Plural(len(c.Moves), "client")
	if len(c.Moves) == 0 {
		moves = "moves no client"
	}
	deeds := c.deeds("closes", "opens")
	if deeds == nil {
		deeds = []string{"keeps the same sites"}
	}
	switch causes := c.deeds("closing", "opening"); {
	case !c.CostsCompare():
		return wording.Sentence(subject + " " + wording.List(append(deeds, moves)) + "; its cost is counted differently")
	case slices.ContainsFunc(c.Differences, func(d Difference) bool { return d.Effect == Basis }):
		return "On different inputs, " + subject + " " + c.cost(false) + "; it " + wording.List(append(deeds, moves)) + "."
	case causes == nil:
		return "With the same sites, " + subject + " " + c.cost(true) + " and " + moves + "."
	default:
		return wording.Sentence(wording.List(causes) + " " + c.cost(true) + " and " + moves)
	}
}

func (c *Comparison) deeds(closes, opens string) (deeds []string) {
	for i, sites := range [][]Site{c.Closed(), c.Opened()} {
		var names []string
		for _, site := range sites {
			names = append(names, site.Name)
		}
		if names != nil {
			deeds = append(deeds, []string{closes, opens}[i]+" "+some(names, "site"))
		}
	}
	return deeds
}

// cost gives "saves €41,200 a year (3.1%)". A cost that is lower on other inputs is no saving.
func (c *Comparison) cost(asSaving bool) string {
	before, after := c.A.Plan.Cost.Total, c.B.Plan.Cost.Total
	gap := math.Abs(after - before)
	if gap < 0.005 {
		return "costs the same"
	}
	money, period := c.B.Units.Labels().Money(wording.CostBeside(gap, max(before, after))), "a "+string(c.B.Settings.Period)
	if before > 0 {
		period += " (" + wording.Percent(gap/before) + ")"
	}
	switch {
	case after > before:
		return "costs " + money + " more " + period
	case asSaving:
		return "saves " + money + " " + period
	}
	return "costs " + money + " less " + period
}
