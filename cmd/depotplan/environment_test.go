package main

import (
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/planner"
)

func TestEnvironmentSetsAFlagUnlessItIsTyped(t *testing.T) {
	file := tempFile(t, "c.csv", "id,x,y\nA,1,2\n")
	t.Setenv("DEPOTPLAN_AS", "clients")
	t.Setenv("DEPOTPLAN_DEFAULT_DEMAND", "7")
	if got := depotplan(t, "inspect", file).succeeded(t).stdout; !strings.HasSuffix(got, "A,,1,2,7\n") {
		t.Errorf("from the environment: %q", got)
	}
	if got := depotplan(t, "inspect", file, "--default-demand", "8").succeeded(t).stdout; !strings.HasSuffix(got, "A,,1,2,8\n") {
		t.Errorf("typed: %q", got)
	}
	t.Setenv("DEPOTPLAN_DEFAULT_DEMAND", "many")
	depotplan(t, "inspect", file).failedWith(t, "DEPOTPLAN_DEFAULT_DEMAND: ")
}

func TestHelpNamesTheVariables(t *testing.T) {
	if got := depotplan(t, "inspect", "--help").succeeded(t).stdout; !strings.Contains(got, "[$DEPOTPLAN_DEFAULT_FIXED_COST]") {
		t.Errorf("got %s", got)
	}
}

func runWithEnvironment(t *testing.T, cmd *cobra.Command, args ...string) {
	t.Helper()
	cmd.Run = func(*cobra.Command, []string) {}
	cmd.SetArgs(append([]string{}, args...))
	bindEnvironment(cmd)
	if err := cmd.Execute(); err != nil {
		t.Fatal(err)
	}
}

func TestDatabaseURLYieldsToDepotplansOwnVariable(t *testing.T) {
	t.Setenv("DATABASE_URL", "common")
	for own, want := range map[string]string{"": "common", "own": "own"} {
		t.Setenv("DEPOTPLAN_DATABASE_URL", own)
		cmd := &cobra.Command{}
		got := cmd.Flags().String("database-url", "", "")
		if runWithEnvironment(t, cmd); *got != want {
			t.Errorf("got %q, want %q", *got, want)
		}
	}
}

func TestTypedTimeReplacesIterationsFromTheEnvironment(t *testing.T) {
	t.Setenv("DEPOTPLAN_ITERATIONS", "5")
	cmd := &cobra.Command{}
	flags := addSolverFlags(cmd)
	runWithEnvironment(t, cmd, "--time", "3s")
	options, err := flags.options()
	if err != nil || options.TimeLimit != 3*time.Second || options.Iterations != 0 || options.Method != planner.Methods()[0] {
		t.Errorf("got %+v, %v", options, err)
	}
}
