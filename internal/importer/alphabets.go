package importer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// alphabets holds, for each Latin code page, the letters beyond ASCII of each
// language that is written in it.
var alphabets = map[string][]string{
	"windows-1252": {"äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñ", "àçéèíïóòúü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "éèëïö", "áéíóúýðþæö"},
	"windows-1250": {"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"},
	"windows-1254": {"çğıöşüâî"},
	"windows-1257": {"ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"},
}

const (
	// joiners may stand inside a word, and signs only at its edge.
	joiners = "\u00a0\u00ad’‘´–—·"
	signs   = "€£¥°ºª²³µ§©®™«»“”„…•×½¼¾¡¿"
)

// withLatinWords keeps the Latin code pages in which the words are those of one
// language, or failing that of several.
func withLatinWords(pages []Encoding, words []byte) []Encoding {
	var ofOne, ofSeveral []Encoding
	for _, page := range pages {
		languages := alphabets[page.Name]
		letters, latin := accentedLetters(page.read(words))
		spells := func(alphabet string) bool { return strings.Trim(letters, alphabet) == "" }
		switch {
		case languages == nil || !latin:
		case slices.ContainsFunc(languages, spells):
			ofOne = append(ofOne, page)
		case page.Name != "windows-1257":
			// A Baltic page that fits no Baltic language would only cast doubt on the rest.
			ofSeveral = append(ofSeveral, page)
		}
	}
	if ofOne != nil {
		return ofOne
	}
	return ofSeveral
}

// accentedLetters gives the letters beyond ASCII in lower case. latin is false
// if the text looks like another script misread: words with no ASCII letter, or
// signs in their middle.
func accentedLetters(text string) (letters string, latin bool) {
	var found []rune
	mixed, foreign := 0, 0
	for word := range strings.SplitSeq(text, " ") {
		runes, before := []rune(word), len(found)
		for at, r := range runes {
			inside := at > 0 && at < len(runes)-1 && unicode.IsLetter(runes[at-1]) && unicode.IsLetter(runes[at+1])
			switch {
			case r < utf8.RuneSelf, strings.ContainsRune(joiners, r), strings.ContainsRune(signs, r) && !inside:
			case unicode.IsLetter(r) && r >= 'À' && r <= 'ž':
				found = append(found, unicode.ToLower(r))
			default:
				return "", false
			}
		}
		switch {
		case len(found) == before:
		case strings.ContainsFunc(word, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }):
			mixed++
		default:
			foreign++
		}
	}
	// The lower case of the Turkish İ is an ASCII i.
	return strings.ReplaceAll(string(found), "i", "ı"), 3*foreign <= mixed
}
