package osrm

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// farFromRoad is the metres beyond which a place is named in a note. OSRM moves
// any point to the nearest road, even one in the sea or in another country.
const farFromRoad = 500

// Cache keeps a server's answers.
type Cache interface {
	// Read shows every block to use, which says whether it had a use for it.
	Read(ctx context.Context, use func(roads.Block) bool) error
	// Add may be called concurrently.
	Add(ctx context.Context, block roads.Block) error
}

// Measured is the roads between a problem's places.
type Measured struct {
	Table *roads.Table
	// Rows holds the table's row for each site and then each client.
	Rows  []int32
	Notes []string
}

// Measure asks for the distance and time of every pair of places that the cache
// lacks. The cache may be nil. It gets each answer as it comes, so that work
// which is cancelled or fails is taken up where it stopped.
func (c *Client) Measure(ctx context.Context, problem *planner.Problem, cache Cache, progress func(done float64)) (*Measured, error) {
	if err := roads.CheckSize(problem); err != nil {
		return nil, err
	}
	places := roads.Places(problem.Sites, problem.Clients)
	byLabel := make(map[string]roads.Place, len(places))
	for _, place := range places {
		byLabel[labelOf(place.At)] = place
	}
	s := newSurvey(slices.Sorted(maps.Keys(byLabel)))
	if cache != nil {
		if err := cache.Read(ctx, s.enter); err != nil {
			return nil, fmt.Errorf("read the saved road distances: %w", err)
		}
	}
	asker := &tableAsker{client: c, places: byLabel, side: maxSide, take: func(ctx context.Context, block roads.Block) error {
		s.enter(block)
		if cache == nil {
			return nil
		}
		if err := cache.Add(ctx, block); err != nil {
			return fmt.Errorf("save road distances: %w", err)
		}
		return nil
	}}
	questions := s.questions()
	err := inParallel(ctx, len(questions), progress, func(ctx context.Context, i int) error { return asker.ask(ctx, questions[i]) })
	if err != nil {
		return nil, err
	}
	return s.result(places), nil
}

func (s *survey) result(places []roads.Place) *Measured {
	measured := &Measured{Table: s.table}
	var far []string
	for _, place := range places {
		row := s.rows[labelOf(place.At)]
		measured.Rows = append(measured.Rows, int32(row))
		if metres := float64(s.offRoad[row]); metres > farFromRoad && !place.Idle {
			far = append(far, fmt.Sprintf("%s by %s", place, wording.Distance(metres/1000, "km")))
		}
	}
	if far != nil {
		measured.Notes = []string{"Places far from any road were measured from the nearest one, which moved " + wording.List(far) +
			". Check their coordinates, and that the road server’s map covers them."}
	}
	return measured
}

// labelOf writes a point as OSRM reads it: to its six decimals, with no exponent.
func labelOf(at planner.Point) string {
	return strconv.FormatFloat(at.X, 'f', 6, 64) + "," + strconv.FormatFloat(at.Y, 'f', 6, 64)
}
