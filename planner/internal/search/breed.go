package search

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/depotplan/depotplan/planner/internal/anneal"
)

// breeder improves a piece by raising herds of varied solutions, and crossing each
// herd until it agrees. One annealing, however slow, freezes some districts into
// the wrong number of tours or the wrong sites; a herd has each district right in
// some member.
type breeder struct {
	*crew
	model *anneal.Model
	// elite is the best solutions that herds have ended on, the best first.
	elite []anneal.Solution
	// report hears of the best solution after each generation.
	report func(anneal.Solution)
}

func (b *breeder) going(ctx context.Context) bool { return b.left() > 0 && ctx.Err() == nil }

// breed spends about that effort on a herd from the parents, of which the first has
// most offspring. It returns the herd's best, after crossing that with the elite.
func (b *breeder) breed(ctx context.Context, parents []anneal.Solution, effort float64) anneal.Solution {
	visits := float64(len(b.model.Visits))
	effort = min(b.effort(), max(effort, leastHerd*memberSteps*visits))
	size := min(mostHerd, max(2, int(effort/memberSteps/visits)))
	size = (size + b.threads - 1) / b.threads * b.threads
	steps := min(birthShare*effort/float64(size), mostBirthSteps*visits)
	best := b.cross(ctx, b.raise(ctx, parents, size, steps))
	b.admit(ctx, best)
	return best
}

// raise melts the parents, each time to another degree, and cools them again.
func (b *breeder) raise(ctx context.Context, parents []anneal.Solution, size int, steps float64) []*anneal.State {
	herd, heats := make([]*anneal.State, size), b.random.Perm(size)
	b.inParallel(size, func(i int, seed uint64) float64 {
		from := birthWarm * math.Pow(birthHot/birthWarm, float64(heats[i])/float64(size-1))
		cooling := b.cooling(from, birthCold, steps)
		cooling.TrySites = true
		herd[i] = b.model.Start(parents[min(len(parents)-1, bits.TrailingZeros(uint(i+1)))].Tours, seed)
		return float64(herd[i].Vary(ctx, cooling))
	})
	return herd
}

// cross lets each member take what is better from another, for as many
// generations as that improves the best of them.
func (b *breeder) cross(ctx context.Context, herd []*anneal.State) anneal.Solution {
	best := slices.MinFunc(bests(herd), byScore)
	for idle := 0; idle < min(patience, 2*len(herd)) && b.going(ctx); idle++ {
		b.random.Shuffle(len(herd), func(i, j int) { herd[i], herd[j] = herd[j], herd[i] })
		b.generation(ctx, herd, bests(herd))
		if leader := slices.MinFunc(bests(herd), byScore); leader.Beats(best.Score) {
			best, idle = leader, -1
		}
		b.report(best)
	}
	return best
}

// generation crosses each member with the donor after its own place.
func (b *breeder) generation(ctx context.Context, herd []*anneal.State, donors []anneal.Solution) {
	steps := min(crossSteps*float64(len(b.model.Visits)), b.effort()/float64(len(herd)))
	b.inParallel(len(herd), func(i int, _ uint64) float64 {
		return float64(herd[i].Cross(ctx, donors[(i+1)%len(donors)], int64(steps)))
	})
}

// admit crosses a new solution with the elite, and keeps both it and the outcome.
func (b *breeder) admit(ctx context.Context, solution anneal.Solution) {
	if !b.keep(solution) || len(b.elite) == 1 {
		return
	}
	herd := make([]*anneal.State, len(b.elite))
	for i, member := range b.elite {
		herd[i] = b.model.Start(member.Tours, b.random.Uint64())
	}
	b.keep(b.cross(ctx, herd))
	b.elite = b.elite[:min(len(b.elite), eliteSize)]
}

// keep returns false for a solution that the elite already has.
func (b *breeder) keep(solution anneal.Solution) bool {
	rank, known := slices.BinarySearchFunc(b.elite, solution, byScore)
	if !known {
		b.elite = slices.Insert(b.elite, rank, solution)
	}
	return !known
}

func bests(herd []*anneal.State) []anneal.Solution {
	solutions := make([]anneal.Solution, len(herd))
	for i, state := range herd {
		solutions[i] = state.Best()
	}
	return solutions
}

func byScore(a, b anneal.Solution) int {
	switch {
	case a.Beats(b.Score):
		return -1
	case b.Beats(a.Score):
		return 1
	}
	return 0
}
