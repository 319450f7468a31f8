package importer

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func refusal(t *testing.T, r io.Reader) *Error {
	t.Helper()
	table, err := Clients("shops.csv", r, Options{})
	refused, ok := errors.AsType[*Error](err)
	if !ok || table != nil {
		t.Fatalf("got %v, %v; want an *Error alone", table, err)
	}
	return refused
}

func TestFaultsNameTheRowColumnAndCause(t *testing.T) {
	for _, c := range []struct{ row, column, cause string }{
		{"C,,1,1,", "demand", "it is blank"},
		{"C,,1,1", "demand", "it is blank"},
		{"C,,1,1,lots", "demand", `"lots" is not a number`},
		{"C,,1,1,2 t", "demand", `"2 t" is not a number`},
		{"C,,1,1,-2", "demand", "-2 is negative"},
		{"C,,1,1,1e30", "demand", "above the limit"},
		{"C,,1,1,0.0000001", "demand", "more than six decimals"},
		{"C,,174.8,-36.9,1", "lat", "not swapped"},
		{"C,,13 E,1,1", "lat", "not swapped"},
		{"C,,-13 S,1,1", "lat", "both a sign and a compass letter"},
		{"C,,1,181,1", "lon", "outside the range"},
		{"C,,NaN,1,1", "lat", "not a latitude"},
		{"C,,1,Inf,1", "lon", "not a longitude"},
		{"C,,,1,1", "lat", "needs a location"},
		{"B,,1,1,1", "id", `"B" is also the id of row 3`},
		{",,1,1,1", "id", "it is blank"},
		{"C,a\x00b,1,1,1", "name", "control character"},
		{"C,K\xf6ln,1,1,1", "name", "not UTF-8"},
		{"C," + strings.Repeat("a", 201) + ",1,1,1", "name", "longer than 200"},
		{"C,Smith, Jones,1,1,1", "", "6 cells but the header has 5"},
		{"C,\"Smith,1,1,1\nD,,1,1,1", "", "quotation mark is not closed"},
	} {
		faults := refusal(t, strings.NewReader(tidy+c.row+"\n")).Faults
		if len(faults) != 1 || faults[0].Row != 4 || faults[0].Column != c.column || !strings.Contains(faults[0].Cause, c.cause) {
			t.Errorf("%q gave %v", c.row, faults)
		}
	}
}

func TestFilesThatAreNoTableOfClients(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "shops.csv: the file is empty",
		",,\n,,\n":                     "no header was found",
		clientsHeader:                  "no clients below the header",
		tidyRows:                       "no header was found",
		"id;name;lat;demand\nA;;1;1":   `no column for lon among "id", "name", "lat", "demand"`,
		"id,lat,lon\nA,1,1":            "give a default for demand",
		"lat,lon,qty,weight\n1,1,1,1":  `"qty" and "weight" could each be the demand`,
		"name,demand\nA,1":             "can only update clients that exist",
		"\xd0\xcf\x11\xe0":             "old Excel workbook",
		"<html>":                       "web page",
		"PK\x03\x04":                   "workbook",
		`{"type":"FeatureCollection"}`: "JSON",
		strings.Repeat(",", 2<<20):     "longer than 1 MB",
	} {
		if got := refusal(t, strings.NewReader(text)).Error(); !strings.Contains(got, want) {
			t.Errorf("%.40q gave %q, want %q", text, got, want)
		}
	}
}

func TestRowsAreNumberedAsInASpreadsheet(t *testing.T) {
	got := refusal(t, strings.NewReader("Shops\n\n"+clientsHeader+"A,\"two\nlines\",1,1,1\n\nB,,1,1,x\n")).Error()
	if want := `shops.csv: row 6, column "demand": "x" is not a number`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheEarliestFaultsAreListedAndTheRestCounted(t *testing.T) {
	var text strings.Builder
	text.WriteString(clientsHeader)
	for i := range 40 {
		fmt.Fprintf(&text, "A%d,,1,1,x\nB%[1]d,,1,1,1,surplus\n", i)
	}
	refused := refusal(t, strings.NewReader(text.String()))
	if len(refused.Faults) != MaxFaults || refused.More != 80-MaxFaults || !strings.HasPrefix(refused.Error(), "shops.csv has 80 problems:") {
		t.Fatalf("got %v", refused)
	}
	for i, fault := range refused.Faults {
		if fault.Row != i+2 {
			t.Fatalf("fault %d is of row %d", i, fault.Row)
		}
	}
}

func TestSitesAreRefusedOnlyAboveTheLimit(t *testing.T) {
	full := "x,y,capacity,fixed_cost\n" + strings.Repeat("1,1,1,1\n", MaxSites)
	if table, err := Sites("f", strings.NewReader(full), Options{}); err != nil || len(table.Rows) != MaxSites {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := Sites("f", strings.NewReader(full+"1,1,1,1\n"), Options{}); err == nil || !strings.Contains(err.Error(), "limit of 5,000 sites") {
		t.Errorf("above the limit: %v", err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadingStopsAtTheSizeLimit(t *testing.T) {
	if got := refusal(t, endless{}).Error(); !strings.Contains(got, "limit of 100 MB") {
		t.Errorf("got %q", got)
	}
}

func TestAPreviewHasEveryBadRowAndTheSoundOnes(t *testing.T) {
	text := tidy + strings.Repeat("A,,x,1,\n", 70)
	table, err := PreviewClients("f", strings.NewReader(text), Options{})
	if err != nil || table.Refusal == nil || table.BadRows != 70 || table.Faults[len(table.Faults)-1].Row != 73 || len(table.Rows) != 2 {
		t.Fatalf("got %+v, %v", table, err)
	}
	if skipped := readClients(t, text, Options{SkipBadRows: true}); len(skipped.Rows) != 2 || !strings.Contains(said(skipped.Report), "rows 4, 5, 6, 7, 8 and 65 more") {
		t.Errorf("skipping gave %+v", skipped)
	}
	for why, c := range map[string]struct {
		text    string
		replace bool
	}{"would delete": {text, true}, "not closed": {tidy + "C,\"open,1,1,1\nD,,1,1,1\n", false}} {
		if _, err := Clients("f", strings.NewReader(c.text), Options{SkipBadRows: true, Replace: c.replace}); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("skipping would lose rows, but gave %v", err)
		}
	}
}

func TestClientsAreRefusedAboveTheLimit(t *testing.T) {
	text := "x,y,demand\n" + strings.Repeat("1,1,1\n", MaxClients+1)
	if got := refusal(t, strings.NewReader(text)).Error(); !strings.Contains(got, "limit of 200,000 clients") {
		t.Errorf("got %q", got)
	}
}
