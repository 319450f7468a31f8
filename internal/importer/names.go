package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// field is a column that Depotplan understands.
type field int

const (
	idField field = iota
	nameField
	latField
	lonField
	xField
	yField
	demandField
	capacityField
	fixedCostField
	fieldCount
)

func (f field) String() string {
	return [...]string{"id", "name", "lat", "lon", "x", "y", "demand", "capacity", "fixed_cost"}[f]
}

// headerNames lists each field's headers in groups, the surest group first.
// Within a group they are joined by spaces, in the form that headerKey gives.
type headerNames [fieldCount][]string

var (
	latNames = []string{"lat latitude", "gpslat gpslatitude latdd"}
	lonNames = []string{"lon lng long longitude", "gpslon gpslng gpslong gpslongitude londd"}
	xNames   = []string{"x", "xcoord xcoordinate coordx easting"}
	yNames   = []string{"y", "ycoord ycoordinate coordy northing"}

	clientNames = headerNames{
		idField:     idNames("client customer store shop account location"),
		nameField:   {"name", "clientname customername storename shopname accountname locationname", "client customer store shop", "label title company", "location place"},
		latField:    latNames,
		lonField:    lonNames,
		xField:      xNames,
		yField:      yNames,
		demandField: {"demand", "demands dailydemand weeklydemand", "quantity qty amount load volume weight units pallets ordersize orderquantity"},
	}
	siteNames = headerNames{
		idField:        idNames("site depot warehouse facility dc location"),
		nameField:      {"name", "sitename depotname warehousename facilityname dcname locationname", "site depot warehouse facility dc", "label title", "location place"},
		latField:       latNames,
		lonField:       lonNames,
		xField:         xNames,
		yField:         yNames,
		capacityField:  {"capacity", "cap maxcapacity sitecapacity depotcapacity storagecapacity throughput maxload"},
		fixedCostField: {"fixedcost", "fixedcosts openingcost openingcosts setupcost sitecost depotcost", "cost costs rent"},
	}
)

// idNames gives "id", then the likes of "customerid" and "customerno".
func idNames(nouns string) []string {
	groups := []string{"id"}
	for _, endings := range []string{"id", "code no number ref"} {
		var group []string
		for noun := range strings.FieldsSeq(nouns) {
			for ending := range strings.FieldsSeq(endings) {
				group = append(group, noun+ending)
			}
		}
		groups = append(groups, strings.Join(group, " "))
	}
	return append(groups, "code ref reference identifier")
}

// rank is the group that holds the key, or -1.
func (n *headerNames) rank(f field, key string) int {
	return slices.IndexFunc(n[f], func(group string) bool { return strings.Contains(" "+group+" ", " "+key+" ") })
}

// unitSuffix is a unit after a header's name, as in "Demand (kg)" or "demand_kg".
var unitSuffix = regexp.MustCompile(`\s*[(\[].*[)\]]$|[ _-](kg|t|tonnes|tons|lb|lbs|m3|pallets|units|eur|usd|gbp|deg)$`)

// headerKey drops what does not change a header's meaning: case, a unit,
// spaces and punctuation.
func headerKey(header string) string {
	header = strings.ToLower(header)
	if bare := unitSuffix.ReplaceAllString(header, ""); bare != "" {
		header = bare
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, header)
}
