package importer

// Field is a column that Depotplan understands.
type Field int

// The fields of clients and sites.
const (
	IDField Field = iota
	NameField
	LatField
	LonField
	XField
	YField
	DemandField
	CapacityField
	FixedCostField
	HandlingCostField
	PinField
	StateField
	SwitchedOffField
	fieldCount
)

var fieldNames = [fieldCount]string{"id", "name", "lat", "lon", "x", "y", "demand", "capacity", "fixed_cost", "handling_cost", "pinned_to", "state", "switched_off"}

// String gives the field's proper header.
func (f Field) String() string { return fieldNames[f] }

// Option names the choice of the field's column, as "column_demand".
func (f Field) Option() Option { return Option("column_" + f.String()) }

// TakesDefault says whether every place needs the field, so that a default may stand in for it.
func (f Field) TakesDefault() bool { return f >= DemandField && f <= FixedCostField }

func (f Field) numeric() bool { return f >= LatField && f <= HandlingCostField }
func (f Field) locates() bool { return f >= LatField && f <= YField }
