package importer

import (
	"reflect"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestAFileWithNoLocationsUpdatesByIDOrName(t *testing.T) {
	for _, text := range []string{
		"id,demand\nB,0\n007,2.5\n",
		"id,demand\nb,0\n7,2.5\nTotal,2.5\n",
		"Store;Qty\nQuay;0\nCAFÉ MÜLLER;2,5\n",
		"Who,Demand\nQuay,0\nCafé Müller,2.5\n",
	} {
		table := readClients(t, text, Options{Clients: tidyClients})
		if summary(table.Rows) != "B=0 007=2.5" || !table.Update || table.Rows[0].At != tidyClients[1].At || table.Rows[0].Name != "Quay" {
			t.Errorf("%q gave %+v", text, table)
		}
	}
}

func TestAnUpdateThatIsUnclearIsRefused(t *testing.T) {
	existing := append([]planner.Client{{ID: "C", Name: "Twin"}, {ID: "D", Name: "Twin"}}, tidyClients...)
	for text, want := range map[string]string{
		"name,Mon,Tue\nQuay,1,2":      `choose the column that holds the demand among "Mon", "Tue"`,
		"name,demand\nQuay,1\nPier,2": `row 3, column "name": there is no client with the id or name "Pier"`,
		"name,demand\nTwin,1":         "several clients are called",
		"name,demand\nQuay,1\nB,2":    "also the client of row 2",
		"name,demand\nQuay,":          "it is blank",
		"name,demand\nPier,1\nDock,1": "no column for lat or lon",
	} {
		if _, err := Clients("f", strings.NewReader(text), Options{Clients: existing}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v", text, err)
		}
	}
}

func TestWhatAFileHasNoColumnForIsKept(t *testing.T) {
	old := planner.Client{ID: "A", Name: "Ayr", Demand: 5, PinnedTo: "S", Extra: []planner.Cell{{Column: "phone", Value: "1"}, {Column: "zone", Value: "N"}}}
	options := Options{Clients: []planner.Client{old}, DefaultDemand: new(planner.Unit)}
	want := planner.Client{ID: "A", Name: "Ayr", At: planner.Point{X: 2, Y: 1}, Demand: 5, PinnedTo: "S", Extra: old.Extra[:1]}
	for _, text := range []string{"id,lat,lon,zone\nA,1,2,\nB,3,4,\n", "name,lat,lon,zone\nAyr,1,2,\nB,3,4,\n", "client,lat,lon,zone\nA,1,2,\nB,3,4,\n"} {
		if rows := readClients(t, text, options).Rows; !reflect.DeepEqual(rows[0], want) || rows[1].Demand != planner.Unit {
			t.Errorf("%q gave %+v", text, rows)
		}
	}
	if rows := readClients(t, "id,pinned_to\nA,\n", options).Rows; rows[0].PinnedTo != "" || rows[0].Demand != 5 {
		t.Errorf("a blank pin gave %+v", rows)
	}
}

func TestASecondFileWithNoIDsDoesNotOverwriteTheFirst(t *testing.T) {
	first := readClients(t, "lat,lon,demand\n1,1,1\n2,2,2\n", Options{}).Rows
	if got := summary(readClients(t, "lat,lon,demand\n3,3,3\n2,2,9\n", Options{Clients: first}).Rows); got != "3=3 2=9" {
		t.Errorf("got %s", got)
	}
}

func TestAPinNamesASiteByItsIDOrName(t *testing.T) {
	options := Options{Sites: []planner.Site{{ID: "S1", Name: "Leeds"}}}
	const text = "id,x,y,demand,pinned to\nA,1,1,1,S1\nB,1,1,1,leeds\n"
	if rows := readClients(t, text, options).Rows; rows[0].PinnedTo != "S1" || rows[1].PinnedTo != "S1" {
		t.Errorf("got %+v", rows)
	}
	if _, err := Clients("f", strings.NewReader(text+"C,1,1,1,Leds\n"), options); err == nil || !strings.Contains(err.Error(), `row 4, column "pinned to": there is no site`) {
		t.Errorf("got %v", err)
	}
}

func TestClientsFarFromAllSitesAreWarnedOf(t *testing.T) {
	at := func(id string, lat, lon float64) planner.Client {
		return planner.Client{ID: id, At: planner.Point{X: lon, Y: lat}}
	}
	paris := []planner.Site{{At: planner.Point{X: 2.35, Y: 48.85}}}
	cairo := []planner.Site{{At: planner.Point{X: 31.24, Y: 30.04}}}
	for _, c := range []struct {
		sites   []planner.Site
		clients []planner.Client
		want    string
	}{
		{paris, []planner.Client{at("Lille", 50.63, 3.06), at("Lyon", 45.76, 4.84), at("Nice", 43.7, 7.27)}, ""},
		{paris, []planner.Client{at("Lille", 50.63, 3.06), at("Lyon", 45.76, 4.84), at("Nice", 7.27, 43.7)}, `"Nice"`},
		{cairo, []planner.Client{at("Giza", 31.21, 30.01), at("Maadi", 31.26, 29.96)}, "swapped"},
	} {
		if got := strings.Join(WarnOfRemoteClients(c.clients, c.sites), ""); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%v gave %q", c.clients, got)
		}
	}
}
