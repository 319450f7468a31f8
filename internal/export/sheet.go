package export

import (
	"errors"
	"iter"

	"github.com/xuri/excelize/v2"
)

// style is the look of a cell in a workbook.
type style int

const (
	// asText keeps "=1+1" and "007" as they are even when the cell is edited.
	asText style = iota
	asNumber
	asCount
	asMoney
	asTenths
	asShare
	asTitle
	asNumberTitle
	asParagraph
)

// column is the heading and look of one column. Its values are strings or numbers,
// and a string is never read as a formula.
type column struct {
	title string
	style style
	width float64
}

// styled gives a cell another look than that of its column.
type styled struct {
	style style
	value any
}

// book writes the sheets of a workbook one after the other.
type book struct {
	*excelize.File
	styles map[style]int
	sheets int
}

func newBook() (*book, error) {
	b := &book{File: excelize.NewFile(), styles: map[style]int{}}
	heading := func(side string) *excelize.Style {
		return &excelize.Style{
			NumFmt: 49, Font: &excelize.Font{Bold: true}, Alignment: &excelize.Alignment{Horizontal: side, Vertical: "top", WrapText: true},
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"EEF0F4"}},
		}
	}
	for name, look := range map[style]*excelize.Style{
		asText: {NumFmt: 49}, asNumber: {}, asCount: {NumFmt: 3}, asMoney: {NumFmt: 4}, asTenths: {CustomNumFmt: new("#,##0.0")}, asShare: {NumFmt: 9},
		asTitle: heading("left"), asNumberTitle: heading("right"), asParagraph: {Alignment: &excelize.Alignment{Vertical: "top", WrapText: true}},
	} {
		var err error
		if b.styles[name], err = b.NewStyle(look); err != nil {
			return nil, errors.Join(err, b.Close())
		}
	}
	return b, nil
}

func (b *book) addSheet(name string, columns []column, rows iter.Seq[[]any]) error {
	out, err := b.openSheet(name, columns)
	if err != nil {
		return err
	}
	var number int
	write := func(values []any) error {
		cells := make([]any, len(values))
		for i, value := range values {
			cell, own := value.(styled)
			if !own {
				cell = styled{columns[i].style, value}
			}
			cells[i] = excelize.Cell{StyleID: b.styles[cell.style], Value: cell.value}
		}
		number++
		first, err := excelize.CoordinatesToCellName(1, number)
		if err != nil {
			return err
		}
		return out.SetRow(first, cells)
	}
	var titles []any
	for _, c := range columns {
		if c.style == asText || c.style == asParagraph {
			titles = append(titles, styled{asTitle, c.title})
		} else {
			titles = append(titles, styled{asNumberTitle, c.title})
		}
	}
	if err := write(titles); err != nil {
		return err
	}
	for row := range rows {
		if err := write(row); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (b *book) openSheet(name string, columns []column) (out *excelize.StreamWriter, err error) {
	if b.sheets++; b.sheets == 1 {
		err = b.SetSheetName(b.GetSheetName(0), name)
	} else {
		_, err = b.NewSheet(name)
	}
	if err == nil {
		out, err = b.NewStreamWriter(name)
	}
	if err != nil {
		return nil, err
	}
	for i, c := range columns {
		err = errors.Join(err, out.SetColWidth(i+1, i+1, max(c.width, 13)))
	}
	return out, errors.Join(err, out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}
