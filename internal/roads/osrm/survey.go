package osrm

import (
	"slices"
	"sync"

	"github.com/depotplan/depotplan/internal/roads"
)

// survey is a table that is being filled from blocks.
type survey struct {
	entering sync.Mutex
	table    *roads.Table
	rows     map[string]int
	offRoad  []float32
	// known is 1 for each pair that a block has answered, even with "no road".
	known []byte
}

func newSurvey(labels []string) *survey {
	n := len(labels)
	s := &survey{
		table: &roads.Table{
			Labels: labels, Distances: make([]float32, n*n), Durations: make([]float32, n*n),
			DistanceUnit: roads.Metres, DurationUnit: roads.Seconds,
		},
		rows: make(map[string]int, n), offRoad: make([]float32, n), known: make([]byte, n*n),
	}
	for row, label := range labels {
		s.rows[label] = row
	}
	return s
}

// enter copies the pairs that the table has a place for, and says whether there
// were any.
func (s *survey) enter(block roads.Block) (used bool) {
	s.entering.Lock()
	defer s.entering.Unlock()
	sources, destinations := s.find(block.Sources), s.find(block.Destinations)
	for i, from := range sources {
		for j, to := range destinations {
			if from != roads.Absent && to != roads.Absent {
				pair, answer := from*len(s.rows)+to, i*len(destinations)+j
				s.table.Distances[pair], s.table.Durations[pair] = block.Distances[answer], block.Durations[answer]
				s.offRoad[from], s.known[pair], used = block.OffRoad[i], 1, true
			}
		}
	}
	return used
}

func (s *survey) find(labels []string) []int {
	rows := make([]int, len(labels))
	for i, label := range labels {
		row, found := s.rows[label]
		if !found {
			row = roads.Absent
		}
		rows[i] = row
	}
	return rows
}

// questions covers the unknown pairs and no others. Sources that lack the same
// destinations are asked together, so a moved place costs one row and one column.
func (s *survey) questions() (questions []question) {
	labels := s.table.Labels
	var patterns []string
	sources := map[string][]string{}
	for from, label := range labels {
		pattern := string(s.known[from*len(labels) : (from+1)*len(labels)])
		if sources[pattern] == nil {
			patterns = append(patterns, pattern)
		}
		sources[pattern] = append(sources[pattern], label)
	}
	for _, pattern := range patterns {
		var lacking []string
		for to, label := range labels {
			if pattern[to] == 0 {
				lacking = append(lacking, label)
			}
		}
		for from := range slices.Chunk(sources[pattern], maxSide) {
			for to := range slices.Chunk(lacking, maxSide) {
				questions = append(questions, question{from, to})
			}
		}
	}
	return questions
}
