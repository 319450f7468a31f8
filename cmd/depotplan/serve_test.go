package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/assets"
)

// startServing runs serve on a private database until stop is called.
func startServing(t *testing.T, dataDir string) (url string, stop func()) {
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
	for lines := bufio.NewScanner(output); url == "" && lines.Scan(); {
		url = regexp.MustCompile(`http://\S+`).FindString(lines.Text())
	}
	go func() { _, _ = io.Copy(io.Discard, output) }()
	if url == "" {
		stop()
		t.FailNow()
	}
	return url, stop
}

func fetchPage(t *testing.T, url string) string {
	t.Helper()
	answer, err := http.Get(url)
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

func TestServeLoadsTheDemoOnceAndFinishesItsRunsAfterARestart(t *testing.T) {
	if _, err := assets.Files(); err != nil {
		t.Skip("the browser's files are not built: run `make test`")
	}
	dataDir := t.TempDir()
	_, stop := startServing(t, dataDir)
	stop()

	url, stop := startServing(t, dataDir)
	defer stop()
	if list := fetchPage(t, url+"/api/v1/workspaces"); strings.Count(list, `"id"`) != 1 || !strings.Contains(list, `"clients":300,"sites":24,"scenarios":3`) {
		t.Fatalf("workspaces: %s", list)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(100 * time.Millisecond) {
		page := fetchPage(t, url+"/workspaces/1")
		if strings.Count(page, "Open plan v1") == 3 && strings.Contains(page, "GeoNames") {
			break
		}
		if time.Now().After(deadline) {
			t.Fatalf("the demo was not planned: %s", page)
		}
	}
}

func TestServeAndWorkerRefuseBadSettings(t *testing.T) {
	for _, setting := range []string{"positron", "file:///style.json", ""} {
		if _, err := readBaseMap(setting); err == nil {
			t.Errorf("--base-map %q was accepted", setting)
		}
	}
	worker := newWorkerCommand()
	worker.SetArgs([]string{})
	worker.SetOut(io.Discard)
	worker.SetErr(io.Discard)
	if err := worker.ExecuteContext(t.Context()); err == nil || !strings.Contains(err.Error(), "--database-url") {
		t.Errorf("a worker with no database: %v", err)
	}
}
