package benchfile

import (
	"fmt"
	"math"

	"github.com/depotplan/depotplan/planner"
)

// readDat reads numbers separated by white space. Clients and sites are added
// as their coordinates arrive, so a false count allocates nothing.
func readDat(text *source) (*planner.Problem, error) {
	in := &words{source: text}
	problem := newProblem()
	clients := take(in, parseCount, "the number of clients", "")
	sites := take(in, parseCount, "the number of sites", "")
	for i := 0; i < sites && in.err == nil; i++ {
		id := SiteID(i)
		problem.Sites = append(problem.Sites, planner.Site{ID: id, At: in.point(id)})
	}
	for i := 0; i < clients && in.err == nil; i++ {
		id := ClientID(i)
		problem.Clients = append(problem.Clients, planner.Client{ID: id, At: in.point(id)})
	}
	problem.Vehicle.Capacity = take(in, parseVehicleCapacity, "the vehicle capacity", "")
	for i, site := range problem.Sites {
		problem.Sites[i].Capacity = take(in, parseAmount, "the capacity of ", site.ID)
	}
	for i, client := range problem.Clients {
		problem.Clients[i].Demand = take(in, parseAmount, "the demand of ", client.ID)
	}
	for i, site := range problem.Sites {
		problem.Sites[i].FixedCost = take(in, parseCost, "the opening cost of ", site.ID)
	}
	problem.Costs.PerTour = take(in, parseCost, "the cost per tour", "")
	problem.Distances.Metric = take(in, parseMetric, "0 for whole costs or 1 for real ones", "")
	if extra := in.next(); extra != "" {
		in.fail(in.at, "the end of the file",
			fmt.Errorf("%q follows; check the counts of clients and sites at the top", clip(extra)))
	}
	if in.err != nil {
		return nil, in.err
	}
	return problem, nil
}

// words splits a source at white space.
type words struct {
	*source
	// at is the offset just after the last word.
	at int
}

// next gives the next word, or "" at the end.
func (w *words) next() string {
	start := w.at
	for start < len(w.data) && isSpace(w.data[start]) {
		start++
	}
	end := start
	for end < len(w.data) && !isSpace(w.data[end]) {
		end++
	}
	if end > start {
		w.at = end
	}
	return string(w.data[start:end])
}

func (w *words) point(id string) planner.Point {
	return planner.Point{
		X: take(w, parseNumber, "the x coordinate of ", id),
		Y: take(w, parseNumber, "the y coordinate of ", id),
	}
}

// take parses the next word. An error calls it what+id.
func take[T any](w *words, parse func(string) (T, error), what, id string) (value T) {
	if w.err != nil {
		return value
	}
	err := errEnded
	if word := w.next(); word != "" {
		value, err = parse(word)
	}
	if err != nil {
		w.fail(w.at, what+id, err)
	}
	return value
}

func isSpace(b byte) bool { return b == ' ' || ('\t' <= b && b <= '\r') }

func parseCount(text string) (int, error) {
	value, err := parseNumber(text)
	switch {
	case err != nil:
		return 0, err
	case value < 1 || value != math.Trunc(value):
		return 0, fmt.Errorf("%s is not a whole number above zero", clip(text))
	case value > math.MaxInt32:
		return 0, fmt.Errorf("%s is too large", clip(text))
	}
	return int(value), nil
}

func parseMetric(text string) (planner.Metric, error) {
	switch value, err := parseNumber(text); {
	case err != nil:
		return "", err
	case value == 0:
		return planner.EuclideanHundredths, nil
	case value == 1:
		return planner.Euclidean, nil
	}
	return "", fmt.Errorf("it is %s; check the counts of clients and sites at the top", clip(text))
}
