package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// commandResult is what a shell would see of one command line.
type commandResult struct {
	status         int
	stdout, stderr string
}

func depotplan(t *testing.T, args ...string) commandResult {
	t.Helper()
	var stdout, stderr strings.Builder
	status := execute(t.Context(), args, &stdout, &stderr)
	return commandResult{status, stdout.String(), stderr.String()}
}

func (r commandResult) succeeded(t *testing.T) commandResult {
	t.Helper()
	if r.status != 0 {
		t.Fatalf("status %d: %s", r.status, r.stderr)
	}
	return r
}

func (r commandResult) failedWith(t *testing.T, message string) {
	t.Helper()
	if r.status == 0 || r.stdout != "" || !strings.Contains(r.stderr, message) {
		t.Errorf("got %+v, want only a failure with %q", r, message)
	}
}

func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestMistypedCommandLinesFailWithAHint(t *testing.T) {
	depotplan(t, "inspcet").failedWith(t, "Did you mean")
	depotplan(t, "inspect", "--colour").failedWith(t, "see 'depotplan inspect --help'")
}
