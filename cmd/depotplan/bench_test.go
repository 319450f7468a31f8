package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBenchMeasuresAGeneratedInstance(t *testing.T) {
	instance := tempFile(t, "50-3-mml.dat", depotplan(t, "generate", "50-3-mml").succeeded(t).stdout)
	folder, out := filepath.Dir(instance), t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "best-known.csv"), []byte("file,best_known\n50-3-mml.dat,999999\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	csvPath := filepath.Join(out, "results.csv")
	table := depotplan(t, "bench", folder, "--method", "ls-dts", "--csv", csvPath, "--keep", out).succeeded(t).stdout
	if !strings.Contains(table, "999999.00") || !strings.Contains(table, "mean of 1") {
		t.Errorf("the table is\n%s", table)
	}
	saved, _ := os.ReadFile(csvPath)
	printed := depotplan(t, "bench", instance, "--method", "ls-dts", "--format", "csv").succeeded(t).stdout
	for _, text := range []string{string(saved), printed} {
		if !strings.HasPrefix(text, "row,set,file,") || !strings.Contains(text, "50-3-mml.dat,,,ls-dts,50,5,") {
			t.Errorf("the CSV is\n%s", text)
		}
	}
	if kept, _ := filepath.Glob(filepath.Join(out, "*-50-3-mml.json")); len(kept) != 1 {
		t.Errorf("kept %v", kept)
	}
}

func TestBenchExitsWithAFailure(t *testing.T) {
	instance := tempFile(t, "bad.dat", "1 1 oops")
	if got := depotplan(t, "bench", instance, "--method", "ls-dts"); got.status == 0 || !strings.Contains(got.stderr, "bad.dat, line 1") {
		t.Errorf("got %+v", got)
	}
	depotplan(t, "bench").failedWith(t, "at least one folder")
	depotplan(t, "bench", instance, "--every", "0").failedWith(t, "--every")
	depotplan(t, "bench", instance, "--format", "json").failedWith(t, "table or csv")
}

func TestGenerateFollowsItsSeed(t *testing.T) {
	generate := func(seed string) string {
		return depotplan(t, "generate", "50-0-sss", "--seed", seed).succeeded(t).stdout
	}
	if first := generate("1"); first != generate("1") || first == generate("2") {
		t.Error("equal seeds must print equal instances, and other seeds other ones")
	}
	depotplan(t, "generate", "50-1-sss").failedWith(t, "0, 3 or 5")
}
