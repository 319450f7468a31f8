package roads

import "math"

// Unit names what a table's distances or durations count.
type Unit string

// The units.
const (
	// AsGiven is for a planar network, whose distances have no unit.
	AsGiven    Unit = ""
	Metres     Unit = "m"
	Kilometres Unit = "km"
	Miles      Unit = "mi"
	Seconds    Unit = "s"
	Minutes    Unit = "min"
	Hours      Unit = "h"
)

// DistanceUnits lists the units that a distance may be stated in.
func DistanceUnits() []Unit { return []Unit{Metres, Kilometres, Miles} }

// DurationUnits lists the units that a duration may be stated in.
func DurationUnits() []Unit { return []Unit{Seconds, Minutes, Hours} }

// units holds each size as a fraction, since dividing by 1,000 is exact where
// multiplying by 0.001 is not.
var units = map[Unit]struct {
	name        string
	times, over float64
}{
	AsGiven:    {"the network’s own unit", 1, 1},
	Metres:     {"metres", 1, 1000},
	Kilometres: {"kilometres", 1, 1},
	Miles:      {"miles", 1.609344, 1},
	Seconds:    {"seconds", 1, 3600},
	Minutes:    {"minutes", 1, 60},
	Hours:      {"hours", 1, 1},
}

// Name spells the unit out, in the plural.
func (u Unit) Name() string { return units[u].name }

// Converter gives a function from this unit to kilometres or hours. It keeps
// seven digits, which undoes the rounding to 32 bits: a leg of 12.3 km must not
// break a limit of 12.3 km.
func (u Unit) Converter() func(float32) float64 {
	times, over := units[u].times, units[u].over
	return func(stored float32) float64 {
		value, scale := float64(stored), 1.0
		for value*scale < 1e6 && scale < 1e12 {
			scale *= 10
		}
		return math.Round(value*scale) * times / (scale * over)
	}
}
