package main

import (
	"strings"
	"testing"
)

func TestInspectPrintsTidyRowsThatReadBackTheSame(t *testing.T) {
	for kind, c := range map[string]struct{ file, want string }{
		"clients": {"Longitude;Latitude;Name;ID;Qty\n9,9661;53,5461;Smith, Jones;007;2,5\n", "id,name,lat,lon,demand\n007,\"Smith, Jones\",53.5461,9.9661,2.5\n"},
		"sites":   {"id\tx\ty\tcapacity\trent\nS\t1\t2\t30\t$1,000,000\n", "id,name,x,y,capacity,fixed_cost\nS,,1,2,30,1000000\n"},
	} {
		for _, text := range []string{c.file, c.want} {
			if got := depotplan(t, "inspect", tempFile(t, "f.csv", text), "--as", kind).succeeded(t).stdout; got != c.want {
				t.Errorf("%q gave %q", text, got)
			}
		}
	}
}

func TestInspectNeedsADefaultForAMissingDemand(t *testing.T) {
	file := tempFile(t, "shops.csv", "id,lat,lon\nA,1,2\n")
	depotplan(t, "inspect", file).failedWith(t, "--as clients or --as sites")
	depotplan(t, "inspect", file, "--as", "clients").failedWith(t, "shops.csv: row 1: there is no column for demand")
	result := depotplan(t, "inspect", file, "--as", "clients", "--default-demand", "1.5").succeeded(t)
	if !strings.HasSuffix(result.stdout, "A,,1,2,1.5\n") || !strings.Contains(result.stderr, "every client has the default") {
		t.Errorf("got %+v", result)
	}
}

func TestInspectPrintsRulesAndOtherColumnsAsText(t *testing.T) {
	for kind, c := range map[string]struct{ file, want string }{
		"clients": {"Phone,id,x,y,demand,Pinned to\n=1+1,A,1,2,3,S\n", "id,name,x,y,demand,pinned_to,Phone\nA,,1,2,3,S,'=1+1\n"},
		"sites": {"id,x,y,capacity,cost,handling,must open,State\nS,1,2,3,4,0.5,yes,TX\n",
			"id,name,x,y,capacity,fixed_cost,handling_cost,state,site_State\nS,,1,2,3,4,0.5,must_open,TX\n"},
	} {
		for _, text := range []string{c.file, c.want} {
			if got := depotplan(t, "inspect", tempFile(t, "f.csv", text), "--as", kind).succeeded(t).stdout; got != c.want {
				t.Errorf("%q gave %q", text, got)
			}
		}
	}
}

func TestInspectTakesSomeRowsAndTheirDemandsFromASecondFile(t *testing.T) {
	places := tempFile(t, "places.csv", "Kind,Store,A,B\nShop,North,10,50\nDepot,Hub,11,51\nShop,South,12,49\n")
	demands := tempFile(t, "demands.csv", "Store,Mon,Tue\nsouth,1,2\nNorth,3,0\n")
	args := []string{"inspect", places, "--as", "clients", "--column", "lat=A", "--column", "lon=B", "--swap", "--demands", demands}
	depotplan(t, args...).failedWith(t, `among "Mon", "Tue"`+"\nSee --demand-column")
	args = append(args, "--demand-column", "Tue")
	depotplan(t, args...).failedWith(t, `no demand for 1 client: "Hub"`)
	got := depotplan(t, append(args, "--client-rows", "Kind!=Depot")...).succeeded(t).stdout
	if want := "id,name,lat,lon,demand,Kind\nNorth,North,50,10,0,Shop\nSouth,South,49,12,2,Shop\n"; got != want {
		t.Errorf("got %q", got)
	}
}
