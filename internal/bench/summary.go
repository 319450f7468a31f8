package bench

import (
	"math"
	"slices"
)

// allSets stands for the set in the summary of a whole run.
const allSets = "all"

// Summary sums up the solved instances of a set.
type Summary struct {
	Set            string
	Solved, Failed int
	// mean and worst hold a value for every measure, or NaN.
	mean, worst []float64
}

// summarise gives a summary for each set, and one for all if there are several.
func summarise(results []Result) (summaries []Summary) {
	var sets []string
	members := map[string][]Result{}
	for _, result := range results {
		if !slices.Contains(sets, result.Set) {
			sets = append(sets, result.Set)
		}
		members[result.Set] = append(members[result.Set], result)
	}
	for _, set := range sets {
		summaries = append(summaries, summariseSet(set, members[set]))
	}
	if len(sets) > 1 {
		summaries = append(summaries, summariseSet(allSets, results))
	}
	return summaries
}

func summariseSet(set string, results []Result) Summary {
	solved := slices.DeleteFunc(slices.Clone(results), func(r Result) bool { return r.Err != nil })
	summary := Summary{Set: set, Solved: len(solved), Failed: len(results) - len(solved)}
	for _, m := range measures {
		mean, worst := m.over(solved)
		summary.mean, summary.worst = append(summary.mean, mean), append(summary.worst, worst)
	}
	return summary
}

func (m measure) over(results []Result) (mean, worst float64) {
	var sum, weight float64
	worst = math.Inf(-1)
	for _, result := range results {
		f := m.of(result)
		if f.weight == 0 || (m.againstBestKnown && result.BestKnown.Evidence == doubtful) {
			continue
		}
		sum, weight, worst = sum+f.value*f.weight, weight+f.weight, max(worst, f.value)
	}
	if weight == 0 {
		return math.NaN(), math.NaN()
	}
	if m.worstOnly {
		return math.NaN(), worst
	}
	return sum / weight, worst
}
