package export_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/planner"
)

func TestExportedPlacesImportAgainUnchanged(t *testing.T) {
	texts := []string{"=1+1", "'=1+1", "''-x", "'quoted", "<script>", "@SUM(A1)", "+44 113", "-", "007", "1,234", "a;b", `say "hi"`, "Total", "name", "Łódź", "서울", "1e5", "TRUE"}
	numbers := []float64{0, 1.234, 12.5, 0.001, 1e-7, 45.678, 33.333333}
	random := rand.New(rand.NewPCG(2, 2))
	text := func() string { return texts[random.IntN(len(texts))] }
	number := func() float64 { return numbers[random.IntN(len(numbers))] }
	for round := range 200 {
		var clients []planner.Client
		var sites []planner.Site
		for _, at := range random.Perm(len(texts))[:1+random.IntN(4)] {
			where, amount := planner.Point{X: -number(), Y: number()}, planner.Amount(number()*1e6)
			extra := []planner.Cell{{Column: "=Zone", Value: text()}}
			clients = append(clients, planner.Client{ID: texts[at], Name: text(), At: where, Demand: amount, PinnedTo: []string{"", "=S1"}[random.IntN(2)], SwitchedOff: random.IntN(3) == 0, Extra: extra})
			sites = append(sites, planner.Site{ID: texts[at], Name: text(), At: where, Capacity: amount, FixedCost: 1000 * number(), HandlingCost: number(), Extra: extra,
				State: []planner.SiteState{planner.Optional, planner.MustOpen, planner.Excluded}[random.IntN(3)]})
		}
		planar := round%2 == 0
		var clientFile, siteFile bytes.Buffer
		if export.ClientsCSV(&clientFile, clients, planar) != nil || export.SitesCSV(&siteFile, sites, planar) != nil {
			t.Fatal("not exported")
		}
		files := fmt.Sprint(&clientFile, &siteFile)
		if read, err := importer.Clients("c", &clientFile, importer.Options{}); err != nil || !reflect.DeepEqual(read.Rows, clients) {
			t.Fatalf("%s reads as %+v, %v", files, read, err)
		}
		if read, err := importer.Sites("s", &siteFile, importer.Options{}); err != nil || !reflect.DeepEqual(read.Rows, sites) {
			t.Fatalf("%s reads as %+v, %v", files, read, err)
		}
	}
}
