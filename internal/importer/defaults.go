package importer

import (
	"errors"
	"fmt"

	"github.com/depotplan/depotplan/planner"
)

// SetDemand reads the default demand as a user typed it.
func (o *Options) SetDemand(text string) error {
	return setDefault(&o.DefaultDemand, text, planner.ParseAmount)
}

// SetCapacity reads the default capacity as a user typed it.
func (o *Options) SetCapacity(text string) error {
	return setDefault(&o.DefaultCapacity, text, planner.ParseAmount)
}

// SetFixedCost reads the default fixed cost as a user typed it.
func (o *Options) SetFixedCost(text string) error {
	return setDefault(&o.DefaultFixedCost, text, parseCost)
}

func setDefault[T any](into **T, text string, parse func(string) (T, error)) error {
	n, err := spell(text)
	if err != nil {
		return err
	}
	if n.unclear && n.mark == ',' {
		return errors.New(n.readings() + "; write one of those")
	}
	value, err := parse(n.with(n.mark))
	if err == nil {
		*into = &value
	}
	return err
}

func parseCost(plain string) (float64, error) {
	value, err := parseFloat(plain)
	if value < 0 {
		return 0, fmt.Errorf("%s is negative", plain)
	}
	return value, err
}
