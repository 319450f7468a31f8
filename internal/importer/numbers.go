package importer

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/depotplan/depotplan/internal/wording"
)

// maxFigure keeps sums of costs, and squares of planar distances, finite.
const maxFigure = 1e15

var (
	withPoint = spelledWith(`\.`, `, '`)
	withComma = spelledWith(`,`, `. '`)

	lookalikes = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'", "\u2032", "'", "\u2033", `"`, "\u201d", `"`)

	// currencyWords are the currencies that are written in letters, and the dash
	// that stands for no cents.
	currencyWords = regexp.MustCompile(`(?i)^(` + currencies + `)\.?|([.,][-–]{1,2} ?)?((` + currencies + `)\.?)?$`)
)

const currencies = `EUR|USD|GBP|CHF|CAD|AUD|NZD|JPY|CNY|RMB|KRW|INR|BRL|MXN|ARS|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|RON|RUB|TRY|SGD|HKD|AED|` +
	`(?:US|CA|AU|NZ|HK|MX|[RACS])\$|zł|kr|Kč|Ft|Fr|lei|TL|Rs|Rp|руб|円|元|원`

// spelledWith matches a number whose thousands, if separated, are in threes, or
// in the twos and a three of India.
func spelledWith(decimal, separators string) *regexp.Regexp {
	whole := `\d+|[1-9]\d{0,2}([` + separators + `]\d{3})+|[1-9]\d?([` + separators + `]\d{2})+[` + separators + `]\d{3}`
	return regexp.MustCompile(`^[+-]?((` + whole + `)(` + decimal + `\d*)?|` + decimal + `\d+)([eE][+-]?\d{1,3})?$`)
}

// number is a cell that holds a number, without its currency.
type number struct {
	text string
	// mark is the decimal mark that the text proves, or zero. If the text is
	// unclear, it is the mark in it.
	mark byte
	// unclear is true of 1,234 and 1.234: a thousand and more, or one and a bit.
	unclear bool
}

func spell(cell string) (number, error) {
	if n, simple := spellSimple(cell); simple {
		return n, nil
	}
	text := currencyWords.ReplaceAllString(inASCII(shorten(cell)), "")
	text = strings.TrimFunc(text, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	switch n, simple := spellSimple(text); {
	case simple:
		return n, nil
	case withPoint.MatchString(text) && !strings.ContainsAny(text, ".,"):
		return number{text: text}, nil
	case withPoint.MatchString(text):
		return number{text: text, mark: '.'}, nil
	case withComma.MatchString(text):
		return number{text: text, mark: ','}, nil
	}
	return number{}, fmt.Errorf("%s is not a number", quote(cell))
}

// spellSimple reads digits with at most a sign and one mark. Nearly every cell
// is such, and a matrix has millions.
func spellSimple(text string) (n number, simple bool) {
	digits, at := text, -1
	if text != "" && (text[0] == '-' || text[0] == '+') {
		digits = text[1:]
	}
	for i := range len(digits) {
		if c := digits[i]; (c == '.' || c == ',') && at < 0 && len(digits) > 1 {
			at = i
		} else if c < '0' || c > '9' {
			return n, false
		}
	}
	if n.text = text; at >= 0 {
		n.mark, n.unclear = digits[at], at >= 1 && at <= 3 && len(digits) == at+4 && digits[0] != '0'
	}
	return n, digits != "" && len(digits) <= 60
}

// inASCII replaces typographic and full-width forms, and drops the apostrophe
// that marks a cell as text.
func inASCII(cell string) string {
	return strings.TrimPrefix(width.Fold.String(lookalikes.Replace(cell)), "'")
}

func isNumber(cell string) bool {
	_, err := spell(cell)
	return err == nil
}

// with rewrites the number with a point for the given decimal mark, and with no
// separators.
func (n number) with(decimalMark byte) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case rune(decimalMark):
			return '.'
		case '.', ',', ' ', '\'':
			return -1
		}
		return r
	}, n.text)
}

func (n number) readings() string {
	return fmt.Sprintf("%s could mean %s or %s", quote(n.text), n.with(0), n.with(n.mark))
}

func parseFloat(plain string) (float64, error) {
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.Abs(value) > maxFigure {
		return 0, fmt.Errorf("%s is beyond the limit of %s; use a larger unit", plain, wording.Number(maxFigure, 0))
	}
	return value, nil
}
