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
