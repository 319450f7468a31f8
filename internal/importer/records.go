package importer

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"
)

// separators are in the order of how much one proves: a comma or a space may
// well be part of a cell.
var separators = []byte{'\t', ';', '|', ',', ' '}

// records splits text into its rows, leaving out the blank ones. It is more
// lenient than encoding/csv with quotation marks inside a line, as in 5" Pipes,
// and still refuses one that would swallow the lines after it.
func records(text io.Reader, separator byte, maxRowBytes int) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		s := splitter{lines: bufio.NewScanner(text), separator: separator}
		s.lines.Buffer(nil, maxRowBytes)
		s.lines.Split(scanLine)
		number := 1
		for ; s.lines.Scan() && s.lines.Err() == nil; number++ {
			s.room = maxRowBytes
			cells, closed := s.split(strings.TrimLeft(s.lines.Text(), "\ufeff"))
			if s.lines.Err() != nil {
				break
			}
			if !closed {
				yield(record{}, refuse(number, `a quotation mark is not closed; write a mark inside a quoted cell as ""`))
				return
			}
			if row := newRecord(number, cells); row.cells != nil && !yield(row, nil) {
				return
			}
		}
		if err := s.lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(record{}, refuse(number, "it is longer than %d MB, so this is not a table", maxRowBytes>>20))
		} else if err != nil {
			yield(record{}, err)
		}
	}
}

// scanLine ends a line at LF, CR, CR LF, or the CR CR LF of a text that was
// converted twice.
func scanLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && len(data) < end+3 && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	case bytes.HasPrefix(data[end:], []byte("\r\r\n")):
		return end + 3, data[:end], nil
	}
	return end + 1, data[:end], nil
}

type splitter struct {
	lines     *bufio.Scanner
	separator byte
	// room is how many bytes of further lines the row may still take.
	room int
}

func (s *splitter) split(line string) (cells []string, closed bool) {
	cells = make([]string, 0, strings.Count(line, string(rune(s.separator)))+1)
	for {
		start := strings.TrimLeft(line, " ")
		if s.separator == ' ' {
			line = start
		}
		if strings.HasPrefix(start, `"`) {
			cell, rest, closed := s.unquote(start[1:])
			if s.separator != ' ' {
				rest = strings.TrimLeft(rest, " ")
			}
			switch {
			case closed && rest == "":
				return append(cells, cell), true
			case closed && rest[0] == s.separator:
				cells, line = append(cells, cell), rest[1:]
				continue
			case !closed || strings.Contains(cell, "\n"):
				return nil, false
			}
		}
		end := strings.IndexByte(line, s.separator)
		if end < 0 {
			return append(cells, line), true
		}
		cells, line = append(cells, line[:end]), line[end+1:]
	}
}

// unquote reads up to the closing quotation mark, through further lines if need be.
func (s *splitter) unquote(line string) (cell, rest string, closed bool) {
	var text strings.Builder
	for {
		before, after, found := strings.Cut(line, `"`)
		text.WriteString(before)
		switch {
		case strings.HasPrefix(after, `"`):
			text.WriteByte('"')
			line = after[1:]
		case found:
			return text.String(), after, true
		case s.room < 0 || !s.lines.Scan():
			return "", "", false
		default:
			text.WriteByte('\n')
			line = s.lines.Text()
			s.room -= len(line) + 1
		}
	}
}
