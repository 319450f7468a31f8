package importer

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/depotplan/depotplan/planner"
)

// requireText fails on what PostgreSQL or JSON cannot hold.
func requireText(t *testing.T, values ...any) {
	t.Helper()
	if text := fmt.Sprint(values...); !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		t.Fatalf("this is not text: %q", text)
	}
}

func requireRefusal(t *testing.T, err error) {
	t.Helper()
	if _, found := errors.AsType[*Error](err); !found {
		t.Fatalf("%v is no refusal", err)
	}
	requireText(t, err)
}

func FuzzWhatIsAcceptedIsSafeToStore(f *testing.F) {
	for _, seed := range []string{
		tidy, tidyGeoJSON, workbook(f, shopsSheet, depotsSheet), "x;y;qty\n1,5;2;1.234\n", "\xff\xfei\x00d\x00",
		clientsHeader + "A,5\" x,1 N,\"1\n\",$1\nTotal", "name,gps,qty,pin\nK\xf6ln,1°2'3\"N 4°E,1,S\n", "name,demand\nQuay,1\n",
		"depot,lat,lon,capacity,rent,state,handling\nS,1,2,3,4,excluded,5\n",
	} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		options := Options{}
		if lenient {
			options = Options{Clients: tidyClients, SkipBadRows: true, DefaultDemand: new(planner.Unit), Choices: Choices{Swap: true}}
		}
		if sites, err := Sites("f", strings.NewReader(text), options); err != nil {
			requireRefusal(t, err)
		} else {
			requireText(t, sites.Rows, sites.Report)
		}
		table, err := Clients("f", strings.NewReader(text), options)
		if err != nil {
			requireRefusal(t, err)
			return
		}
		requireText(t, table.Rows, table.Report)
		seen := map[string]bool{"": true}
		for _, client := range table.Rows {
			onEarth := math.Abs(client.At.X) <= 180 && math.Abs(client.At.Y) <= 90
			if seen[client.ID] || client.Demand < 0 || (!onEarth && !table.Planar) || math.IsNaN(client.At.X+client.At.Y) {
				t.Fatalf("accepted %+v", client)
			}
			seen[client.ID] = true
		}
	})
}

func FuzzAMatrixIsSquareAndNeverNegative(f *testing.F) {
	for _, seed := range []string{tidySquare, tidyPairs, "A;B\n0;1.234\n7,5;0", "from,to,km,min\nA,B,1,null"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ReadMatrix("f", strings.NewReader(text), MatrixOptions{})
		if err != nil {
			requireRefusal(t, err)
			return
		}
		requireText(t, m.Names, m.Notes)
		cells := len(m.Names) * len(m.Names)
		unfit := func(value float32) bool { return value < 0 || value > math.MaxFloat32 }
		if len(m.Distances) != cells || (m.Durations != nil && len(m.Durations) != cells) || slices.ContainsFunc(append(m.Distances, m.Durations...), unfit) {
			t.Fatalf("accepted %+v", m)
		}
	})
}

func FuzzCellsComeBackAsEncodingCSVWroteThem(f *testing.F) {
	f.Add("a,b", `5" "x"`, "two\nlines")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		cells := []string{"first", a, b, c, "last"}
		var text strings.Builder
		if strings.Contains(a+b+c, "\r") || csv.NewWriter(&text).WriteAll([][]string{cells}) != nil {
			t.Skip()
		}
		want := newRecord(1, cells).cells
		if got := textGrid(text.String(), ',', maxLineBytes).sample(); len(got) != 1 || !slices.Equal(got[0].cells, want) {
			t.Fatalf("%q gave %+v", text.String(), got)
		}
	})
}
