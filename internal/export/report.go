package export

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

const reportWidth = 100

// Report writes the plan for a person to read in a terminal: the headline
// figures, its rules, what is known about its quality, the load report and the tours.
func Report(w io.Writer, subject Subject) error {
	places, err := subject.locate()
	if err != nil {
		return err
	}
	r := report{Subject: subject, out: bufio.NewWriter(w), places: places}
	if places.geographic {
		r.unit = "km"
	}
	labels := wording.Labels{Distance: r.unit}
	findings := []string{strings.Join(wording.Rules(r.Problem, labels), " "), wording.Bound(r.Plan, labels), wording.Guarantee(r.Plan, labels)}
	if overloaded := wording.Overloaded(r.Plan, labels); r.Plan.Feasible {
		findings = append(findings, overloaded)
	} else if overloaded != "" {
		fmt.Fprintf(r.out, "OVERLOADED: %s\n\n", overloaded)
	}
	r.headline()
	for _, finding := range slices.Concat(findings, r.Plan.Notes) {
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
	Subject
	out    *bufio.Writer
	places *places
	unit   string
}

func (r report) headline() {
	var load planner.Amount
	for _, site := range r.Plan.Sites {
		load += site.Load
	}
	cost, tours := r.Plan.Cost, len(r.Plan.Tours)
	parts := append([]string{wording.Cost(cost.Opening) + " for sites", wording.Cost(cost.Routing) + " for tours"},
		when(cost.Handling > 0, wording.Cost(cost.Handling)+" for handling")...)
	fmt.Fprintf(r.out, "Cost          %s (%s)\n", wording.Cost(cost.Total), strings.Join(parts, ", "))
	fmt.Fprintf(r.out, "Open sites    %s of %s\n", wording.Count(len(r.Plan.Sites)), wording.Count(len(r.Problem.Sites)))
	fmt.Fprintf(r.out, "Tours         %s a round\n", wording.Count(tours))
	fmt.Fprintf(r.out, "Distance      %s a round\n", wording.Distance(r.Plan.Distance, r.unit))
	if r.timed() {
		fmt.Fprintf(r.out, "Time          %s a round\n", wording.Duration(r.Plan.Duration))
	}
	fmt.Fprintf(r.out, "Vehicle fill  %s\n", wording.Percent(share(load, r.Problem.Vehicle.Capacity)/float64(max(tours, 1))))
	fmt.Fprintf(r.out, "Method        %s\n", r.Plan.Method)
}

func (r report) loads() {
	r.out.WriteString("\n")
	table := tabwriter.NewWriter(r.out, 0, 0, 2, ' ', tabwriter.AlignRight)
	row := func(cells ...[]string) { fmt.Fprintln(table, strings.Join(slices.Concat(cells...), "\t")) }
	handled := r.Plan.Cost.Handling > 0
	row([]string{"Load", "Capacity", "Used", "Clients", "Tours", "Distance"}, when(r.timed(), "Time"), when(handled, "Handling"), []string{"Cost", "  Site"})
	for _, site := range r.Plan.Sites {
		label := r.siteLabel(site.ID)
		if wording.BeyondAllowance(r.Problem, r.Plan, site) {
			label += "  OVERLOADED by " + site.Overload.Grouped()
		} else if site.Overload > 0 {
			label += "  over by " + site.Overload.Grouped() + ", as allowed"
		}
		row([]string{
			site.Load.Grouped(), site.Capacity.Grouped(), wording.Percent(share(site.Load, site.Capacity)),
			wording.Count(site.Clients), wording.Count(site.Tours), wording.Distance(site.Distance, r.unit),
		}, when(r.timed(), wording.Duration(site.Duration)), when(handled, wording.Cost(site.Cost.Handling)),
			[]string{wording.Cost(site.Cost.Total), "  " + label})
	}
	_ = table.Flush()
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
