package importer

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const maxTextLength = 200

// tidyName gives an id or a name on one line, with accents in their composed
// form, so that ids that look the same are the same.
func tidyName(cell string) (string, error) {
	text := oneLine(cell)
	switch {
	case !utf8.ValidString(text):
		return "", notUTF8(text)
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", fmt.Errorf("%s holds a control character; remove it", quote(text))
	case utf8.RuneCountInString(text) > maxTextLength:
		return "", fmt.Errorf("%s is longer than %d characters", quote(text), maxTextLength)
	}
	return norm.NFC.String(text), nil
}

// tidyTitle is like tidyName for text that identifies no place, and so can be
// mended where a name is refused.
func tidyTitle(cell string) string {
	return norm.NFC.String(oneLine(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, cell)))
}

// oneLine also drops the apostrophe with which exports disarm a formula.
func oneLine(cell string) string {
	if rest := strings.TrimLeft(cell, "' "); rest != "" && cell[0] == '\'' && strings.ContainsRune("=+-@", rune(rest[0])) {
		cell = cell[1:]
	}
	return strings.Join(strings.Fields(cell), " ")
}

func notUTF8(text string) error {
	return fmt.Errorf("%s is not UTF-8 text; choose the file's encoding, or open it and %s", quote(text), saveAdvice)
}

// keyOf drops what does not change a header's meaning: case, accents, spaces
// and punctuation.
func keyOf(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(shorten(text)))
}

// wordsOf gives the keys of the words in "Store latitude", "store_lat" or "storeLat".
func wordsOf(text string) (words []string) {
	text = shorten(text)
	start, previous := 0, ' '
	for at, r := range text + " " {
		if !unicode.In(r, unicode.L, unicode.N, unicode.M) || (unicode.IsUpper(r) && unicode.IsLower(previous)) {
			if word := keyOf(text[start:at]); word != "" {
				words = append(words, word)
			}
			start = at
		}
		previous = r
	}
	return words
}

// wordSet holds words by their keys.
type wordSet map[string]bool

func newWordSet(words string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(words) {
		set[keyOf(word)] = true
	}
	return set
}

func (s wordSet) has(key string) bool { return s[key] }

// sameText compares as a person would: without regard to case and spacing.
func sameText(a, b string) bool { return a == b || strings.EqualFold(tidyTitle(a), tidyTitle(b)) }
