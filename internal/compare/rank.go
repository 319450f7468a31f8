package compare

import (
	"cmp"
	"slices"
)

// Entry is a scenario's latest plan in a ranking.
type Entry struct {
	// Index is the caller's own.
	Index    int
	Measure  Measure
	Cost     float64
	Feasible bool
	Baseline bool
	// Rank counts from 1. It is 0 for a plan that overloads sites or has another measure.
	Rank int
}

// Rank sorts entries by cost. The reference, which differences are counted from, is
// the baseline, or with none the cheapest of the commonest measure.
func Rank(entries []Entry) (ranked []Entry, reference Entry) {
	if len(entries) == 0 {
		return nil, reference
	}
	uses := map[Measure]int{}
	for _, entry := range entries {
		if uses[entry.Measure]++; entry.Baseline {
			uses[entry.Measure] += len(entries)
		}
	}
	measure := slices.MaxFunc(entries, func(a, b Entry) int { return uses[a.Measure] - uses[b.Measure] }).Measure
	group := func(e Entry) int {
		return slices.Index([]bool{e.Measure == measure && e.Feasible, e.Measure == measure, true}, true)
	}
	ranked = slices.SortedStableFunc(slices.Values(entries), func(a, b Entry) int { return cmp.Or(group(a)-group(b), cmp.Compare(a.Cost, b.Cost)) })
	for i := range ranked {
		if group(ranked[i]) == 0 {
			ranked[i].Rank = i + 1
		}
	}
	return ranked, ranked[max(0, slices.IndexFunc(ranked, func(e Entry) bool { return e.Baseline }))]
}
