package roads

import (
	"fmt"
	"math"
	"strings"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// MaxPlaces is the most clients and sites together that can be planned on
// measured distances, whose memory grows with the square of their number.
const MaxPlaces = 10_000

// Place is a site or a client, as far as distances care.
type Place struct {
	ID, Name string
	At       planner.Point
	Site     bool
	// Idle marks a place that no tour can touch, which needs no distances.
	Idle bool
}

// Places lists the sites and then the clients, as a problem's matrix does.
func Places(sites []planner.Site, clients []planner.Client) []Place {
	places := make([]Place, 0, len(sites)+len(clients))
	for _, site := range sites {
		places = append(places, Place{site.ID, site.Name, site.At, true, site.State == planner.Excluded || site.Capacity == 0})
	}
	for _, client := range clients {
		places = append(places, Place{client.ID, client.Name, client.At, false, client.Demand == 0})
	}
	return places
}

// Kind is "site" or "client".
func (p Place) Kind() string {
	if p.Site {
		return "site"
	}
	return "client"
}

// String names the place for a reader: "site Leeds (S2)".
func (p Place) String() string { return p.Kind() + " " + wording.Place(p.ID, p.Name) }

// List names the first of many places: "site Leeds (S2), and clients Ash and Birch".
func List(places []Place) string {
	names := map[string][]string{}
	for _, place := range places {
		names[place.Kind()] = append(names[place.Kind()], wording.Place(place.ID, place.Name))
	}
	var parts []string
	for _, kind := range []string{"site", "client"} {
		if listed := names[kind]; len(listed) == 1 {
			parts = append(parts, kind+" "+listed[0])
		} else if len(listed) > 1 {
			parts = append(parts, kind+"s "+wording.List(listed))
		}
	}
	return strings.Join(parts, ", and ")
}

// CheckSize gives a [planner.InputError] if a problem has more than [MaxPlaces].
func CheckSize(problem *planner.Problem) error {
	if places := len(problem.Sites) + len(problem.Clients); places > MaxPlaces {
		return refuse("there are %s clients and sites, and a matrix or a road server can serve at most %s; use straight-line distances, or split the network",
			wording.Count(places), wording.Count(MaxPlaces))
	}
	return nil
}

// CheckUnmeasured finds what is wrong with a geographic problem whatever its
// roads turn out to be, so that they are not measured in vain.
func CheckUnmeasured(problem *planner.Problem) error {
	if err := CheckSize(problem); err != nil {
		return err
	}
	relaxed := *problem
	relaxed.Distances = planner.Distances{Metric: planner.GreatCircle, Speed: 1}
	relaxed.Rules.MaxReach, relaxed.Vehicle.MaxDistance, relaxed.Vehicle.MaxDuration = 0, 0, 0
	return relaxed.Check()
}

func refuse(format string, args ...any) error {
	return &planner.InputError{Field: "distances.matrix", Reason: fmt.Sprintf(format, args...)}
}

// GreatCircle gives the kilometres between two points of the earth.
func GreatCircle(p, q planner.Point) float64 {
	const diameter, radians = 2 * 6371.0088, math.Pi / 180
	north, east := math.Sin((q.Y-p.Y)*radians/2), math.Sin((q.X-p.X)*radians/2)
	return diameter * math.Asin(math.Sqrt(min(1, north*north+math.Cos(p.Y*radians)*math.Cos(q.Y*radians)*east*east)))
}
