package importer

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is one way to read a file that is not Unicode.
type Encoding struct {
	// Name is the value for [Choices.Encoding], and Script says who writes it.
	Name, Script string
	// Sample is some of the file's words, read in this way.
	Sample string
}

var codePages = []Encoding{
	{Name: "windows-1252", Script: "Western European"},
	{Name: "windows-1250", Script: "Central European"},
	{Name: "windows-1251", Script: "Cyrillic"},
	{Name: "gbk", Script: "Simplified Chinese"},
	{Name: "shift_jis", Script: "Japanese"},
	{Name: "euc-kr", Script: "Korean"},
	{Name: "big5", Script: "Traditional Chinese"},
	{Name: "windows-1253", Script: "Greek"},
	{Name: "windows-1254", Script: "Turkish"},
	{Name: "windows-1255", Script: "Hebrew"},
	{Name: "windows-1256", Script: "Arabic"},
	{Name: "windows-1257", Script: "Baltic"},
	{Name: "windows-1258", Script: "Vietnamese"},
	{Name: "windows-874", Script: "Thai"},
	{Name: "macintosh", Script: "Western, old Mac"},
	{Name: "cp850", Script: "Western, DOS"},
}

var codePageAliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874", "latin-1": "windows-1252",
}

// encodingNamed gives nil for UTF-8.
func encodingNamed(name string) (encoding.Encoding, error) {
	name = strings.ToLower(name)
	if name == "cp850" {
		return charmap.CodePage850, nil
	}
	coding, err := htmlindex.Get(cmp.Or(codePageAliases[name], name))
	switch {
	case err != nil || coding == encoding.Replacement:
		return nil, refuse(0, "%s is not an encoding; give one such as windows-1252, windows-1251, shift_jis, gbk or euc-kr", quote(name))
	case coding == unicode.UTF8:
		return nil, nil
	}
	return coding, nil
}

func (e Encoding) read(data []byte) string {
	coding, _ := encodingNamed(e.Name)         // The names of codePages are known.
	text, _ := coding.NewDecoder().Bytes(data) // A bad byte becomes U+FFFD.
	return string(text)
}

func isCellBreak(r rune) bool { return strings.ContainsRune("\t\r\n,;\"", r) }

// foreignWords gives the first words that are not ASCII, joined by spaces. It
// cuts only at bytes that are never the second half of a character.
func foreignWords(data []byte, most int) []byte {
	var words [][]byte
	for word := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r == ' ' || isCellBreak(r) }) {
		if len(words) == most {
			break
		}
		if len(word) < 1000 && slices.ContainsFunc(word, func(b byte) bool { return b >= utf8.RuneSelf }) {
			words = append(words, word)
		}
	}
	return bytes.Join(words, []byte(" "))
}

// samplesOf lists the code pages in which a file's words have a reading.
func samplesOf(data []byte) (pages []Encoding) {
	words, few := foreignWords(data, 2000), foreignWords(data, 3)
	for _, page := range codePages {
		if !strings.Contains(page.read(words), "\ufffd") {
			page.Sample = fmt.Sprintf("%.24s", tidyTitle(page.read(few)))
			pages = append(pages, page)
		}
	}
	return pages
}

// tellCodePage names the code page of a text, if its headers or its letters fit
// only one. If not it asks, and gives the likeliest to go on with.
func tellCodePage(data []byte, log *findings) string {
	words := foreignWords(data, 2000)
	likely := withKnownHeaders(log.layout.Encodings, data[:min(len(data), 8192)])
	if likely == nil {
		likely = withLatinWords(log.layout.Encodings, words)
	}
	if len(likely) > 0 && !slices.ContainsFunc(likely, func(page Encoding) bool { return page.read(words) != likely[0].read(words) }) {
		log.note("Read the text as %s (%s), as in %s.", likely[0].Name, likely[0].Script, quote(likely[0].Sample))
		return likely[0].Name
	}
	if likely == nil {
		likely = log.layout.Encodings
	}
	var readings []string
	for _, page := range likely[:min(len(likely), 6)] {
		readings = append(readings, quote(page.Sample)+" in "+page.Name)
	}
	log.ask(0, EncodingOption, "the text is not UTF-8, and its code page cannot be told: it reads %s; choose the encoding, or open the file and %s",
		strings.Join(readings, ", "), saveAdvice)
	return append(slices.Clone(likely), codePages[0])[0].Name
}

// withKnownHeaders keeps the code pages that give the most known words in a
// script other than ASCII's, such as Широта or 위도.
func withKnownHeaders(pages []Encoding, start []byte) (best []Encoding) {
	most := 1
	for _, page := range pages {
		known := 0
		for cell := range strings.FieldsFuncSeq(page.read(start), isCellBreak) {
			if key := keyOf(withoutUnit(cell)); len(key) > utf8.RuneCountInString(key) && (clientKind.knows(key) || siteKind.knows(key)) {
				known++
			}
		}
		if known > most {
			best, most = nil, known
		}
		if known == most {
			best = append(best, page)
		}
	}
	return best
}
