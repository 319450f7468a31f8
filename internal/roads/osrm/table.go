package osrm

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/depotplan/depotplan/internal/roads"
)

// maxSide makes a block of 10,000 pairs, which is OSRM's default limit.
const maxSide = 100

// question is a block that is yet to be asked for.
type question struct {
	sources, destinations []string
}

func (q question) side() int { return max(len(q.sources), len(q.destinations)) }

func (q question) halves() (first, second question) {
	half := (q.side() + 1) / 2
	if len(q.sources) >= len(q.destinations) {
		return question{q.sources[:half], q.destinations}, question{q.sources[half:], q.destinations}
	}
	return question{q.sources, q.destinations[:half]}, question{q.sources, q.destinations[half:]}
}

// tableAsker learns how much the server takes, so that only the first few
// requests are refused.
type tableAsker struct {
	client   *Client
	places   map[string]roads.Place
	take     func(context.Context, roads.Block) error
	learning sync.Mutex
	side     int
}

// limit lowers the longest side that is asked for, and gives it.
func (a *tableAsker) limit(side int) int {
	a.learning.Lock()
	defer a.learning.Unlock()
	a.side = min(a.side, side)
	return a.side
}

func (a *tableAsker) ask(ctx context.Context, q question) error {
	if q.side() <= a.limit(maxSide) {
		block, err := a.request(ctx, q)
		if err == nil {
			return a.take(ctx, block)
		}
		if !tooLarge(err) || q.side() == 1 {
			return err
		}
		a.limit((q.side() + 1) / 2)
	}
	first, second := q.halves()
	if err := a.ask(ctx, first); err != nil {
		return err
	}
	return a.ask(ctx, second)
}

type tableAnswer struct {
	Distances, Durations [][]*float32
	Sources              []struct{ Distance float32 }
}

func (a *tableAsker) request(ctx context.Context, q question) (roads.Block, error) {
	points := slices.Concat(q.sources, q.destinations)
	query := "annotations=duration,distance&sources=" + indexes(0, len(q.sources)) + "&destinations=" + indexes(len(q.sources), len(points))
	var answer tableAnswer
	err := a.client.get(ctx, "table", points, query, &answer)
	if position, found := offMap(err); found && position < len(points) {
		err = a.client.fail(false, "has no road near %s; check its coordinates", a.places[points[position]])
	}
	if err != nil {
		return roads.Block{}, err
	}
	if len(answer.Sources) != len(q.sources) || !q.fits(answer.Distances) || !q.fits(answer.Durations) {
		return roads.Block{}, a.client.nonsense("table")
	}
	return a.blockOf(q, answer), nil
}

func (q question) fits(rows [][]*float32) bool {
	return len(rows) == len(q.sources) && !slices.ContainsFunc(rows, func(row []*float32) bool { return len(row) != len(q.destinations) })
}

func (a *tableAsker) blockOf(q question, answer tableAnswer) roads.Block {
	block := roads.Block{Sources: q.sources, Destinations: q.destinations}
	for i, from := range q.sources {
		block.OffRoad = append(block.OffRoad, answer.Sources[i].Distance)
		for j, to := range q.destinations {
			distance, duration := roads.None, roads.None
			if metres, seconds := answer.Distances[i][j], answer.Durations[i][j]; metres != nil && seconds != nil {
				distance, duration = *metres, max(0, *seconds)
			}
			// OSRM gives a rare distance as negative. The straight line is the least it can be.
			if distance < 0 {
				distance = float32(1000 * roads.GreatCircle(a.places[from].At, a.places[to].At))
			}
			block.Distances, block.Durations = append(block.Distances, distance), append(block.Durations, duration)
		}
	}
	return block
}

func indexes(first, end int) string {
	var numbers []string
	for i := first; i < end; i++ {
		numbers = append(numbers, strconv.Itoa(i))
	}
	return strings.Join(numbers, ";")
}
