package importer

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const saveAdvice = `save it as "CSV UTF-8"`

// otherFormats are told by how they begin.
var otherFormats = []struct{ start, cause string }{
	{"\xd0\xcf\x11\xe0", "this is an old Excel workbook (.xls), or one with a password; save it as .xlsx without a password"},
	{"\x1f\x8b", "this file is compressed; unpack it first"},
	{"%PDF-", "this is a PDF document, not a table"},
	{"\x89PNG", "this is a picture, not a table"},
	{"\xff\xd8\xff", "this is a picture, not a table"},
	{"<", "this looks like XML or a web page, not a table; open it in a spreadsheet and " + saveAdvice},
}

// ReadFile reads a whole file, and refuses one above [MaxFileBytes].
func ReadFile(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileBytes+1))
	if err == nil && len(data) > MaxFileBytes {
		return nil, refuse(0, "the file is larger than the limit of %d MB; remove the columns that are not needed", MaxFileBytes>>20)
	}
	return data, err
}

// decode gives a file's text, and its encoding unless that is UTF-8. Stray bytes
// in UTF-8 are left in, so that the cell that holds them can be named.
func decode(data []byte, chosen string, log *findings) (string, encoding.Encoding, error) {
	if err := refuseOtherFormat(string(data[:min(len(data), 8)])); err != nil {
		return "", nil, err
	}
	coding, err := findEncoding(data, chosen, log)
	if err != nil {
		return "", nil, err
	}
	if coding != nil {
		if data, err = coding.NewDecoder().Bytes(data); err != nil {
			return "", nil, refuse(0, "the text cannot be decoded; %s", saveAdvice)
		}
	}
	text := strings.TrimLeft(string(data), "\ufeff")
	switch {
	case trim(text) == "":
		return "", nil, refuse(0, "the file is empty")
	case chosen != "" && coding != nil && log.layout.Encodings != nil && strings.Contains(text, "\ufffd"):
		log.ask(0, EncodingOption, "some of the text is not %s; choose another encoding", log.layout.Encoding)
	}
	return text, coding, refuseOtherFormat(text)
}

func refuseOtherFormat(text string) error {
	for _, format := range otherFormats {
		if strings.HasPrefix(text, format.start) {
			return refuse(0, "%s", format.cause)
		}
	}
	return nil
}

// findEncoding lets a file that proves its encoding overrule the chosen one, so
// that one choice can serve several files.
func findEncoding(data []byte, chosen string, log *findings) (encoding.Encoding, error) {
	if wide := wideEncoding(data); wide != nil {
		return wide, nil
	}
	sound, stray := countUTF8(data)
	if stray == 0 && (sound > 0 || chosen == "") {
		return nil, nil
	}
	if stray > 0 {
		log.layout.Encodings = samplesOf(data)
	}
	switch {
	case chosen != "":
	case sound >= stray:
		chosen = "utf-8"
	default:
		chosen = tellCodePage(data, log)
	}
	log.layout.Encoding = cmp.Or(codePageAliases[strings.ToLower(chosen)], strings.ToLower(chosen))
	return encodingNamed(chosen)
}

// countUTF8 counts the characters beyond ASCII, and the bytes that belong to none.
// With no such bytes, the first count only says whether there are any.
func countUTF8(data []byte) (sound, stray int) {
	if utf8.Valid(data) {
		return len(data) - utf8.RuneCount(data), 0
	}
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if at += size; size > 1 {
			sound++
		} else if r == utf8.RuneError {
			stray++
		}
	}
	return sound, stray
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, and
// unmarked UTF-16 by the zero that is one half of each digit and separator.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	start := data[:min(len(data), 1000)]
	var zeros [2]int
	for at, b := range start {
		if b == 0 {
			zeros[at%2]++
		}
	}
	zerosAt := func(half int) bool { return 8*zeros[half] > len(start) && zeros[half] > 4*zeros[1-half] }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
