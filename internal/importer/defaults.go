package importer

import (
	"errors"
	"math"
	"strconv"

	"github.com/depotplan/depotplan/planner"
)

// Options give values for blank cells and for missing columns. Where one is
// nil, a blank is a fault.
type Options struct {
	DefaultDemand    *planner.Amount
	DefaultCapacity  *planner.Amount
	DefaultFixedCost *float64
}

// SetDemand reads the default demand as a user typed it.
func (o *Options) SetDemand(text string) error {
	amount, err := planner.ParseAmount(text)
	o.DefaultDemand = &amount
	return err
}

// SetCapacity reads the default capacity as a user typed it.
func (o *Options) SetCapacity(text string) error {
	amount, err := planner.ParseAmount(text)
	o.DefaultCapacity = &amount
	return err
}

// SetFixedCost reads the default fixed cost as a user typed it.
func (o *Options) SetFixedCost(text string) error {
	cost, err := strconv.ParseFloat(text, 64)
	if err != nil || cost < 0 || math.IsNaN(cost) || math.IsInf(cost, 0) {
		return errors.New("it must be a number, zero or more")
	}
	o.DefaultFixedCost = &cost
	return nil
}
