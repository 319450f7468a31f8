package export

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"slices"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Cover is what a workbook's first sheet says besides the plan's figures.
type Cover struct {
	// Facts are pairs of a title and a text, such as the scenario's name.
	Facts  [][2]string
	Labels wording.Labels
	Period scenario.Period
}

const nameWidth = 28

// planBook lays out the sheets of one plan.
type planBook struct {
	Subject
	*scenario.Report
}

// Workbook writes an xlsx file with the sheets Summary, Sites, Tours, Stops and
// Cost to serve.
func Workbook(w io.Writer, subject Subject) (err error) {
	if _, err := subject.locate(); err != nil {
		return err
	}
	b, err := newBook()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	p := planBook{subject, scenario.NewReport(subject.Problem, subject.Plan)}
	for _, add := range []func(*book) error{p.summary, p.sites, p.tours, p.stops, p.costs} {
		if err := add(b); err != nil {
			return err
		}
	}
	return b.Write(w)
}

func titled(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

func (p planBook) amount(title string) column {
	return column{title: titled(title, p.Labels.Unit), style: asNumber}
}

func (p planBook) length(title string) column {
	return column{title: titled(title, p.Labels.Distance), style: asTenths}
}

func (p planBook) money(title string) column {
	return column{title: titled(title, p.Labels.Currency), style: asMoney, width: 16}
}

func named(noun string) []column {
	return []column{{title: noun}, {title: noun + " name", width: nameWidth}}
}

func (p planBook) location() []column {
	if p.Planar {
		return []column{{title: "X", style: asNumber}, {title: "Y", style: asNumber}}
	}
	return []column{{title: "Latitude", style: asNumber}, {title: "Longitude", style: asNumber}}
}

func (p planBook) at(point planner.Point) []any {
	if p.Planar {
		return []any{point.X, point.Y}
	}
	return []any{point.Y, point.X}
}

func (c *ownColumns) columns() (columns []column) {
	for _, header := range c.headers {
		columns = append(columns, column{title: header, width: 18})
	}
	return columns
}

func (c *ownColumns) values(extra []planner.Cell) []any {
	values := make([]any, len(c.headers))
	for _, cell := range extra {
		values[c.position[cell.Column]] = cell.Value
	}
	return values
}

func rowsOf[T any](items iter.Seq[T], row func(T) []any) iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		for item := range items {
			if !yield(row(item)) {
				return
			}
		}
	}
}

func (p planBook) summary(b *book) error {
	plan, per := p.Subject.Plan, " per "+string(cmp.Or(p.Period, scenario.AnyPeriod))
	figure := func(c column, value any) []any { return []any{c.title, styled{c.style, value}} }
	rows := [][]any{
		figure(p.money("Cost"+per), plan.Cost.Total), figure(p.money("Fixed costs"), plan.Cost.Opening),
		figure(p.money("Tour costs"), plan.Cost.Routing), figure(p.money("Handling costs"), plan.Cost.Handling),
		{"Open sites", styled{asCount, len(plan.Sites)}}, {"Tours per round", styled{asCount, len(plan.Tours)}},
		figure(p.amount("Delivered per round"), p.Load.Float()), figure(p.length("Distance per round"), plan.Distance),
		{"Vehicle fill", styled{asShare, p.Fill()}},
	}
	if p.timed() {
		rows = append(rows, []any{"Hours per round", styled{asTenths, plan.Duration}})
	}
	for _, fact := range p.Facts {
		rows = append(rows, []any{fact[0], nil, fact[1]})
	}
	for _, note := range slices.Concat(wording.Rules(p.Subject.Problem, p.Labels), []string{wording.Overloaded(plan, p.Labels), wording.Bound(plan, p.Labels)}, plan.Notes) {
		if note != "" {
			rows = append(rows, []any{"Note", nil, note})
		}
	}
	return b.addSheet("Summary", []column{{"Item", asParagraph, 32}, {"Figure", asNumber, 18}, {"Detail", asParagraph, 90}}, slices.Values(rows))
}

func (p planBook) sites(b *book) error {
	own := siteColumns(p.Subject.Problem)
	columns := slices.Concat(named("Site"), []column{
		p.amount("Load"), p.amount("Capacity"), {title: "Use", style: asShare}, p.amount("Overload"), {title: "Clients", style: asCount}, {title: "Tours", style: asCount},
		p.length("Distance"), p.money("Fixed cost"), p.money("Tour cost"), p.money("Handling cost"), p.money("Total cost"),
	}, p.location(), own.columns())
	return b.addSheet("Sites", columns, rowsOf(slices.Values(p.Sites), func(s *scenario.SiteReport) []any {
		return slices.Concat([]any{
			s.ID, s.Place.Name, s.Load.Float(), s.Capacity.Float(), s.Use(), s.Overload.Float(), s.Clients, s.Tours,
			s.Distance, s.Cost.Opening, s.Cost.Routing, s.Cost.Handling, s.Cost.Total,
		}, p.at(s.Place.At), own.values(s.Place.Extra))
	}))
}

func (p planBook) tours(b *book) error {
	columns := slices.Concat([]column{{title: "Tour", style: asNumber}}, named("Site"), []column{
		{title: "Stops", style: asCount}, p.amount("Load"), {title: "Vehicle fill", style: asShare}, p.length("Distance"), p.money("Cost"),
	}, when(p.timed(), column{title: "Hours", style: asMoney}))
	return b.addSheet("Tours", columns, rowsOf(slices.Values(p.Tours), func(t *scenario.TourReport) []any {
		return append([]any{t.Number, t.Site, t.From.Place.Name, len(t.Stops), t.Load.Float(), t.Fill, t.Distance, t.Cost}, when[any](p.timed(), t.Duration)...)
	}))
}

func (p planBook) stops(b *book) error {
	own := clientColumns(p.Subject.Problem)
	columns := slices.Concat([]column{{title: "Tour", style: asNumber}}, named("Site"), []column{{title: "Stop", style: asNumber}}, named("Client"),
		[]column{p.amount("Amount"), p.length("Leg")}, when(p.timed(), column{title: "Arrival (hours)", style: asMoney}), p.location(), own.columns())
	return b.addSheet("Stops", columns, func(yield func([]any) bool) {
		for _, t := range p.Tours {
			for i, s := range t.StopList {
				if !yield(slices.Concat([]any{t.Number, t.Site, t.From.Place.Name, i + 1, s.Client, s.Place.Name, s.Amount.Float(), s.Leg},
					when[any](p.timed(), s.Arrival), p.at(s.Place.At), own.values(s.Place.Extra))) {
					return
				}
			}
		}
	})
}

func (p planBook) costs(b *book) error {
	own := clientColumns(p.Subject.Problem)
	columns := slices.Concat(named("Client"), named("Site"), []column{
		p.amount("Amount"), p.money("Fixed cost"), p.money("Driving cost"), p.money("Handling cost"), p.money("Idle sites"), p.money("Total cost"), p.money("Cost per unit"),
	}, own.columns())
	return b.addSheet("Cost to serve", columns, rowsOf(shares(p.Report, p.Planar), func(s roundedShare) []any {
		return append([]any{
			s.Client.ID, s.Client.Name, s.Site.ID, s.Site.Place.Name, s.Amount.Float(),
			s.Fixed, s.Driving, s.Handling, s.Idle, s.total, s.PerUnit(p.Subject.Problem.Costs.Rounds),
		}, own.values(s.Client.Extra)...)
	}))
}
