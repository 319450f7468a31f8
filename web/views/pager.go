package views

import "github.com/depotplan/depotplan/store"

const rowsPerPage = 50

// Pager is a position in a long table.
type Pager struct {
	number, pages, rows int
}

// NewPager goes to a page, counted from 1, or to the nearest that exists.
func NewPager(number, rows int) Pager {
	pages := max(1, (rows+rowsPerPage-1)/rowsPerPage)
	return Pager{number: min(max(number, 1), pages), pages: pages, rows: rows}
}

// Page selects the rows to show.
func (p Pager) Page() store.Page {
	return store.Page{Limit: rowsPerPage, Offset: (p.number - 1) * rowsPerPage}
}

func (p Pager) firstRow() int { return p.Page().Offset + 1 }
func (p Pager) lastRow() int  { return min(p.rows, p.number*rowsPerPage) }
