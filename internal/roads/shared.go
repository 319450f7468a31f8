package roads

import "github.com/depotplan/depotplan/internal/wording"

// sameSpot is the kilometres within which a client and a site pass as one place.
const sameSpot = 1

// SharedRows warns of clients that take the row of a site which lies elsewhere,
// as happens when both tables number their rows from 1. It gives no sentence or one.
func SharedRows(places []Place, rows []int32, planar bool) []string {
	sites := map[int32]Place{}
	var pairs []string
	for i, place := range places {
		switch site, shared := sites[rows[i]]; {
		case rows[i] == Absent || place.Idle:
		case place.Site:
			sites[rows[i]] = place
		case shared && site.At != place.At && (planar || GreatCircle(site.At, place.At) > sameSpot):
			pairs = append(pairs, place.String()+" with "+site.String())
		}
	}
	if pairs == nil {
		return nil
	}
	return []string{"Some places lie apart but share a label of the matrix, and so count as one spot: " +
		wording.List(pairs) + ". If that is not meant, give them different ids."}
}
