package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/assets"
)

// startServing runs serve on a private database with no administrator, until stop is
// called. It gives the one-time link.
func startServing(t *testing.T, dataDir string) (url, link string, stop func()) {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	output, stderr := io.Pipe()
	cmd := newServeCommand()
	cmd.SetArgs([]string{"--addr", "127.0.0.1:0", "--data-dir", dataDir, "--base-map", "none"})
	cmd.SetErr(stderr)
	ended := make(chan error, 1)
	go func() {
		ended <- cmd.ExecuteContext(ctx)
		stderr.Close()
	}()
	stop = func() {
		interrupt()
		if err := <-ended; err != nil {
			t.Errorf("serve ended with: %v", err)
		}
	}
	for lines := bufio.NewScanner(output); link == "" && lines.Scan(); {
		link = regexp.MustCompile(`http://\S+/welcome\S+`).FindString(lines.Text())
	}
	go func() { _, _ = io.Copy(io.Discard, output) }()
	if link == "" {
		stop()
		t.FailNow()
	}
	url, _, _ = strings.Cut(link, "/welcome")
	return url, link, stop
}

func fetchPage(t *testing.T, url, token string) string {
	t.Helper()
	request, _ := http.NewRequest(http.MethodGet, url, nil)
	request.Header.Set("Authorization", "Bearer "+token)
	answer, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Error(err)
		return ""
	}
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	if err != nil {
		t.Error(err)
	}
	return string(body)
}

func TestAServersDataIsManagedWhileItRunsAndMovedByABackup(t *testing.T) {
	if _, err := assets.Files(); err != nil {
		t.Skip("the browser's files are not built: run `make test`")
	}
	dataDir, newDir, backup := t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "backup")
	manage := func(args ...string) string {
		t.Helper()
		return strings.TrimSpace(depotplan(t, append(args, "--data-dir", dataDir)...).succeeded(t).stdout)
	}
	depotplan(t, "backup", backup, "--data-dir", dataDir).failedWith(t, "there is no database in")
	url, link, stop := startServing(t, dataDir)
	token := manage("token", "create", "Nightly", "--role", "viewer")
	manage("user", "add", "Planner", "--role", "viewer")
	manage("user", "change", "planner", "--role", "planner")
	for page, want := range map[string]string{link: "Create the administrator", manage("user", "reset", "Planner", "--public-url", url): "<strong>Planner</strong>"} {
		if got := fetchPage(t, page, ""); !strings.Contains(got, want) {
			t.Errorf("%s shows %s", page, got)
		}
	}
	depotplan(t, "token", "create", "Odd", "--role", "boss", "--data-dir", dataDir).failedWith(t, "admin, planner or viewer")
	depotplan(t, "restore", "-", "--data-dir", dataDir).failedWith(t, "is in use")
	manage("backup", backup)
	stop()

	depotplan(t, "restore", backup, "--data-dir", newDir).succeeded(t)
	url, _, stop = startServing(t, newDir)
	defer stop()
	if list := fetchPage(t, url+"/api/v1/workspaces", token); strings.Count(list, `"id"`) != 1 || !strings.Contains(list, `"clients":300,"sites":24,"scenarios":3`) {
		t.Fatalf("workspaces: %s", list)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(100 * time.Millisecond) {
		page := fetchPage(t, url+"/workspaces/1", token)
		if strings.Count(page, "Open plan v1") == 3 && strings.Contains(page, "GeoNames") {
			break
		}
		if time.Now().After(deadline) {
			t.Fatalf("the demo was not planned: %s", page)
		}
	}
	dataDir = newDir
	if manage("token", "revoke", "1"); !strings.Contains(fetchPage(t, url+"/api/v1/workspaces", token), "401") || !strings.Contains(manage("user", "list"), "Planner  planner") {
		t.Error("the token still works, or the user is lost")
	}
}

func TestServeAndWorkerRefuseBadSettings(t *testing.T) {
	for _, setting := range []string{"positron", "file:///style.json", "", "https://a;script-src/style"} {
		if _, err := readBaseMap(setting); err == nil {
			t.Errorf("--base-map %q was accepted", setting)
		}
	}
	t.Setenv("DATABASE_URL", "")
	depotplan(t, "worker").failedWith(t, "--database-url")
	depotplan(t, "serve", "--log-format", "xml").failedWith(t, "text or json")
	depotplan(t, "serve", "--public-url", "https://example.com/depotplan").failedWith(t, "with no path")
	depotplan(t, "token", "crate").failedWith(t, "unknown command")
}
