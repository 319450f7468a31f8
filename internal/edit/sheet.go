package edit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/planner"
)

// Field is a column that can be edited, named as in forms, files and JSON.
type Field string

// The fields. X and Y are the longitude and latitude in a geographic workspace.
const (
	ID           Field = "id"
	Name         Field = "name"
	X            Field = "x"
	Y            Field = "y"
	Demand       Field = "demand"
	PinnedTo     Field = "pinned_to"
	Capacity     Field = "capacity"
	FixedCost    Field = "fixed_cost"
	HandlingCost Field = "handling_cost"
	State        Field = "state"
)

// The states of a client. A site has those of [scenario.State].
const (
	On  = "on"
	Off = "off"
)

const (
	maxTextLength = 200
	maxMagnitude  = 1e12
)

// Cells holds some of a row's fields as text.
type Cells map[Field]string

// Sheet knows the columns of one table of one workspace.
type Sheet struct {
	OfSites bool
	Planar  bool
	// Sites are what a client can be pinned to.
	Sites scenario.SiteNames
}

// Noun is "site" or "client".
func (s Sheet) Noun() string {
	if s.OfSites {
		return "site"
	}
	return "client"
}

// Fields lists the columns in the order of the table. The id is not among them:
// it never changes.
func (s Sheet) Fields() []Field {
	location := []Field{Y, X}
	if s.Planar {
		location = []Field{X, Y}
	}
	if s.OfSites {
		return append([]Field{Name, Capacity, FixedCost, HandlingCost, State}, location...)
	}
	return append([]Field{Name, Demand, PinnedTo, State}, location...)
}

var titles = map[Field]string{
	ID: "Id", Name: "Name", X: "Longitude", Y: "Latitude", Demand: "Demand", PinnedTo: "Pinned to",
	Capacity: "Capacity", FixedCost: "Fixed cost", HandlingCost: "Handling", State: "State",
}

// Title names a column for a reader.
func (s Sheet) Title(field Field) string {
	if s.Planar && (field == X || field == Y) {
		return strings.ToUpper(string(field))
	}
	return titles[field]
}

// Cells gives a row as the table shows it. [Sheet.Set] reads each cell back exactly.
func (s Sheet) Cells(p Place) Cells {
	cells := Cells{Name: p.Name, X: strconv.FormatFloat(p.At.X, 'f', -1, 64), Y: strconv.FormatFloat(p.At.Y, 'f', -1, 64)}
	if s.OfSites {
		cells[Capacity], cells[FixedCost], cells[HandlingCost] = p.Amount.Grouped(), wording.Exact(p.FixedCost), wording.Exact(p.HandlingCost)
		cells[State] = cmp.Or(string(p.State), string(scenario.Optional))
		return cells
	}
	cells[Demand], cells[PinnedTo], cells[State] = p.Amount.Grouped(), p.PinnedTo, On
	if p.SwitchedOff {
		cells[State] = Off
	}
	return cells
}

// Set reads typed text into a place. It gives "" or, leaving the place as it
// was, what is wrong with the text.
func (s Sheet) Set(p *Place, field Field, text string) (fault string) {
	if field != ID && !slices.Contains(s.Fields(), field) {
		return fmt.Sprintf("A %s has no %s.", s.Noun(), field)
	}
	changed := *p
	switch text = strings.TrimSpace(text); field {
	case ID:
		changed.ID, fault = readText(text)
	case Name:
		changed.Name, fault = readText(text)
	case X:
		changed.At.X, fault = s.readCoordinate(text, 180)
	case Y:
		changed.At.Y, fault = s.readCoordinate(text, 90)
	case Demand, Capacity:
		changed.Amount, fault = ReadAmount(text)
	case FixedCost:
		changed.FixedCost, fault = ReadCost(text)
	case HandlingCost:
		changed.HandlingCost, fault = ReadCost(cmp.Or(text, "0"))
	case PinnedTo:
		changed.PinnedTo, fault = s.readPin(text, p.PinnedTo)
	case State:
		fault = s.setState(&changed, text)
	}
	if fault == "" {
		*p = changed
	}
	return fault
}

func readText(text string) (string, string) {
	faults := scenario.Faults{}
	faults.CheckText("", text, maxTextLength)
	return strings.Join(strings.Fields(text), " "), faults[""]
}

func (s Sheet) readCoordinate(text string, degrees float64) (float64, string) {
	if !s.Planar {
		value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil || !(math.Abs(value) <= degrees) {
			return 0, fmt.Sprintf("Enter degrees from -%g to %[1]g.", degrees)
		}
		return value, ""
	}
	value, fault := ReadNumber(text)
	if math.Abs(value) > maxMagnitude {
		fault = "Enter a number within one trillion of zero."
	}
	return value, fault
}

func (s Sheet) readPin(text, present string) (string, string) {
	if text == "" || text == present {
		return text, ""
	}
	id, err := s.Sites.Find(text)
	if err != nil {
		return "", wording.Sentence(err.Error())
	}
	return id, ""
}

// setState takes on and off for a site as well. Switching on a site that must
// open leaves it so.
func (s Sheet) setState(p *Place, text string) (fault string) {
	switch {
	case !s.OfSites && (text == On || text == Off):
		p.SwitchedOff = text == Off
	case !s.OfSites:
		return "Choose on or off."
	case text == Off, text == string(scenario.Excluded):
		p.State = planner.Excluded
	case text == string(scenario.MustOpen), text == On && p.State == planner.MustOpen:
		p.State = planner.MustOpen
	case text == On, text == string(scenario.Optional):
		p.State = planner.Optional
	default:
		return "Choose optional, must_open or excluded."
	}
	return ""
}
