package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Distances in kilometres from a client to the nearest site.
const (
	// farForAny is odd in any network.
	farForAny = 1500
	// farForSome is odd if it is also outlierRatio times the median.
	farForSome   = 300
	outlierRatio = 5
	// nearEnough is too close to suspect a swap, however well that would fit.
	nearEnough = 50
)

// WarnOfRemoteClients gives a sentence if clients lie far from all sites, as they
// do when latitude and longitude are swapped. The places must be in degrees.
func WarnOfRemoteClients(clients []planner.Client, sites []planner.Site) []string {
	if len(clients) == 0 || len(sites) == 0 {
		return nil
	}
	reach := newReach(sites)
	var distances, swapped []float64
	for i, client := range clients {
		if distances = append(distances, reach.from(client.At)); i%(len(clients)/200+1) == 0 {
			swapped = append(swapped, reach.from(planner.Point{X: client.At.Y, Y: client.At.X}))
		}
	}
	usual := median(distances)
	if ifSwapped := median(swapped); usual > nearEnough && usual > outlierRatio*ifSwapped {
		return []string{fmt.Sprintf("The clients lie far from all sites: typically %s km, against %s km if latitude and longitude were swapped in one of the two tables.",
			wording.Number(usual, 0), wording.Number(ifSwapped, 0))}
	}
	limit := min(farForAny, max(farForSome, outlierRatio*usual))
	var remote []string
	for i, client := range clients {
		if distances[i] > limit {
			remote = append(remote, cmp.Or(client.Name, client.ID))
		}
	}
	if remote == nil {
		return nil
	}
	return []string{fmt.Sprintf("Far from all sites, at over %s km: %s. Their coordinates may be wrong or swapped.", wording.Number(limit, 0), quoteAll(remote))}
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[(len(values)-1)/2]
}

// reach measures to the nearest site. It takes one point for all in a square of
// a tenth of a degree, which is exact enough and spares most of the work.
type reach struct {
	sites [][3]float64
	known map[planner.Point]float64
}

func newReach(sites []planner.Site) *reach {
	r := &reach{known: map[planner.Point]float64{}}
	for _, site := range sites {
		r.sites = append(r.sites, onSphere(site.At))
	}
	return r
}

func (r *reach) from(at planner.Point) float64 {
	const earthRadius = 6371
	square := planner.Point{X: math.Round(10 * at.X), Y: math.Round(10 * at.Y)}
	if km, known := r.known[square]; known {
		return km
	}
	from, cosine := onSphere(at), -1.0
	for _, site := range r.sites {
		if c := from[0]*site[0] + from[1]*site[1] + from[2]*site[2]; c > cosine {
			cosine = c
		}
	}
	r.known[square] = earthRadius * math.Acos(min(cosine, 1))
	return r.known[square]
}

func onSphere(at planner.Point) [3]float64 {
	sinLat, cosLat := math.Sincos(at.Y * math.Pi / 180)
	sinLon, cosLon := math.Sincos(at.X * math.Pi / 180)
	return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
}
