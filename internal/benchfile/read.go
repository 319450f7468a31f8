// Package benchfile reads and writes the instance files of the location
// routing literature: the .dat format of Prins, Tuzun and Barreto, and the
// .json format of Schneider and Löffler.
package benchfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/depotplan/depotplan/planner"
)

// maxFileSize is some twenty times an indented JSON file of 100,000 clients.
const maxFileSize = 256 << 20

// Read parses an instance, telling its format by its content. Clients are C1,
// C2, … and sites S1, S2, … in file order. The name only labels errors.
func Read(name string, r io.Reader) (*planner.Problem, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("read %s: %w", name, err)
	}
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s is above the limit of %d MB for a benchmark file", name, maxFileSize>>20)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	text := &source{name: name, data: data}
	if start := bytes.TrimSpace(data); len(start) > 0 && (start[0] == '{' || start[0] == '[') {
		return readJSON(text)
	}
	return readDat(text)
}

// ReadFile is [Read] on the file at path.
func ReadFile(path string) (*planner.Problem, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return Read(path, file)
}

// ClientID is the id of the client at a position in a file, counted from zero.
func ClientID(index int) string { return "C" + strconv.Itoa(index+1) }

// SiteID is the id of the site at a position in a file, counted from zero.
func SiteID(index int) string { return "S" + strconv.Itoa(index+1) }

func newProblem() *planner.Problem {
	return &planner.Problem{
		Costs:     planner.Costs{PerDistance: 1, Rounds: 1},
		Distances: planner.Distances{Metric: planner.EuclideanHundredths},
	}
}
