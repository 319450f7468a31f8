package importer

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"unicode/utf8"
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
		{"C,,1,1,-2", "demand", "-2 is negative"},
		{"C,,1,1,1e30", "demand", "above the limit"},
		{"C,,1,1,0.1234567", "demand", "more than six decimals"},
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
		"":                                "shops.csv: the file is empty",
		",,\n,,\n":                        "no header was found",
		clientsHeader:                     "no clients below the header",
		tidyRows:                          "no header was found",
		"id;name;lat;demand\nA;;1;1":      `no column for lon among "id", "name", "lat", "demand"`,
		"id,lat,lon\nA,1,1":               "give a default for demand",
		"lat,lon,qty,weight\n1,1,1,1":     `"qty" and "weight" could each be the demand`,
		"name,x,y,load\nA,1,1,1\nA,2,2,2": "also the name of row 2",
		"PK\x03\x04":                      "workbook",
		`{"type":"FeatureCollection"}`:    "JSON",
		strings.Repeat(",", 2<<20):        "longer than 1 MB",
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

func FuzzWhatIsAcceptedIsSafeToStore(f *testing.F) {
	for _, seed := range []string{tidy, "x;y;qty\n1,5;2;1.234\n", "\xff\xfei\x00d\x00", clientsHeader + "A,5\" x,1 N,\"1\n\",$1\nTotal"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Clients("f", strings.NewReader(text), Options{})
		if err != nil {
			if !utf8.ValidString(err.Error()) || strings.ContainsRune(err.Error(), 0) {
				t.Fatalf("the message is not text: %q", err)
			}
			return
		}
		seen := map[string]bool{"": true}
		for _, client := range table.Rows {
			words := client.ID + client.Name + strings.Join(table.Notes, "")
			onEarth := math.Abs(client.At.X) <= 180 && math.Abs(client.At.Y) <= 90
			if seen[client.ID] || client.Demand < 0 || (!onEarth && !table.Planar) || !utf8.ValidString(words) || strings.ContainsRune(words, 0) {
				t.Fatalf("accepted %+v", client)
			}
			seen[client.ID] = true
		}
	})
}
