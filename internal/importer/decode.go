package importer

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	saveAdvice = `save it as "CSV UTF-8"`
	// maxLineBytes keeps a file with no line breaks from becoming millions of cells.
	maxLineBytes = 1 << 20
)

// otherFormats are told by how they begin.
var otherFormats = []struct{ start, cause string }{
	{"PK\x03\x04", "this is a workbook or a zip archive, not a CSV file; open the table and " + saveAdvice},
	{"\xd0\xcf\x11\xe0", "this is an Excel workbook, not a CSV file; " + saveAdvice},
	{"\x1f\x8b", "this file is compressed; unpack it first"},
	{"%PDF-", "this is a PDF document, not a CSV file"},
	{"{", "this looks like JSON, not a CSV file"},
	{"<", "this looks like XML or a web page, not a CSV file"},
}

// decode gives a file's text with "\n" between lines. Bytes that are not UTF-8
// are left in, so that the cell that holds them can be named.
func decode(name string, r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileBytes+1))
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", name, err)
	}
	if len(data) > MaxFileBytes {
		return "", fileError(name, fmt.Sprintf("the file is larger than the limit of %d MB; remove the columns that are not needed", MaxFileBytes>>20))
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", fileError(name, "the text cannot be decoded; "+saveAdvice)
		}
	}
	// Ctrl-Z is the end mark of some old Windows programs.
	text := strings.TrimSuffix(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	for _, format := range otherFormats {
		if strings.HasPrefix(text, format.start) {
			return "", fileError(name, format.cause)
		}
	}
	if strings.TrimSpace(text) == "" {
		return "", fileError(name, "the file is empty")
	}
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	for line := range strings.Lines(text) {
		if len(line) > maxLineBytes {
			return "", fileError(name, "a line is longer than 1 MB, so this is not a table")
		}
	}
	return text, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, and
// unmarked UTF-16 by the zero bytes in a header's first two letters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zerosAt := func(at int) bool { return len(data) >= 4 && data[at] == 0 && data[at+2] == 0 && data[1-at] != 0 }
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
