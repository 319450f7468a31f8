package importer

import (
	"strings"
	"testing"
)

func TestOneMarkBeforeThreeDigitsIsReadByItsContext(t *testing.T) {
	const unclear = "could mean 1234 or 1.234"
	for _, c := range []struct{ why, rows, want string }{
		{"commas separate cells, so a point is decimal", "1,2,1.234", "1.234"},
		{"points are decimal, so a comma is not", `1.5,2.5,"1,234"`, "1234"},
		{"the whole file writes decimal commas", "1,5;2,5;1,234", "1.234"},
		{"commas are decimal, so a point is not", "1,5;2,5;1.234", "1234"},
		{"the column outranks the coordinates", "1.5;2.5;1.234\n1.5;2.5;7,5", "1234"},
		{"a leading zero shows the decimal mark", "1.5;2.5;1.234\n1.5;2.5;0.125", "1.234"},
		{"semicolons and points disagree", "1.5;2.5;1.234", unclear},
		{"quoted decimal commas and the separator disagree", `"1,5","2,5","1,234"`, unclear},
		{"nothing tells", "1\t2\t1,234", unclear},
		{"the column is mixed", "1;2;1,234\n1;2;1,5\n1;2;1.5", unclear},
	} {
		separator := ","
		if at := strings.IndexAny(c.rows, ";\t"); at >= 0 {
			separator = c.rows[at : at+1]
		}
		text := strings.ReplaceAll("lat,lon,demand\n", ",", separator) + c.rows
		switch table, err := Clients("f", strings.NewReader(text), Options{}); {
		case err != nil && (c.want != unclear || !strings.Contains(err.Error(), unclear)):
			t.Errorf("%s: %v", c.why, err)
		case err == nil && table.Rows[0].Demand.String() != c.want:
			t.Errorf("%s: read %s, want %s", c.why, table.Rows[0].Demand, c.want)
		}
	}
}

func TestNumbersWithOneReading(t *testing.T) {
	for cell, want := range map[string]string{
		"1,234,567": "1234567", "1.234.567": "1234567", "1'234.5": "1234.5", "1\u202f234,5": "1234.5",
		"12,34,567": "1234567", "$ 1,234.50": "1234.50", "0,125": "0.125", "1234,567": "1234.567",
		"1.2E+3": "1.2E+3", "\u22125": "-5", "'12": "12",
		"EUR 1200": "1200", "1 200 zł": "1200", "R$ 12,50": "12.50", "CHF 1'200.–": "1200", "500円": "500",
		"1,2,3": "", "12 5": "", "5%": "", "5 kg": "", "0x10": "", "1_000": "", "NaN": "", "1.2.2024": "",
	} {
		if n, err := spell(cell); n.with(n.mark) != want || n.unclear || (err != nil) != (want == "") {
			t.Errorf("%q gave %+v, %v; want %q", cell, n, err, want)
		}
	}
}

func TestTheChosenDecimalMarkSettlesAnUnclearNumber(t *testing.T) {
	const text = "id\tlat\tlon\tdemand\nA\t1\t2\t1,234\n"
	if fault := refusal(t, strings.NewReader(text)).Faults[0]; fault.Option != DecimalOption {
		t.Errorf("got %+v", fault)
	}
	for mark, want := range map[byte]string{'.': "A=1234", ',': "A=1.234"} {
		if got := summary(readClients(t, text, Options{Choices: Choices{Decimal: mark}}).Rows); got != want {
			t.Errorf("%c gave %s", mark, got)
		}
	}
}
