package importer

import (
	"slices"
	"strings"
)

// matrixShape says where a matrix's labels and numbers are.
type matrixShape struct {
	grid grid
	// header is the row of titles or of labels. Its number is zero if there is none.
	header record
	// start is the number of the first row of numbers.
	start int
	// pairs is true for a row a pair, and false for a square table.
	pairs bool
	// from, to, distance and duration are columns, or -1. In a square table from
	// holds the rows' labels, and distance is the first column of numbers.
	from, to, distance, duration int
	// firstLabel is where the labels start in a square table's header.
	firstLabel int
	// rival is a second column that could hold the distance, or -1.
	rival int
}

// findShape gives nil if the first rows are neither form of matrix.
func findShape(g grid) *matrixShape {
	sample := g.sample()
	for _, find := range []func([]record) *matrixShape{titledPairs, untitledPairs, square} {
		for i := range sample {
			if shape := find(sample[i:]); shape != nil {
				shape.grid = g
				return shape
			}
			// Only titles come above a matrix: no row of numbers, and no labels after a blank corner.
			if row := sample[i]; row.count(isNumber) > 1 || (row.cell(0) == "" && row.filled() > 1 && square(sample[i:]) != nil) {
				break
			}
		}
	}
	return nil
}

func titledPairs(rows []record) *matrixShape {
	header := rows[0]
	if len(header.cells) > maxColumns {
		return nil
	}
	from, to := columnsWith(header, fromWords), columnsWith(header, toWords)
	distances, durations := columnsWith(header, distanceWords), columnsWith(header, durationWords)
	distances = slices.DeleteFunc(distances, func(column int) bool { return slices.Contains(durations, column) })
	if len(from) == 0 || len(to) == 0 || len(distances) == 0 || from[0] == to[0] {
		return nil
	}
	// "Distance from site" is not a column of labels.
	if slices.Contains(distances, from[0]) || slices.Contains(distances, to[0]) {
		return nil
	}
	return &matrixShape{
		header: header, start: header.number + 1, pairs: true, from: from[0], to: to[0],
		distance: distances[0], rival: append(distances, -1)[1], duration: append(durations, -1)[0],
	}
}

// columnsWith lists the columns whose title has one of the words, leaving out
// the coordinates that some tools add to each end of a pair.
func columnsWith(header record, words wordSet) (columns []int) {
	for column, title := range header.cells {
		parts := wordsOf(title)
		if (words[keyOf(title)] || slices.ContainsFunc(parts, words.has)) && !slices.ContainsFunc(parts, coordinateWords.has) {
			columns = append(columns, column)
		}
	}
	return columns
}

// untitledPairs tells three or four columns of pairs from a tiny square table
// by a second column of names, or by a first column that repeats itself.
func untitledPairs(rows []record) *matrixShape {
	first, header := rows[0], record{}
	if !isNumber(first.cell(2)) {
		header, rows = first, rows[1:]
	}
	if width := len(first.cells); width < 3 || width > 4 || first.filled() < width || len(rows) == 0 || !isNumber(rows[0].cell(2)) {
		return nil
	}
	seen, repeats := map[string]bool{}, false
	for _, row := range rows {
		repeats = repeats || seen[row.cell(0)]
		seen[row.cell(0)] = true
	}
	if second := rows[0].cell(1); !repeats && (isNumber(second) || isGap(second)) {
		return nil
	}
	shape := &matrixShape{header: header, start: rows[0].number, pairs: true, to: 1, distance: 2, duration: -1, rival: -1}
	if len(first.cells) == 4 {
		shape.duration = 3
	}
	return shape
}

func square(rows []record) *matrixShape {
	if len(rows) < 2 || rows[0].filled() < 2 {
		return nil
	}
	header, next := rows[0], rows[1]
	left := next.firstFilled()
	values := next.cells[left+1:]
	sound := record{cells: values}.count(func(cell string) bool { return isNumber(cell) || isGap(cell) })
	if len(next.cells) > len(header.cells)+1 || 2*sound < len(values) || header.firstFilled() > left+1 {
		return nil
	}
	shape := &matrixShape{header: header, start: next.number, from: left, distance: left + 1, firstLabel: left + 1, to: -1, duration: -1, rival: -1}
	switch corner, label := header.cell(left), next.cell(left); {
	case corner == "":
	case len(next.cells) > len(header.cells):
		// R writes no corner cell.
		shape.firstLabel = left
	case isZero(corner) && !isZero(label):
		// Numbers from corner to corner: the places have no labels.
		return nil
	case isZero(label) && !slices.Contains(header.cells[left+1:], label):
		// Only the columns have labels.
		shape.from, shape.distance, shape.firstLabel = -1, left, left
	}
	return shape
}

func isZero(cell string) bool { return cell != "" && strings.Trim(cell, "0.,") == "" }
