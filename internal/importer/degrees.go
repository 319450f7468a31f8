package importer

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var decimalDegrees = regexp.MustCompile(`^([+-]?)((?:\d+[.,]?\d*|[.,]\d+)(?:E[+-]?\d{1,3})?) ?[°º]? ?([NSEW]?)$`)

// axis is latitude or longitude.
type axis struct {
	name  string
	limit float64
	// sides holds the compass letters of the positive and the negative half.
	sides string
	hint  string
}

var (
	latitude  = axis{"latitude", 90, "NS", "check that lat and lon are not swapped, and name the columns x and y if they are not degrees"}
	longitude = axis{"longitude", 180, "EW", "name the columns x and y if they are not degrees"}
)

// parse reads "-36.85", "-36,85" or "36.85° S".
func (a axis) parse(cell string) (float64, error) {
	match := decimalDegrees.FindStringSubmatch(strings.ToUpper(strings.TrimPrefix(lookalikes.Replace(cell), "'")))
	if match == nil {
		return 0, fmt.Errorf("%s is not a %s in decimal degrees, such as -36.85", quote(cell), a.name)
	}
	sign, digits, side := match[1], match[2], match[3]
	switch {
	case !strings.Contains(a.sides, side):
		return 0, fmt.Errorf("%s is not a %s; check that lat and lon are not swapped", quote(cell), a.name)
	case side != "" && sign != "":
		return 0, fmt.Errorf("%s has both a sign and a compass letter; keep one", quote(cell))
	case side == a.sides[1:]:
		sign = "-"
	}
	value, err := strconv.ParseFloat(sign+strings.Replace(digits, ",", ".", 1), 64)
	if err != nil || math.Abs(value) > a.limit {
		return 0, fmt.Errorf("%s is outside the range of a %s, -%v to %[3]v; %s", shorten(cell), a.name, a.limit, a.hint)
	}
	return value, nil
}
