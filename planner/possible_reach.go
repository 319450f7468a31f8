package planner

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

// checkReach names the clients that no site may serve on a tour of their own, each
// under the rule that its nearest site breaks.
func (t *translation) checkReach() error {
	sites := t.SiteIndex().Priced(make([]float64, t.Sites()))
	rowsByFault := make([][]int, faults)
	for client, site := range t.Pin {
		pinned := site != instance.AnySite
		if !pinned {
			site, _ = sites.Cheapest(client, 1, math.Inf(1))
		}
		// In a metric, what the nearest site cannot do no other can.
		if !t.Serves(client, site) && (pinned || t.Space.Metric() || t.choices(client) == nil) {
			fault := t.fault(client, site)
			rowsByFault[fault] = append(rowsByFault[fault], t.clientRows[client])
		}
	}
	p := t.problem
	var reasons []string
	for fault, rows := range rowsByFault {
		if rows == nil {
			continue
		}
		reasons = append(reasons, [faults]string{
			noRoad:     "no road leads from a site and back for ",
			outOfReach: fmt.Sprintf("no site is within the greatest distance of %v for ", p.Rules.MaxReach),
			tooLong:    fmt.Sprintf("the trip from a site and back is longer than the limit of %v for ", p.Vehicle.MaxDistance),
			tooSlow:    fmt.Sprintf("the trip from a site and back, with its stop, takes more than the limit of %.4g hours for ", p.Vehicle.MaxDuration),
		}[fault]+p.listClients(rows))
	}
	if reasons != nil {
		return impossible("%s", strings.Join(reasons, "; "))
	}
	return nil
}

// The reasons why a site may not serve a client.
const (
	noRoad = iota
	outOfReach
	tooLong
	tooSlow
	faults
)

func (t *translation) fault(client, site int) int {
	trip := instance.Tour{Site: site, Stops: []instance.Stop{{Client: client}}}
	switch {
	case t.travel.barrier > 0 && t.Length(trip) >= t.travel.barrier:
		return noRoad
	case !t.Reaches(client, site):
		return outOfReach
	case t.problem.Vehicle.MaxDuration > 0 && !t.Keeps(t.durationLimit(), trip):
		return tooSlow
	}
	return tooLong
}

// choices lists the sites that may serve the client.
func (t *translation) choices(client int) (sites []int) {
	if pin := t.Pin[client]; pin != instance.AnySite {
		return []int{pin}
	}
	for site := range t.Sites() {
		if t.Serves(client, site) {
			sites = append(sites, site)
		}
	}
	return sites
}

func (p *Problem) listClients(rows []int) string {
	var names []string
	for _, row := range slices.Sorted(slices.Values(rows)) {
		client := p.Clients[row]
		if name := client.label(); client.PinnedTo == "" {
			names = append(names, name)
		} else {
			names = append(names, name+" [pinned to "+client.PinnedTo+"]")
		}
	}
	return listNames(names, namesAtFault)
}

func (p *Problem) listSites(rows []int) string {
	var names []string
	for _, row := range slices.Sorted(slices.Values(rows)) {
		names = append(names, label(p.Sites[row].ID, p.Sites[row].Name))
	}
	return listNames(names, namesAtFault)
}
