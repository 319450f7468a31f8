package importer

import "github.com/xuri/excelize/v2"

// sheetReader reads a sheet's values as stored, since a format may round them,
// and beside them as displayed.
type sheetReader struct {
	book          *excelize.File
	name          string
	formatted     bool
	stored, shown *excelize.Rows
	number, cells int
}

// next gives the next row that is not blank.
func (s *sheetReader) next() (row record, more bool, err error) {
	defer catchDamage(&err)
	if s.stored == nil {
		if s.stored, err = s.book.Rows(s.name); err == nil && s.formatted {
			s.shown, err = s.book.Rows(s.name)
		}
	}
	for err == nil && row.cells == nil && s.stored.Next() {
		var cells []string
		cells, err = s.stored.Columns(excelize.Options{RawCellValue: true})
		// One cell in the last column makes a row of 16,384.
		if s.cells += len(cells); s.cells > maxCells {
			return row, false, errTooManyCells()
		}
		s.number++
		row = newRecord(s.number, cells)
		if err == nil && s.formatted && s.shown.Next() {
			row.shown, err = s.shown.Columns()
		}
	}
	if err == nil {
		err = s.stored.Error()
	}
	if err != nil {
		return row, false, damaged(err)
	}
	return row, row.cells != nil, nil
}

// sheetsToTry gives the chosen sheet, or with no choice those that are not hidden.
func sheetsToTry(grids []grid, chosen string) ([]grid, error) {
	var visible []grid
	for _, g := range grids {
		if chosen != "" && sameText(g.name, chosen) {
			return []grid{g}, nil
		}
		if !g.hidden {
			visible = append(visible, g)
		}
	}
	switch {
	case chosen != "":
		return nil, refuse(0, "there is no sheet %s among %s", quote(chosen), quoteAll(sheetNames(grids)))
	case visible == nil:
		return grids, nil
	}
	return visible, nil
}

func sheetNames(grids []grid) (names []string) {
	for _, g := range grids {
		names = append(names, g.name)
	}
	return names
}
