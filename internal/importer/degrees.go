package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const decimal = `(\d+[.,]?\d*|[.,]\d+)`

var (
	// angle has a compass letter, a sign, degrees, an exponent, minutes, seconds
	// and again a compass letter.
	angle = regexp.MustCompile(`^([NSEW]?) ?([+-]?)` + decimal + `(E[+-]?\d{1,3})? ?(?:[°º˚] ?(?:` + decimal + ` ?' ?(?:` + decimal + ` ?(?:"|''))?)?)? ?([NSEW]?)$`)
	// wellKnownText is a point as a GIS writes it, with the longitude first.
	wellKnownText = regexp.MustCompile(`^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+?)? ?\)$`)
)

// axis is latitude or longitude.
type axis struct {
	name  string
	limit float64
	// sides holds the compass letters of the positive and the negative half.
	sides string
}

var (
	latitude  = axis{"latitude", 90, "NS"}
	longitude = axis{"longitude", 180, "EW"}
)

// parse reads "-36.85", "-36,85", "36.85° S" or 36°51'0"S. With an error it may
// give the option that would mend it.
func (a axis) parse(cell string) (float64, Option, error) {
	value, side, err := parseAngle(cell)
	switch {
	case err != nil:
		return 0, "", fmt.Errorf("%s %w", quote(cell), err)
	case math.IsNaN(value):
		return 0, "", fmt.Errorf("%s is not a %s in degrees, such as -36.85", quote(cell), a.name)
	case !strings.Contains(a.sides, side):
		return 0, SwapOption, fmt.Errorf("%s is not a %s; check that lat and lon are not swapped", quote(cell), a.name)
	case math.Abs(value) > longitude.limit:
		return 0, "", fmt.Errorf("%s is outside the range of a %s, -%v to %[3]v; check its decimal mark, or read the coordinates as planar", shorten(cell), a.name, a.limit)
	case math.Abs(value) > a.limit:
		return 0, SwapOption, fmt.Errorf("%s is outside the range of a %s, -%v to %[3]v; check that lat and lon are not swapped", shorten(cell), a.name, a.limit)
	}
	return value, "", nil
}

// parseAngle gives NaN for a cell that is no angle at all.
func parseAngle(cell string) (value float64, side string, err error) {
	if n, simple := spellSimple(cell); simple {
		return angleOf(n.text), "", nil
	}
	match := angle.FindStringSubmatch(strings.ToUpper(inASCII(shorten(cell))))
	if match == nil {
		return math.NaN(), "", nil
	}
	side, sign, minutes, seconds := match[1]+match[7], match[2], angleOf("0"+match[5]), angleOf("0"+match[6])
	switch {
	case len(side) > 1:
		return math.NaN(), "", nil
	case side != "" && sign != "":
		return 0, "", errors.New("has both a sign and a compass letter; keep one")
	case minutes >= 60 || seconds > 60:
		return 0, "", errors.New("has more than 60 minutes or seconds")
	}
	value = angleOf(match[3] + match[4])
	if match[5] != "" {
		// Nine decimals are a tenth of a millimetre, and spare the user 52.519999999999996.
		value = math.Round((value+minutes/60+seconds/3600)*1e9) / 1e9
	}
	if sign == "-" || side == "S" || side == "W" {
		value = -value
	}
	return value, side, nil
}

func angleOf(digits string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // Too large a number gives infinity.
	return value
}

// splitPair cuts a cell into two angles, if there is just one way to. lonFirst
// says that the cell itself shows that order.
func splitPair(cell string) (first, second string, lonFirst, ok bool) {
	const longest = 100
	if _, single := spellSimple(cell); single || len(cell) > longest {
		return "", "", false, false
	}
	text := strings.Join(strings.Fields(strings.ToUpper(inASCII(cell))), " ")
	if match := wellKnownText.FindStringSubmatch(text); match != nil {
		return match[1], match[2], true, true
	}
	text = strings.Trim(text, "()[] ")
	const between = " ,;/|"
	for at, r := range text {
		if !strings.ContainsRune(between, r) {
			continue
		}
		left, right := strings.TrimRight(text[:at], between), strings.TrimLeft(text[at:], between)
		a, side, errA := parseAngle(left)
		b, otherSide, errB := parseAngle(right)
		switch {
		case errA != nil || errB != nil || math.IsNaN(a+b) || left == first || (side == "") != (otherSide == ""):
		case ok:
			return "", "", false, false
		default:
			first, second, lonFirst, ok = left, right, side == "E" || side == "W", true
		}
	}
	return first, second, lonFirst, ok
}
