package views

import (
	"fmt"
	"math"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
)

// Charts are SVG with no viewBox: widths are percentages and heights are pixels, so
// that text keeps its size on any screen.

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

func pixels(value float64) string { return fmt.Sprintf("%.1f", value) }

// axis maps values to the height of a chart.
type axis struct {
	low, high, step float64
	// top and bottom are in pixels.
	top, bottom float64
}

// newAxis spans at least from low to high, in about that many round steps.
func newAxis(low, high float64, steps int, top, bottom float64) axis {
	rough := max(high-low, math.Abs(high)/500, 1e-6) / float64(steps)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= rough {
			step *= factor
			break
		}
	}
	low = step * math.Floor(low/step)
	return axis{low, max(low+step, step*math.Ceil(high/step)), step, top, bottom}
}

func (a axis) y(value float64) float64 {
	return a.bottom - (a.bottom-a.top)*(value-a.low)/(a.high-a.low)
}

func (a axis) ticks() (values []float64) {
	for i := range int(math.Round((a.high-a.low)/a.step)) + 1 {
		values = append(values, a.low+float64(i)*a.step)
	}
	return values
}

// short gives "1.25M", with the decimals that tell values a step apart.
func (a axis) short(value, step float64) string {
	if value == 0 {
		return "0"
	}
	unit := max(0, min(4, int(math.Log10(a.high))/3))
	scale := math.Pow(1000, float64(unit))
	return wording.Number(value/scale, max(0, int(math.Ceil(-math.Log10(step/scale)-1e-9)))) + strings.TrimSpace(" kMBT"[unit:unit+1])
}

// slot gives the middle of one of several equal columns, as a share of the width.
func slot(at, count int) float64 { return (float64(at) + 0.5) / float64(count) }
