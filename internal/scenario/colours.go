package scenario

import (
	"math"

	"github.com/depotplan/depotplan/planner"
)

// PaletteSize is the number of site colours that the style sheet defines.
const PaletteSize = 24

// Colours gives the place of each site in the palette, by the site's id.
type Colours map[string]int

// Extend gives a colour to each site that lacks one, and returns those alone.
// It picks the colour whose nearest use is farthest away, so that neighbours
// differ even where sites outnumber colours.
func (c Colours) Extend(sites []planner.Site) Colours {
	var used [PaletteSize][]planner.Point
	for _, site := range sites {
		if colour, known := c[site.ID]; known {
			used[colour] = append(used[colour], site.At)
		}
	}
	added := Colours{}
	for _, site := range sites {
		if _, known := c[site.ID]; known {
			continue
		}
		best, farthest := 0, -1.0
		for colour, points := range used {
			if gap := squaredGap(site.At, points); gap > farthest {
				best, farthest = colour, gap
			}
		}
		c[site.ID], added[site.ID] = best, best
		used[best] = append(used[best], site.At)
	}
	return added
}

func squaredGap(from planner.Point, points []planner.Point) float64 {
	gap := math.Inf(1)
	for _, to := range points {
		dx, dy := to.X-from.X, to.Y-from.Y
		gap = min(gap, dx*dx+dy*dy)
	}
	return gap
}
