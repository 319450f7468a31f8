package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const bestKnownFile = "best-known.csv"

// The kinds of evidence that change how a best-known cost is used.
const (
	// doubtful costs are left out of summaries.
	doubtful = "doubtful"
	// baseline costs are not published, so beating one is no record.
	baseline = "baseline"
)

// BestKnown is the lowest cost on record for an instance.
type BestKnown struct {
	Cost     float64
	Evidence string
	// rounding is half a unit of the last digit that the cost was given to.
	rounding float64
}

// bestKnownFor maps the file names of a folder to their costs. The folder's own
// table overrides its parent's. A table may serve several sets, so a row for
// another set counts only in the folder's own table, and only as a last resort.
func bestKnownFor(folder string) (map[string]BestKnown, error) {
	outer, err := readBestKnown(filepath.Join(filepath.Dir(folder), bestKnownFile))
	if err != nil {
		return nil, err
	}
	own, err := readBestKnown(filepath.Join(folder, bestKnownFile))
	if err != nil {
		return nil, err
	}
	costs := map[string]BestKnown{}
	for _, row := range own {
		costs[row.file] = row.BestKnown
	}
	for _, row := range slices.Concat(outer, own) {
		if row.set == "" || row.set == filepath.Base(folder) {
			costs[row.file] = row.BestKnown
		}
	}
	return costs, nil
}

type bestKnownRow struct {
	set, file string
	BestKnown
}

// readBestKnown gives no rows for a missing file.
func readBestKnown(path string) ([]bestKnownRow, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
	header, err := reader.Read()
	if err != nil || !slices.Contains(header, "file") || !slices.Contains(header, "best_known") {
		return nil, fmt.Errorf("%s, line 1: expected the header set,file,best_known,evidence", path)
	}
	var rows []bestKnownRow
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		cell := func(column string) string {
			if i := slices.Index(header, column); i >= 0 {
				return strings.TrimSpace(record[i])
			}
			return ""
		}
		text := cell("best_known")
		cost, err := strconv.ParseFloat(text, 64)
		if err != nil || !(cost > 0) || math.IsInf(cost, 0) {
			line, _ := reader.FieldPos(0)
			return nil, fmt.Errorf("%s, line %d: best_known %q is not a cost above zero", path, line, text)
		}
		_, decimals, _ := strings.Cut(text, ".")
		rows = append(rows, bestKnownRow{cell("set"), cell("file"), BestKnown{cost, cell("evidence"), math.Pow10(-len(decimals)) / 2}})
	}
}
