package scenario

// Coordinates says what the locations of a workspace mean.
type Coordinates string

// The kinds of coordinates.
const (
	// Geographic locations are WGS 84 degrees, and distances are kilometres.
	Geographic Coordinates = "geographic"
	// Planar locations are x and y in any one unit.
	Planar Coordinates = "planar"
)

// Units name what a workspace counts in. Unit and Currency are labels only, and
// may be empty: nothing is ever converted.
type Units struct {
	Coordinates Coordinates `json:"coordinates"`
	// Unit names amounts, such as "pallets".
	Unit string `json:"unit"`
	// Currency names costs, such as "€" or "NZD".
	Currency string `json:"currency"`
}

// Planar says whether locations are x and y rather than degrees.
func (u Units) Planar() bool { return u.Coordinates == Planar }

// Period names the span of time that the fixed costs of sites cover. It is a
// label: [Settings.Rounds] carries the arithmetic.
type Period string

// AnyPeriod is a cost period of no stated length.
const AnyPeriod Period = "period"

// Periods lists every period.
func Periods() []Period {
	return []Period{"year", "quarter", "month", "week", "day", AnyPeriod}
}
