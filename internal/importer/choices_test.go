package importer

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestChosenColumnsReadAFileWithOddHeadersOrNone(t *testing.T) {
	for text, columns := range map[string][]string{
		"Report\nkey,who,up,across,how much\n" + tidyRows: {"id=KEY", "name=who", "lat=up", "lon=across", "demand=How much"},
		tidyRows: {"id=A", "name=B", "lat=C", "lon=D", "demand=Column E"},
	} {
		var options Options
		for _, column := range columns {
			if err := options.SetColumn(column); err != nil {
				t.Fatal(err)
			}
		}
		if table := readClients(t, text, options); !reflect.DeepEqual(table.Rows, tidyClients) {
			t.Errorf("%q gave %+v", text, table.Rows)
		}
	}
}

func TestSwapAndTheKindOfCoordinatesOverruleTheHeaders(t *testing.T) {
	for text, choices := range map[string]Choices{
		strings.Replace(tidy, "lat,lon", "lon,lat", 1): {Swap: true},
		strings.Replace(tidy, "lat,lon", "Y,X", 1):     {Planar: new(false)},
	} {
		if table := readClients(t, text, Options{Choices: choices}); !reflect.DeepEqual(table.Rows, tidyClients) || table.Planar {
			t.Errorf("%q gave %+v", text, table)
		}
	}
}

func TestFiltersSplitOneFileIntoClientsAndSitesWithTheSameKeys(t *testing.T) {
	const text = "Kind,Location,Shop,lat,lon\nBig,Leeds,Big Leeds,1,1\nDepot,Leeds,Leeds hub,2,2\nSmall,York,Small York,3,3\nKiosk,Hull,Kiosk Hull,4,4\n"
	options := Options{DefaultDemand: new(planner.Unit), DefaultCapacity: new(planner.Unit), DefaultFixedCost: new(0.0)}
	if notes := said(readClients(t, text, options).Report); !strings.Contains(notes, `"Kind" has "Depot"`) {
		t.Errorf("no hint in %q", notes)
	}
	if err := errors.Join(options.ForClients.SetRows("Kind=big"), options.ForClients.SetRows("Kind=Small"), options.ForSites.SetRows("kind=Depot")); err != nil {
		t.Fatal(err)
	}
	if got := summary(readClients(t, text, options).Rows); got != "Big Leeds=1 Small York=1" {
		t.Errorf("got %s", got)
	}
	if sites, err := Sites("f", strings.NewReader(text), options); err != nil || len(sites.Rows) != 1 || sites.Rows[0].ID != "Leeds hub" {
		t.Errorf("got %+v, %v", sites, err)
	}
	options.ForSites.Rows[0].Value = "Depto"
	if _, err := Sites("f", strings.NewReader(text), options); err == nil || !strings.Contains(err.Error(), "none of the 4 rows passes") {
		t.Errorf("got %v", err)
	}
}

func TestNamesakesGetTheSameIDsInAnyOrder(t *testing.T) {
	for text, want := range map[string]string{
		"Shop,1,1,1\nShop,2,2,2\nShop (2),3,3,3\n,4,4,4": "Shop=1 Shop (3)=2 Shop (2)=3 Unnamed=4",
		"Shop (2),3,3,3\nShop,2,2,2\nShop,1,1,1":         "Shop (2)=3 Shop (3)=2 Shop=1",
	} {
		if got := summary(readClients(t, "name,lat,lon,demand\n"+text, Options{}).Rows); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestColumnsThatOnlyLookLikeFieldsAreKeptAsTheUsersOwn(t *testing.T) {
	table := readClients(t, "name,lat,lon,demand,code,units,PIN,depot\nA,1,1,1,x,kg,110001,Leeds\nB,2,2,2,x,kg,110002,Leeds\n", Options{})
	if client := table.Rows[0]; client.ID != "A" || client.PinnedTo != "" || len(client.Extra) != 4 {
		t.Errorf("got %+v", client)
	}
	for states, want := range map[[2]string]planner.SiteState{{"TX", "OK"}: "", {"Open", "Closed"}: "", {"Must open", ""}: planner.MustOpen, {"closed", "optional"}: planner.Excluded} {
		sites, err := Sites("f", strings.NewReader("x,y,capacity,cost,state\n1,1,1,1,"+states[0]+"\n2,2,2,2,"+states[1]), Options{})
		if err != nil || sites.Rows[0].State != want {
			t.Errorf("%q gave %+v, %v", states, sites, err)
		}
	}
}
