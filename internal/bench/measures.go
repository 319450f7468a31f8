package bench

import "math"

// figure is one instance's value of a measure. Its weight is its say in the
// mean of a set; the zero figure is one that does not exist.
type figure struct{ value, weight float64 }

// measure is a figure that every solved instance is asked for. Less is better.
type measure struct {
	// column names it in CSV. heading names it in the table, if it is shown there.
	column, heading string
	decimals        int
	of              func(Result) figure
	// againstBestKnown marks a measure that a doubtful best-known cost spoils.
	againstBestKnown bool
	// worstOnly marks a measure whose mean over a set would mislead.
	worstOnly bool
}

var measures = []measure{
	{column: "gap_pct", heading: "gap %", decimals: 2, of: gapToBestKnown, againstBestKnown: true},
	{column: "feasible_gap_pct", decimals: 2, of: feasibleGap, againstBestKnown: true},
	{column: "bound_gap_pct", heading: "bound %", decimals: 2, of: gapToBound},
	{column: "paper_bound_gap_pct", decimals: 2, of: gapToPaperBound},
	{column: "plans_overloaded_pct", heading: "plans over %", decimals: 1, of: planOverloaded},
	{column: "sites_overloaded_pct", heading: "sites over %", decimals: 1, of: sitesOverloaded},
	{column: "mean_excess_pct", heading: "excess %", decimals: 1, of: meanExcess},
	{column: "max_excess_pct", heading: "max excess %", decimals: 1, of: maxExcess, worstOnly: true},
	{column: "seconds", heading: "time s", decimals: 3, of: func(r Result) figure { return figure{r.Elapsed.Seconds(), 1} }},
	{column: "first_feasible_seconds", heading: "first s", decimals: 3, of: func(r Result) figure { return ifPositive(r.FirstFeasible.Seconds()) }},
	{column: "peak_mb", heading: "peak MB", decimals: 0, of: func(r Result) figure { return ifPositive(float64(r.PeakMemory) / 1e6) }},
}

// figures gives a result's value of every measure, with NaN where it has none.
func (r Result) figures() []float64 {
	values := make([]float64, len(measures))
	for i, m := range measures {
		values[i] = math.NaN()
		if r.Err != nil {
			continue
		}
		if f := m.of(r); f.weight > 0 {
			values[i] = f.value
		}
	}
	return values
}

func ifPositive(value float64) figure {
	if value <= 0 {
		return figure{}
	}
	return figure{value, 1}
}

func gapTo(reference float64, r Result) figure {
	if reference <= 0 {
		return figure{}
	}
	return figure{100 * (r.Plan.Cost.Total - reference) / reference, 1}
}

func gapToBestKnown(r Result) figure { return gapTo(r.BestKnown.Cost, r) }

func feasibleGap(r Result) figure {
	if !r.Plan.Feasible {
		return figure{}
	}
	return gapToBestKnown(r)
}

func gapToBound(r Result) figure {
	if r.Plan.LowerBound == nil {
		return figure{}
	}
	return gapTo(r.Plan.LowerBound.Best, r)
}

func gapToPaperBound(r Result) figure {
	if r.Plan.LowerBound == nil {
		return figure{}
	}
	return gapTo(max(r.Plan.LowerBound.Tree, r.Plan.LowerBound.Facility), r)
}

func planOverloaded(r Result) figure {
	if r.Plan.Feasible {
		return figure{0, 1}
	}
	return figure{100, 1}
}

// sitesOverloaded and meanExcess weigh sites, not plans, as the paper does.
func sitesOverloaded(r Result) figure {
	open := float64(len(r.Plan.Sites))
	return figure{100 * float64(len(excesses(r))) / max(open, 1), open}
}

func meanExcess(r Result) (mean figure) {
	all := excesses(r)
	for _, excess := range all {
		mean.value += excess / float64(len(all))
		mean.weight++
	}
	return mean
}

func maxExcess(r Result) (worst figure) {
	for _, excess := range excesses(r) {
		worst = figure{max(worst.value, excess), 1}
	}
	return worst
}

// excesses lists the overload of each overloaded site, in percent of its capacity.
func excesses(r Result) (percents []float64) {
	for _, site := range r.Plan.Sites {
		if site.Load > site.Capacity {
			percents = append(percents, 100*(site.Load-site.Capacity).Float()/site.Capacity.Float())
		}
	}
	return percents
}
