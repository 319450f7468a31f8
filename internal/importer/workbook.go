package importer

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// openWorkbook gives a grid for each sheet of an xlsx file.
func openWorkbook(data []byte) (grids []grid, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer catchDamage(&err)
	// With equal limits nothing goes to temporary files, so there is nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxFileBytes, UnzipXMLSizeLimit: MaxFileBytes})
	if err != nil {
		return nil, damaged(err)
	}
	formatted := hasOwnFormats(book)
	for _, name := range book.GetSheetList() {
		visible, err := book.GetSheetVisible(name)
		grids = append(grids, grid{name: tidyTitle(name), hidden: err != nil || !visible, records: func(yield func(record, error) bool) {
			sheet := &sheetReader{book: book, name: name, formatted: formatted}
			for {
				row, more, err := sheet.next()
				if (!more && err == nil) || !yield(row, err) || err != nil {
					return
				}
			}
		}})
	}
	if grids == nil {
		return nil, refuse(0, "the workbook has no sheets")
	}
	return grids, nil
}

// checkArchive trusts the stated sizes, because archive/zip fails on reading past them.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxFileBytes+1); size > MaxFileBytes {
			return refuse(0, "once unpacked, the workbook is larger than the limit of %d MB; remove the sheets that are not needed, or %s", MaxFileBytes>>20, saveAdvice)
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return refuse(0, "this is a zip archive, or a spreadsheet in another format than .xlsx; open the table and save it as .xlsx or CSV")
	}
	return nil
}

func damaged(cause any) error {
	return refuse(0, "the workbook is damaged (%s); open it and save it again", shorten(tidyTitle(fmt.Sprint(cause))))
}

// catchDamage turns a panic of excelize, which a malformed part can cause, into a refusal.
func catchDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

// hasOwnFormats says whether any cell may be a date or a padded number. Only then
// is a sheet worth reading twice.
func hasOwnFormats(book *excelize.File) bool {
	const firstDate, lastDate, firstLocal, text = 14, 22, 27, 49
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return false
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil && *id != text && (*id >= firstLocal || (*id >= firstDate && *id <= lastDate)) {
			return true
		}
	}
	return false
}
