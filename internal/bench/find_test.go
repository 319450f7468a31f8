package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// tree writes files under a new folder, and gives the folder.
func tree(t *testing.T, files map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestFindPairsFilesWithTheirBestKnownCosts(t *testing.T) {
	t.Chdir(tree(t, map[string]string{
		"best-known.csv":     "set,file,best_known,evidence\none,a.dat,1,table\ntwo,a.dat,2,table\ntwo,b.dat,3,table\nsix,c.dat,9,table\n",
		"one/a.dat":          "",
		"one/b.json":         "",
		"one/c.dat":          "",
		"one/notes.txt":      "",
		"two/a.dat":          "",
		"two/b.dat":          "",
		"two/best-known.csv": "\ufefffile,best_known\nb.dat,4\n",
	}))
	for _, c := range []struct {
		paths string
		every int
		want  string
	}{
		{".", 1, "one/a.dat=1 one/b.json=0 one/c.dat=0 two/a.dat=2 two/b.dat=4"},
		{"one two/", 2, "one/a.dat=1 one/c.dat=0 two/a.dat=2"},
		{"two/b.dat two", 1, "two/b.dat=4 two/a.dat=2"},
	} {
		instances, err := Find(strings.Fields(c.paths), c.every)
		var got []string
		for _, instance := range instances {
			got = append(got, fmt.Sprintf("%s=%g", instance.label(), instance.BestKnown.Cost))
		}
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%s, every %d: got %v, %v", c.paths, c.every, got, err)
		}
	}
}

func TestFindExplainsWhatItCannotUse(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"holds no .dat or .json instances": {"notes.txt": ""},
		"line 1: expected the header":      {"a.dat": "", "best-known.csv": "name,cost\n"},
		`line 3: best_known "n/a"`:         {"a.dat": "", "best-known.csv": "file,best_known\na.dat,1\nb.dat,n/a\n"},
		"line 2: wrong number of fields":   {"a.dat": "", "best-known.csv": "file,best_known\na.dat\n"},
	} {
		if _, err := Find([]string{tree(t, files)}, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
