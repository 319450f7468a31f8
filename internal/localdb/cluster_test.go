//go:build unix

package localdb

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"
)

func mustStart(t *testing.T, dataDir string) *Cluster {
	t.Helper()
	cluster, err := Start(t.Context(), dataDir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { mustStop(t, cluster) })
	return cluster
}

func mustStop(t *testing.T, cluster *Cluster) {
	t.Helper()
	if err := cluster.Stop(); err != nil {
		t.Error(err)
	}
}

func ask(cluster *Cluster, query string) (answer string, err error) {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, cluster.URL())
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	err = conn.QueryRow(ctx, query).Scan(&answer)
	return answer, err
}

func expect(t *testing.T, cluster *Cluster, query, want string) {
	t.Helper()
	if got, err := ask(cluster, query); err != nil || got != want {
		t.Fatalf("%s gave %q, %v; want %q", query, got, err, want)
	}
}

func remember(t *testing.T, cluster *Cluster) {
	t.Helper()
	if _, err := ask(cluster, "CREATE TABLE memory AS SELECT 'kept' AS word"); !errors.Is(err, pgx.ErrNoRows) {
		t.Fatal(err)
	}
}

// The cases share a cluster, as making one takes a second or two.
func TestLifeOfACluster(t *testing.T) {
	t.Parallel()
	dataDir := t.TempDir()
	cluster := mustStart(t, dataDir)
	remember(t, cluster)

	t.Run("it is private", func(t *testing.T) {
		expect(t, cluster, "SHOW listen_addresses", "")
		if info, err := os.Stat(cluster.folder.socketDir); err != nil || info.Mode().Perm() != 0o700 {
			t.Errorf("the socket's folder: %v, %v", info.Mode(), err)
		}
	})
	t.Run("Ctrl-C at the terminal does not reach it", func(t *testing.T) {
		pid, _ := cluster.folder.lastServer()
		if group, err := syscall.Getpgid(pid); err != nil || group == syscall.Getpgrp() {
			t.Errorf("its process group is %d, %v", group, err)
		}
	})
	t.Run("a second start is refused and harms nothing", func(t *testing.T) {
		_, err := Start(t.Context(), dataDir)
		if inUse, ok := errors.AsType[*InUseError](err); !ok || inUse.PID != os.Getpid() {
			t.Errorf("got %v", err)
		}
		expect(t, cluster, "SELECT word FROM memory", "kept")
	})
	t.Run("it comes back after a crash", func(t *testing.T) {
		killed, _ := cluster.folder.lastServer()
		if err := syscall.Kill(killed, syscall.SIGKILL); err != nil {
			t.Fatal(err)
		}
		for {
			pid, _ := cluster.folder.lastServer()
			if word, _ := ask(cluster, "SELECT word FROM memory"); pid != killed && word == "kept" {
				return
			}
			_ = sleep(t.Context(), pollInterval)
		}
	})
	mustStop(t, cluster)

	t.Run("a stop is clean", func(t *testing.T) {
		if _, err := os.Stat(cluster.folder.pidFile()); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("postmaster.pid: %v", err)
		}
	})
	t.Run("a server that lost its parent is taken over", func(t *testing.T) {
		abandoned := &Cluster{}
		var err error
		if abandoned.folder, err = claimFolder(dataDir); err != nil {
			t.Fatal(err)
		}
		orphan, err := abandoned.firstLaunch(t.Context(), findInstallations(t.Context()))
		if err != nil {
			t.Fatal(err)
		}
		abandoned.folder.lock.Close()
		expect(t, mustStart(t, dataDir), "SELECT word FROM memory", "kept")
		if <-orphan.exited; orphan.err != nil {
			t.Errorf("the orphan ended with %v", orphan.err)
		}
	})
	t.Run("a process id that passed to another process is ignored", func(t *testing.T) {
		stale := strconv.Itoa(os.Getpid()) + "\n/data\n0\n" + port + "\n"
		if err := os.WriteFile(cluster.folder.pidFile(), []byte(stale), 0o600); err != nil {
			t.Fatal(err)
		}
		expect(t, mustStart(t, dataDir), "SELECT word FROM memory", "kept")
	})
	t.Run("a failed start quotes the log and frees the folder", func(t *testing.T) {
		if err := os.WriteFile(filepath.Join(cluster.folder.data(), "postgresql.conf"), []byte("no_such_setting = 1"), 0o600); err != nil {
			t.Fatal(err)
		}
		for range 2 {
			if _, err := Start(t.Context(), dataDir); err == nil || !strings.Contains(err.Error(), "no_such_setting") {
				t.Errorf("got %v", err)
			}
		}
	})
}

func TestALongOddPathInsideAPrivateFolderWorks(t *testing.T) {
	t.Parallel()
	private := t.TempDir()
	if err := os.Chmod(private, 0o700); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cluster, err := Start(ctx, filepath.Join(private, strings.Repeat("Müller's data, ", 10)))
	cancel() // The server must outlast the context that started it.
	if err != nil {
		t.Fatal(err)
	}
	expect(t, cluster, "SELECT lower('Ü') FROM pg_available_extensions WHERE name = 'postgis'", "ü")
	mustStop(t, cluster)
	if _, err := os.Stat(cluster.folder.socketDir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the spare socket folder: %v", err)
	}
	if info, err := os.Stat(private); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the private folder: %v, %v", info.Mode(), err)
	}
}

func TestChoosingAnInstallation(t *testing.T) {
	v14, v15, v16 := installation{version: 14}, installation{version: 15}, installation{version: 16}
	bare17 := installation{version: 17, lacksPostGIS: true}
	for _, c := range []struct {
		found         []installation
		cluster, want int
		refusal       string
	}{
		{found: []installation{bare17, v16, v15}, want: 16},
		{found: []installation{v16, v15}, cluster: 15, want: 15},
		{refusal: "PostgreSQL is not installed; install"},
		{found: []installation{v14}, refusal: "PostgreSQL 14 is too old"},
		{found: []installation{bare17}, refusal: "apt-get install postgresql-17-postgis-3"},
		{found: []installation{v16}, cluster: 15, refusal: "made by PostgreSQL 15"},
	} {
		got, err := chooseInstallation(c.found, c.cluster)
		if got.version != c.want || (err != nil && !strings.Contains(err.Error(), c.refusal)) {
			t.Errorf("%+v gave %d, %v", c, got.version, err)
		}
	}
}
