package export

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

const reportWidth = 100

// Report writes the plan for a person to read in a terminal: the headline
// figures, what is known about its quality, the load report and the tours.
func Report(w io.Writer, problem *planner.Problem, plan *planner.Plan) error {
	places, err := findPlaces(problem, plan)
	if err != nil {
		return err
	}
	r := report{out: bufio.NewWriter(w), places: places, plan: plan}
	if places.geographic {
		r.unit = "km"
	}
	if overloaded := wording.Overloaded(plan, wording.Labels{}); overloaded != "" {
		fmt.Fprintf(r.out, "OVERLOADED: %s\n\n", overloaded)
	}
	r.headline(problem)
	for _, finding := range append([]string{wording.Bound(plan, wording.Labels{}), wording.Guarantee(plan, wording.Labels{})}, plan.Notes...) {
		if finding != "" {
			r.out.WriteString("\n")
			r.wrap("", strings.Fields(finding))
		}
	}
	r.loads()
	r.tours()
	return r.out.Flush()
}

// report leaves write errors to its buffer, which keeps the first.
type report struct {
	out    *bufio.Writer
	places *places
	plan   *planner.Plan
	unit   string
}

func (r report) headline(problem *planner.Problem) {
	var load planner.Amount
	for _, site := range r.plan.Sites {
		load += site.Load
	}
	cost, tours := r.plan.Cost, len(r.plan.Tours)
	fmt.Fprintf(r.out, "Cost          %s (%s for sites, %s for tours)\n", wording.Cost(cost.Total), wording.Cost(cost.Opening), wording.Cost(cost.Routing))
	fmt.Fprintf(r.out, "Open sites    %s of %s\n", wording.Count(len(r.plan.Sites)), wording.Count(len(problem.Sites)))
	fmt.Fprintf(r.out, "Tours         %s a round\n", wording.Count(tours))
	fmt.Fprintf(r.out, "Distance      %s a round\n", wording.Distance(r.plan.Distance, r.unit))
	fmt.Fprintf(r.out, "Vehicle fill  %s\n", wording.Percent(share(load, problem.Vehicle.Capacity)/float64(max(tours, 1))))
	fmt.Fprintf(r.out, "Method        %s\n", r.plan.Method)
}

func (r report) loads() {
	r.out.WriteString("\n")
	table := tabwriter.NewWriter(r.out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "Load\tCapacity\tUsed\tClients\tTours\tDistance\tCost\t  Site")
	for _, site := range r.plan.Sites {
		label := r.siteLabel(site.ID)
		if site.Overload > 0 {
			label += "  OVERLOADED by " + site.Overload.Grouped()
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t  %s\n",
			site.Load.Grouped(), site.Capacity.Grouped(), wording.Percent(share(site.Load, site.Capacity)),
			wording.Count(site.Clients), wording.Count(site.Tours), wording.Distance(site.Distance, r.unit),
			wording.Cost(site.Cost.Total), label)
	}
	_ = table.Flush()
}

func (r report) tours() {
	for t, tour := range r.plan.Tours {
		if t == 0 || tour.Site != r.plan.Tours[t-1].Site {
			fmt.Fprintf(r.out, "\nFrom %s\n", r.siteLabel(tour.Site))
		}
		fmt.Fprintf(r.out, "  Tour %d: %s, load %s, distance %s\n",
			t+1, wording.Plural(len(tour.Stops), "stop"), tour.Load.Grouped(), wording.Distance(tour.Distance, r.unit))
		stops := make([]string, len(tour.Stops))
		for s, stop := range tour.Stops {
			client := r.places.clients[stop.Client]
			stops[s] = wording.Place(client.ID, client.Name)
			if stop.Amount != client.Demand {
				stops[s] += fmt.Sprintf(" [%s of %s]", stop.Amount.Grouped(), client.Demand.Grouped())
			}
			if s+1 < len(stops) {
				stops[s] += " >"
			}
		}
		r.wrap("    ", stops)
	}
}

func (r report) siteLabel(id string) string { return wording.Place(id, r.places.sites[id].Name) }

// wrap fills lines with pieces, and never breaks inside one.
func (r report) wrap(indent string, pieces []string) {
	line := indent
	for i, piece := range pieces {
		switch {
		case i == 0:
		case utf8.RuneCountInString(line)+1+utf8.RuneCountInString(piece) > reportWidth:
			fmt.Fprintln(r.out, line)
			line = indent
		default:
			line += " "
		}
		line += piece
	}
	fmt.Fprintln(r.out, line)
}
