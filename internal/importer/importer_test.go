package importer

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/depotplan/depotplan/planner"
)

const (
	clientsHeader = "id,name,lat,lon,demand\n"
	tidyRows      = "007,Café Müller,52.52,13.405,12.5\nB,Quay,-36.848,174.763,1200\n"
	tidy          = clientsHeader + tidyRows
)

var tidyClients = []planner.Client{
	{ID: "007", Name: "Café Müller", At: planner.Point{X: 13.405, Y: 52.52}, Demand: 12_500_000},
	{ID: "B", Name: "Quay", At: planner.Point{X: 174.763, Y: -36.848}, Demand: 1200 * planner.Unit},
}

func readClients(t *testing.T, text string, opts Options) *Table[planner.Client] {
	t.Helper()
	table, err := Clients("shops.csv", strings.NewReader(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func said(report Report) string {
	return strings.Join(slices.Concat(report.Notes, report.Warnings), "\n")
}

// summary gives "id=demand" for each client.
func summary(clients []planner.Client) string {
	var parts []string
	for _, client := range clients {
		parts = append(parts, client.ID+"="+client.Demand.String())
	}
	return strings.Join(parts, " ")
}

func TestUntidyFilesGiveTheSameClients(t *testing.T) {
	encoded := func(as encoding.Encoding) string {
		text, err := as.NewEncoder().String(tidy)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, text := range map[string]string{
		"tidy":               tidy,
		"byte-order mark":    "\ufeff" + tidy,
		"UTF-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, big-endian": encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no mark":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows lines":      strings.ReplaceAll(tidy, "\n", "\r\n"),
		"old Mac lines":      strings.ReplaceAll(tidy, "\n", "\r"),
		"tabs":               strings.ReplaceAll(tidy, ",", "\t"),
		"decimal commas":     strings.NewReplacer(",", ";", ".", ",").Replace(tidy),
		"spaces":             strings.ReplaceAll(tidy, ",", " ,\u00a0"),
		"blank rows":         strings.ReplaceAll(tidy, "\n", "\n\n,,,,\n"),
		"blank columns":      strings.ReplaceAll(tidy, "\n", ",,\n"),
		"title":              "Shops, by name\n\n" + tidy,
		"repeated header":    strings.Replace(tidy, "B,", clientsHeader+"B,", 1),
		"total":              tidy + "Total,,,,1212.5\n",
		"total of all":       tidy + "Total,,15.672,188.168,1212.5\n",
		"decomposed accents": strings.Replace(tidy, "é", "e\u0301", 1),
		"id as a formula":    strings.Replace(tidy, "007", `="007"`, 1),
		"thousands":          strings.Replace(tidy, "1200", `"1,200"`, 1),
		"compass letters":    strings.Replace(tidy, "-36.848,174.763", "36.848° S,174.763E", 1),
		"line break in name": strings.Replace(tidy, "Café Müller", "\"Café\nMüller\"", 1),
		"other headers":      "Customer No.,STORE,Latitude,Lng,Quantity (kg)\n" + tidyRows,
		"other order":        "demand,lon,lat,name,id\n12.5,13.405,52.52,Café Müller,007\n1200,174.763,-36.848,Quay,B",
		"Windows-1252":       encoded(charmap.Windows1252),
		"separator line":     "sep=,\n" + tidy,
		"two-row header":     "Details,,Place,,Figures\n" + tidy,
		"row of units":       clientsHeader + ",,deg,deg,kg\n" + tidyRows,
		"unlabelled total":   tidy + ",,,,1212.5\n",
		"German total":       tidy + "Gesamtergebnis,,,,1212.5\n",
		"subtotal":           strings.Replace(tidy, "B,", "North Total,,,,12.5\nB,", 1),
		"Markdown":           "```\n|id|name|lat|lon|demand|\n|---|---|---|---|---|\n|007|Café Müller|52.52|13.405|12.5|\n|B|Quay|-36.848|174.763|1200|\n```",
		"aligned by spaces":  "id  name  lat lon demand\n007 \"Café Müller\" 52.52  13.405 12.5\nB   Quay -36.848 174.763 1200\n",
		"minutes, seconds":   strings.Replace(tidy, "52.52,13.405", `52°31'12"N,13° 24.3' E`, 1),
		"full-width digits":  strings.Replace(tidy, "1200", "１２００", 1),
		"the header's unit":  strings.NewReplacer("demand", "Demand (kg)", "12.5", "12.5 kg", "1200", "1200KG").Replace(tidy),
		"binary noise":       strings.Replace(tidy, "12.5", "12.500000000000002", 1),
		"one cell":           "id,name,Location,demand\n007,Café Müller,\"52.52, 13.405\",12.5\nB,Quay,\"-36.848,174.763\",1200",
		"one cell, commas":   "id;name;GPS;demand\n007;Café Müller;52,52 13,405;12,5\nB;Quay;(-36,848, 174,763);1200",
		"one cell, lon, lat": "id;name;lon, lat;demand\n007;Café Müller;13.405, 52.52;12.5\nB;Quay;174.763, -36.848;1200",
		"one cell, WKT":      "id,name,geometry,demand\n007,Café Müller,POINT (13.405 52.52),12.5\nB,Quay,POINT(174.763 -36.848),1200",
		"among other words":  "CustomerID,Trading name,delivery_lat,Delivery Long,Demand per week\n" + tidyRows,
		"abbreviations":      "Store #,Store Name,LAT_DD,LONG_DD,demand_units\n" + tidyRows,
		"German":             "Kunden-Nr.,Kunde,Breitengrad,Längengrad,Bedarf\n" + tidyRows,
		"French":             "Code client,Nom du client,Latitude,Longitude,Quantité\n" + tidyRows,
		"Spanish":            "ID CLIENTE,NOMBRE,LATITUD,LONGITUD,DEMANDA\n" + tidyRows,
		"Russian":            "Код,Название,Широта,Долгота,Спрос\n" + tidyRows,
		"Chinese":            "客户编号,客户名称,纬度,经度,需求量（吨）\n" + tidyRows,
		"Japanese":           "店舗コード,店舗名,緯度,経度,数量\n" + tidyRows,
		"Korean":             "코드,매장명,위도,경도,수요\n" + tidyRows,
	} {
		t.Run(name, func(t *testing.T) {
			table := readClients(t, text, Options{})
			if !reflect.DeepEqual(table.Rows, tidyClients) || table.Planar {
				t.Errorf("got %+v", table)
			}
		})
	}
}

func TestSitesTakeMoneyAsSpreadsheetsShowIt(t *testing.T) {
	table, err := Sites("depots.csv", strings.NewReader("Depot ID;Depot;X;Y;Capacity;Fixed cost\nK;Köln;-3,5;40;1.200,5;250.000 €\nL;;1;2;0;1 234,50 €\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := []planner.Site{
		{ID: "K", Name: "Köln", At: planner.Point{X: -3.5, Y: 40}, Capacity: 1_200_500_000, FixedCost: 250_000},
		{ID: "L", At: planner.Point{X: 1, Y: 2}, FixedCost: 1234.5},
	}
	if !reflect.DeepEqual(table.Rows, want) || !table.Planar {
		t.Errorf("got %+v", table)
	}
}

func TestDefaultFillsABlankButNotAZero(t *testing.T) {
	table := readClients(t, clientsHeader+"A,,1,1,\nB,,2,2,0\n", Options{DefaultDemand: new(3 * planner.Unit)})
	if table.Rows[0].Demand != 3*planner.Unit || table.Rows[1].Demand != 0 {
		t.Errorf("got %+v", table.Rows)
	}
}

func TestOddNamesAreKept(t *testing.T) {
	table := readClients(t, clientsHeader+"A,5\" Pipes,1,1,1\nB,\"Smith, \"\"Jo\"\"\",2,2,1\nTotal,Total Energies,4,4,2\n", Options{})
	var names []string
	for _, client := range table.Rows {
		names = append(names, client.Name)
	}
	if want := []string{`5" Pipes`, `Smith, "Jo"`, "Total Energies"}; !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}

func TestWhatIsAssumedIsNoted(t *testing.T) {
	for text, want := range map[string]string{
		tidy:                                    "",
		tidy + "C,,52.52,13.405,1\n":            "At the same point as an earlier row: row 4.",
		tidy + "C,,0,0,1\n":                     "latitude 0, longitude 0",
		tidy + "C,,1,1,\n":                      "Used the default for a blank demand: row 4.",
		tidy + "C,,1,1,\"2,500\"\n":             `Read the mark in "demand" as a thousands separator: row 4.`,
		tidy + "Total,,,,5\n":                   "Skipped a total: row 4.",
		"Shops\n" + tidy:                        "Skipped above the header: row 1.",
		"id,lat,lon\nA,1,1\n":                   "There is no demand column",
		"id,lat,lon,demand,phone\nA,1,1,1,55\n": `Kept with each client: "phone"`,
		"id,lat,lon,weight\nA,1,1,1\n":          `Read the column "weight" as demand.`,
		"name,lat,lon,demand\nA,1,1,1\n":        "the names serve as ids",
		"lat,lon,demand\n1,1,1\n":               "are numbered",
		"id,x,y,demand\nA,1.2345,1,1\n":         "look like degrees",
		tidy + "C,,1,1,3.333333333\n":           "Rounded to six decimals: row 4.",
		"id,x,y,demand\nA,1,1,1\n":              "points on a plane",
	} {
		notes := said(readClients(t, text, Options{DefaultDemand: new(planner.Unit)}).Report)
		if !strings.Contains(notes, want) || (want == "" && notes != "") {
			t.Errorf("%q: notes are %q, want %q", text, notes, want)
		}
	}
}
