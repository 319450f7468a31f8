package store_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/internal/testdb"
	"github.com/depotplan/depotplan/migrations"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

const fixturePassword = "a password for a fixture"

func (f *fixture) check(errs ...error) {
	f.t.Helper()
	if err := errors.Join(errs...); err != nil {
		f.t.Fatal(err)
	}
}

// fillEveryTable leaves a row in each table, and runs in each state that lasts.
func (f *fixture) fillEveryTable() {
	ctx, id := access.As(f.t.Context(), access.Actor{Name: "Admin"}), f.workspace.ID
	odd := york
	odd.Name, odd.PinnedTo, odd.Extra = `Jórvík \. "=1+1"`, "", []planner.Cell{{Column: "Zone", Value: "\\.\tN"}}
	must(f.ImportClients(ctx, id, []planner.Client{odd, {ID: "off", At: hull.At, Demand: 1, SwitchedOff: true}}, geographic))
	must(f.SetPlaces(ctx, id, store.SiteTable, store.Filter{}, edit.FixedCost, "+10%"))
	must(f.HoldUpload(ctx, id, store.Upload{Name: "held.csv", Content: []byte("\\.\n\x00\xff")}))
	must(f.ReachMilestone(ctx, "demo"))
	f.scenario.Settings.DemandChanges = []scenario.DemandChange{{Percent: 10, Name: "the east", Area: []planner.Point{{X: -0.5, Y: 53}, {X: 1, Y: 53}, {X: -0.5, Y: 55}}}}
	f.useMatrix("Roads", oneWay(10))
	must(f.LabelPlan(ctx, f.plan().PlanSummary, func(label *store.PlanLabel) {
		*label = store.PlanLabel{Name: "Budget", Note: "Two\nlines", Adopted: true}
	}))

	schedule := must(f.CreateSchedule(ctx, store.Schedule{ScenarioID: f.scenario.ID, Cron: "0 6 * * 1", TimeZone: "Europe/London", Paused: true, KeepLast: 5}))
	attempt := must(f.ClaimRun(ctx, *must(f.FireNow(ctx, schedule.ID, noQueue{})).RunID))
	f.check(f.FinishRun(ctx, attempt, f.solve(attempt), [][]planner.Point{{leeds.At, york.At}}), f.Settle(ctx, noQueue{}), f.FailRun(ctx, f.claim(), "too little memory"),
		f.RoadCache(id, "http://roads.example").Add(ctx, roads.Block{Sources: []string{"a"}, Destinations: []string{"b"}, OffRoad: []float32{1}, Distances: []float32{2}, Durations: []float32{3}}))
	must(f.CreateStudy(ctx, f.scenario.ID, study.Closure, noQueue{}))

	must(f.FollowLink(ctx, must(f.SetupLink(ctx)), "Admin", fixturePassword))
	_, _, userErr := f.AddUser(ctx, "Viewer", access.Viewer)
	_, _, tokenErr := f.CreateToken(ctx, "Nightly", access.Planner)
	_, refusal := f.SignIn(ctx, store.Try{Name: "Nobody", Address: "203.0.113.1"})
	if f.check(userErr, tokenErr); !errors.Is(refusal, store.ErrWrongPassword) {
		f.t.Fatal(refusal)
	}
}

func backUp(t *testing.T, url string) (packed []byte, text string, manifest store.Manifest) {
	var file bytes.Buffer
	manifest = must(store.Backup(t.Context(), url, &file))
	return file.Bytes(), string(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(file.Bytes())))))), manifest
}

// With DUMP_TO set, this also writes the dump that a release keeps in testdata.
func TestABackupComesBackTheSame(t *testing.T) {
	f := newFixture(t)
	f.fillEveryTable()
	f.check(f.DeleteWorkspace(t.Context(), f.newWorkspace().ID))
	must(f.Pool().Exec(t.Context(), `UPDATE runs SET job_id = NULL`))
	packed, text, manifest := backUp(t, f.url)
	for _, table := range manifest.Tables {
		if table.Rows == 0 {
			t.Errorf("the table %s has no rows to save", table.Name)
		}
	}
	if others := f.count(`pg_tables WHERE schemaname = 'public' AND tablename !~ '^(river_|goose_|spatial_ref_sys)'`); others != len(manifest.Tables) {
		t.Errorf("the backup has %d of %d tables", len(manifest.Tables), others)
	}
	if path := os.Getenv("DUMP_TO"); path != "" {
		f.check(os.WriteFile(path, []byte(text), 0o644))
	}

	url, flipped := testdb.New(t), bytes.Clone(packed)
	flipped[len(flipped)-6]++
	for want, bad := range map[string]string{
		"damaged or cut short": string(packed[:len(packed)*3/4]), "checksum": string(flipped), "not a file that": "id,name\n",
		"from a newer Depotplan": strings.Replace(text, `"schema":`, `"schema":9`, 1),
	} {
		if _, err := store.Restore(t.Context(), url, strings.NewReader(bad)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	must(store.Restore(t.Context(), url, bytes.NewReader(packed)))
	if _, again, _ := backUp(t, url); !sameLines(again, text) {
		t.Errorf("the restored database is saved as\n%s\nand not as\n%s", again, text)
	}
	if _, err := store.Restore(t.Context(), url, bytes.NewReader(packed)); err == nil || !strings.Contains(err.Error(), "never overwrites") {
		t.Errorf("a second restore gives %v", err)
	}
}

// sameLines disregards the order of rows, which an update may change.
func sameLines(a, b string) bool {
	return slices.Equal(slices.Sorted(strings.Lines(a)), slices.Sorted(strings.Lines(b)))
}

// The files in testdata are never edited: each is what a release has stored.
func TestTheDataOfEveryReleaseOpensWhole(t *testing.T) {
	dumps := must(filepath.Glob("testdata/release-*.backup"))
	if len(dumps) == 0 {
		t.Fatal("there is no dump")
	}
	for _, path := range dumps {
		ctx, url := t.Context(), testdb.New(t)
		manifest := must(store.Restore(ctx, url, bytes.NewReader(must(os.ReadFile(path)))))
		f := &fixture{Store: must(store.Open(ctx, url)), t: t}
		t.Cleanup(f.Close)
		for _, table := range manifest.Tables {
			if rows := f.count(table.Name); int64(rows) != table.Rows {
				t.Errorf("%s: %s has %d of its %d rows", path, table.Name, rows, table.Rows)
			}
		}
		f.readEverything(ctx)
	}
}

func (f *fixture) readEverything(ctx context.Context) {
	for _, summary := range must(f.WorkspacePlans(ctx, 1)) {
		plan := must(f.Plan(ctx, summary.ID))
		if f.check(planner.Verify(must(f.Fill(ctx, plan.Problem, plan.Distances)), plan.Result)); must(f.Drift(ctx, summary)) != nil {
			f.t.Errorf("plan %d no longer matches its scenario", plan.ID)
		}
	}
	f.scenario = must(f.Scenario(ctx, 1))
	overview, firings := must(f.Overview(ctx, 1)), must(f.Firings(ctx, 1, store.Everything))
	cases, _, err := f.Findings(ctx, must(f.Study(ctx, 1)))
	if err != nil || len(cases) != 2 || overview.Replans[0].Against.Note != "Two\nlines" || len(overview.Troubles) != 1 || firings[0].Version != 2 ||
		must(f.Schedule(ctx, 1)).KeepLast != 5 || string(must(f.Upload(ctx, 1, 1)).Content) != "\\.\n\x00\xff" || must(f.CachedRoads(ctx, 1)).Pairs != 1 {
		f.t.Errorf("got %+v, %+v and %+v, %v", overview, firings, cases, err)
	}
	must(f.SignIn(ctx, store.Try{Name: "Admin", Password: fixturePassword}))
	must(f.Pool().Exec(ctx, `UPDATE undos SET created_at = now()`))
	must(f.Undo(ctx, 1, store.SiteTable, 1))
	if plan := f.plan(); plan.Version != 3 || plan.OpeningCost != leeds.FixedCost || f.newWorkspace().ID != 3 {
		f.t.Errorf("the next plan is %+v", plan.PlanSummary)
	}
}

func TestADatabaseOfANewerBuildIsRefused(t *testing.T) {
	f := newFixture(t)
	must(f.Pool().Exec(t.Context(), `INSERT INTO goose_db_version (version_id, is_applied) VALUES ($1, true)`, migrations.Latest()+1))
	if _, err := store.Open(t.Context(), f.url); err == nil || !strings.Contains(err.Error(), "a newer Depotplan") {
		t.Errorf("got %v", err)
	}
}
