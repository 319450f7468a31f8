package upload_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type fixture struct {
	tb testing.TB
	db *store.Store
	id int64
}

func newFixture(tb testing.TB) *fixture {
	f := &fixture{tb: tb, db: must(store.Open(tb.Context(), testdb.New(tb)))}
	tb.Cleanup(f.db.Close)
	draft := store.NewWorkspace()
	draft.Name = "Test"
	f.id = must(f.db.CreateWorkspace(tb.Context(), draft)).ID
	return f
}

func (f *fixture) take(table store.Table, text string, options upload.Options) (upload.Result, error) {
	return upload.Places(f.tb.Context(), f.db, f.id, table, upload.File{Name: "f.csv", Reader: strings.NewReader(text)}, options)
}

func (f *fixture) places() store.Places { return must(f.db.Places(f.tb.Context(), f.id)) }

func TestPinsWaitForTheirSitesAndOutliveThem(t *testing.T) {
	f := newFixture(t)
	must(f.take(store.ClientTable, "id,x,y,demand,pinned_to\nA,1,1,1,Leeds\nB,2,2,2,Hull\n", upload.Options{}))
	result := must(f.take(store.SiteTable, "id,name,x,y,capacity,cost\nS1,Leeds,1,1,9,9\n", upload.Options{}))
	if clients := f.places().Clients; clients[0].PinnedTo != "S1" || !strings.Contains(result.Notes[0], "B is pinned to “Hull”, which is not a site") {
		t.Errorf("got %+v with %q", clients, result.Notes)
	}
	result = must(f.take(store.SiteTable, "id,name,x,y,capacity,cost\nS2,Hull,1,1,9,9\n", upload.Options{Replace: true}))
	if strays := must(f.db.StrayPins(t.Context(), f.id)); len(strays) != 1 || strays[0].PinnedTo != "S1" || result.Removed != 1 {
		t.Errorf("after replacing: %+v", strays)
	}
	if err := f.db.RemoveStrayPins(t.Context(), f.id); err != nil || f.places().Clients[0].PinnedTo != "" || f.places().Clients[1].PinnedTo != "S2" {
		t.Errorf("after removing: %+v, %v", f.places().Clients, err)
	}
}

func TestAnUpdateOfSitesKeepsWhatItLacks(t *testing.T) {
	f := newFixture(t)
	must(f.take(store.SiteTable, "id,x,y,capacity,fixed_cost,handling_cost,state,owner\nS,1,2,3,4,5,excluded,Jo\n", upload.Options{}))
	must(f.take(store.SiteTable, "id,capacity\nS,30\n", upload.Options{}))
	if got := fmt.Sprint(f.places().Sites); got != "[{S  {1 2} 30 4 excluded 5 [{owner Jo}]}]" {
		t.Errorf("got %s", got)
	}
	if _, err := f.take(store.SiteTable, "id,capacity\nS,30\n", upload.Options{Replace: true}); err == nil || !strings.Contains(err.Error(), "can only update") {
		t.Errorf("replacing gave %v", err)
	}
}

func TestAWorkspaceDoesNotGrowPastTheLimit(t *testing.T) {
	f := newFixture(t)
	must(f.take(store.SiteTable, "x,y,capacity,cost\n"+strings.Repeat("1,1,1,1\n", 5000), upload.Options{}))
	if _, err := f.take(store.SiteTable, "x,y,capacity,cost\n2,2,1,1\n", upload.Options{}); err == nil || !strings.Contains(err.Error(), "would have 5,001 sites") {
		t.Errorf("got %v", err)
	}
}

func TestTheTemplatesImportAsTheyAre(t *testing.T) {
	for _, planar := range []bool{false, true} {
		f := newFixture(t)
		for _, table := range []store.Table{store.ClientTable, store.SiteTable} {
			if result := must(f.take(table, upload.Template(table, planar), upload.Options{})); result.Added != 2 || (!planar && len(result.Notes) > 0) {
				t.Errorf("%s gave %+v", table, result)
			}
		}
	}
}

// BenchmarkImportOf100000Clients goes from the bytes of a file to the commit.
func BenchmarkImportOf100000Clients(b *testing.B) {
	const count = 100_000
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	text.WriteString("id,name,lat,lon,demand,postcode\n")
	for i := range count {
		fmt.Fprintf(&text, "C%d,Shop %[1]d,%.5f,%.5f,%.1f,%05d\n", i, 43+8*random.Float64(), 8*random.Float64(), 20*random.Float64(), random.IntN(count))
	}
	for b.Loop() {
		b.StopTimer()
		f := newFixture(b)
		b.StartTimer()
		if result := must(f.take(store.ClientTable, text.String(), upload.Options{})); result.Added != count {
			b.Fatalf("got %+v", result)
		}
	}
}
