package importer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

var (
	// twoReadings matches 1,234 and 1.234: a thousand and more, or one and a bit.
	twoReadings = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	withPoint   = spelledWith(`\.`, `, '`)
	withComma   = spelledWith(`,`, `. '`)

	lookalikes = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
)

// spelledWith matches a number whose thousands, if separated, are in threes, or
// in the twos and a three of India.
func spelledWith(decimal, separators string) *regexp.Regexp {
	whole := `\d+|[1-9]\d{0,2}([` + separators + `]\d{3})+|[1-9]\d?([` + separators + `]\d{2})+[` + separators + `]\d{3}`
	return regexp.MustCompile(`^[+-]?((` + whole + `)(` + decimal + `\d*)?|` + decimal + `\d+)([eE][+-]?\d{1,3})?$`)
}

// bareNumber drops a currency sign, and the apostrophe that marks a cell as text.
func bareNumber(cell string) string {
	return strings.TrimFunc(strings.TrimPrefix(lookalikes.Replace(cell), "'"), func(r rune) bool {
		return r == ' ' || unicode.Is(unicode.Sc, r)
	})
}

// evidentMark is the decimal mark that a cell proves, or zero. Degrees never
// reach a thousand, so any mark in them is a decimal one.
func evidentMark(cell string, degrees bool) byte {
	at := strings.IndexAny(cell, ".,")
	if at < 0 {
		return 0
	}
	if degrees {
		return cell[at]
	}
	switch text := bareNumber(cell); {
	case twoReadings.MatchString(text):
		return 0
	case withPoint.MatchString(text):
		return '.'
	case withComma.MatchString(text):
		return ','
	}
	return 0
}

// plainNumber rewrites a number with a decimal point and no separators.
// usualMark is the decimal mark of its column, or zero if that is unknown;
// asThousands says that only usualMark made a thousand of it.
func plainNumber(cell string, usualMark byte) (plain string, asThousands bool, err error) {
	text := bareNumber(cell)
	var mark byte
	switch {
	case twoReadings.MatchString(text):
		if usualMark == 0 {
			return "", false, fmt.Errorf("%s could mean %s or %s; write it without a thousands separator, or with a fourth decimal",
				quote(cell), respell(text, 0), respell(text, text[len(text)-4]))
		}
		mark, asThousands = usualMark, text[len(text)-4] != usualMark
	case withPoint.MatchString(text):
		mark = '.'
	case withComma.MatchString(text):
		mark = ','
	default:
		return "", false, fmt.Errorf("%s is not a number", quote(cell))
	}
	return respell(text, mark), asThousands, nil
}

func respell(text string, decimalMark byte) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == rune(decimalMark):
			return '.'
		case strings.ContainsRune("., '", r):
			return -1
		}
		return r
	}, text)
}
