package localdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	oldestVersion = 15
	installAdvice = "install PostgreSQL 15 or later with PostGIS (Debian and Ubuntu: apt-get install postgresql postgresql-postgis; " +
		"macOS: brew install postgis and the PostgreSQL that it names), or set DATABASE_URL to use another server"
)

var errNotInstalled = errors.New("PostgreSQL is not installed; " + installAdvice)

// packagedFolders are where packages put the server's programs, off the PATH.
var packagedFolders = []string{
	"/usr/lib/postgresql/*/bin",
	"/usr/pgsql-*/bin",
	"/usr/libexec/postgresql*",
	"/opt/homebrew/opt/postgresql*/bin",
	"/usr/local/opt/postgresql*/bin",
	"/Applications/Postgres.app/Contents/Versions/*/bin",
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// installation is one version of PostgreSQL on this machine.
type installation struct {
	bin          string
	version      int
	lacksPostGIS bool
}

// findInstallations lists the one on the PATH, and then the packaged ones,
// newest first.
func findInstallations(ctx context.Context) []installation {
	var found []installation
	for _, pattern := range packagedFolders {
		folders, _ := filepath.Glob(pattern) // The patterns are well formed.
		for _, bin := range folders {
			if one, ok := examine(ctx, bin); ok {
				found = append(found, one)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b installation) int { return b.version - a.version })
	if program, err := exec.LookPath("postgres"); err == nil {
		if program, err = filepath.EvalSymlinks(program); err == nil {
			if one, ok := examine(ctx, filepath.Dir(program)); ok {
				found = slices.Insert(found, 0, one)
			}
		}
	}
	return found
}

func examine(ctx context.Context, bin string) (installation, bool) {
	output, err := exec.CommandContext(ctx, filepath.Join(bin, "postgres"), "--version").Output()
	match := versionLine.FindSubmatch(output)
	if err != nil || match == nil {
		return installation{}, false
	}
	one := installation{bin: bin}
	one.version, _ = strconv.Atoi(string(match[1]))
	// Where pg_config is not installed, the first migration finds out instead.
	if share, err := exec.CommandContext(ctx, filepath.Join(bin, "pg_config"), "--sharedir").Output(); err == nil {
		_, err := os.Stat(filepath.Join(strings.TrimSpace(string(share)), "extension", "postgis.control"))
		one.lacksPostGIS = errors.Is(err, fs.ErrNotExist)
	}
	return one, true
}

// chooseInstallation picks the first that can run a cluster of the given major
// version, or make a new one.
func chooseInstallation(found []installation, version int) (installation, error) {
	fitting := slices.DeleteFunc(slices.Clone(found), func(one installation) bool {
		return one.version < oldestVersion || (version != noCluster && one.version != version)
	})
	for _, one := range fitting {
		if !one.lacksPostGIS {
			return one, nil
		}
	}
	switch {
	case len(fitting) > 0:
		return installation{}, fmt.Errorf("PostGIS is not installed for PostgreSQL %d; install it (Debian and Ubuntu: apt-get install postgresql-%[1]d-postgis-3)", fitting[0].version)
	case version != noCluster:
		return installation{}, fmt.Errorf("the data folder was made by PostgreSQL %d, which is not installed; install that version with PostGIS (Debian and Ubuntu: apt-get install postgresql-%[1]d-postgis-3)", version)
	case len(found) > 0:
		return installation{}, fmt.Errorf("PostgreSQL %d is too old; %s", found[0].version, installAdvice)
	}
	return installation{}, errNotInstalled
}
