package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/depotplan/depotplan/planner"
)

// Keeper saves the plans that set a record.
type Keeper struct {
	folder  string
	notices io.Writer
}

// NewKeeper creates the folder. It announces each saved plan on notices.
func NewKeeper(folder string, notices io.Writer) (*Keeper, error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return nil, err
	}
	return &Keeper{folder: folder, notices: notices}, nil
}

// Add saves a record plan as SET-NAME.json, unless one as cheap is there already.
func (k *Keeper) Add(result Result) error {
	if !result.setsRecord() {
		return nil
	}
	path := filepath.Join(k.folder, result.Set+"-"+strings.TrimSuffix(result.File, filepath.Ext(result.File))+".json")
	var earlier planner.Plan
	if data, err := os.ReadFile(path); err == nil && json.Unmarshal(data, &earlier) == nil &&
		earlier.Feasible && earlier.Cost.Total <= result.Plan.Cost.Total {
		return nil
	}
	data, err := json.Marshal(result.Plan)
	if err != nil {
		return err
	}
	// Renaming spares an earlier record if the write fails.
	if err := os.WriteFile(path+".new", append(data, '\n'), 0o644); err != nil {
		return err
	}
	if err := os.Rename(path+".new", path); err != nil {
		return err
	}
	_, err = fmt.Fprintf(k.notices, "%s beats its best-known cost; the plan is in %s\n", result.label(), path)
	return err
}

// Finish has nothing left to do.
func (*Keeper) Finish([]Summary) error { return nil }

// setsRecord reports whether a plan is feasible and below a published cost by
// more than that cost's rounding.
func (r Result) setsRecord() bool {
	return r.Err == nil && r.Plan.Feasible && r.BestKnown.Evidence != baseline &&
		r.Plan.Cost.Total < r.BestKnown.Cost-r.BestKnown.rounding
}
