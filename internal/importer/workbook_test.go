package importer

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

type testSheet struct {
	name string
	rows [][]any
	// formats holds number formats by cell.
	formats map[string]string
}

func workbook(t testing.TB, sheets ...testSheet) string {
	t.Helper()
	book := excelize.NewFile()
	failure := book.SetSheetName("Sheet1", sheets[0].name)
	for _, sheet := range sheets {
		_, err := book.NewSheet(sheet.name)
		failure = errors.Join(failure, err)
		for i, row := range sheet.rows {
			cell, err := excelize.CoordinatesToCellName(1, i+1)
			failure = errors.Join(failure, err, book.SetSheetRow(sheet.name, cell, &row))
		}
		for cell, format := range sheet.formats {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			failure = errors.Join(failure, err, book.SetCellStyle(sheet.name, cell, cell, style))
		}
	}
	data, err := book.WriteToBuffer()
	if err := errors.Join(failure, err); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

var (
	shopsSheet = testSheet{"Tabelle2", [][]any{
		{"Our shops"}, {},
		{nil, "id", "name", "lat", "lon", "demand"},
		{nil, 7, "Café Müller", 52.52, 13.405, 12.5},
		{nil, "B", "Quay", "-36.848", "174.763", 1200},
	}, map[string]string{"B4": "000", "D4": "0.0", "F4": `0 "kg"`}}
	depotsSheet = testSheet{name: "Tabelle3", rows: [][]any{{"id", "lat", "lon", "capacity", "rent"}, {"S", 50, 10, 1.234, 5}}}
	notesSheet  = testSheet{name: "Read me", rows: [][]any{{"Exported in May"}}}
)

func TestOneWorkbookGivesBothTablesAsStoredNotAsRounded(t *testing.T) {
	book := workbook(t, notesSheet, depotsSheet, shopsSheet)
	clients := readClients(t, book, Options{})
	if !reflect.DeepEqual(clients.Rows, tidyClients) || !strings.Contains(said(clients.Report), `Read the sheet "Tabelle2"`) {
		t.Errorf("got %+v", clients)
	}
	if sites, err := Sites("f", strings.NewReader(book), Options{}); err != nil || sites.Rows[0].Capacity.String() != "1.234" {
		t.Errorf("got %+v, %v", sites, err)
	}
}

func TestSheetsThatFitEquallyAreAskedAbout(t *testing.T) {
	june := testSheet{name: "June", rows: [][]any{{"id", "lat", "lon", "demand"}, {"J", 1, 2, 3}}}
	book := workbook(t, shopsSheet, june)
	if fault := refusal(t, strings.NewReader(book)).Faults[0]; fault.Option != SheetOption {
		t.Errorf("got %+v", fault)
	}
	if got := summary(readClients(t, book, Options{ForClients: Choices{Sheet: "june"}}).Rows); got != "J=3" {
		t.Errorf("got %s", got)
	}
	if _, err := Clients("f", strings.NewReader(book), Options{Choices: Choices{Sheet: "May"}}); err == nil || !strings.Contains(err.Error(), `no sheet "May" among "Tabelle2", "June"`) {
		t.Errorf("got %v", err)
	}
}

func TestADateInAHeaderIsReadAsDisplayed(t *testing.T) {
	book := workbook(t, testSheet{"Days", [][]any{{"Store", 45000, 45001}, {"Quay", 1, 2}}, map[string]string{"B1": "yyyy-mm-dd", "C1": "yyyy-mm-dd"}})
	options := Options{Clients: tidyClients, Choices: Choices{Columns: map[Field]string{DemandField: "2023-03-16"}}}
	if got := summary(readClients(t, book, options).Rows); got != "B=2" {
		t.Errorf("got %s", got)
	}
}

func TestArchivesThatAreNoWorkbookOrTooLargeAreRefused(t *testing.T) {
	for part, c := range map[string]struct {
		size int64
		want string
	}{"xl/workbook.xml": {MaxFileBytes + 1, "once unpacked"}, "content.xml": {1, "another format than .xlsx"}} {
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		w, err := archive.Create(part)
		if err == nil {
			_, err = io.CopyN(w, endless{}, c.size)
		}
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		if got := refusal(t, &data).Error(); !strings.Contains(got, c.want) {
			t.Errorf("%s gave %q", part, got)
		}
	}
}
