//go:build unix

package drills

import (
	"fmt"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/depotplan/depotplan/internal/localdb"
	"github.com/depotplan/depotplan/internal/testdb"
)

const (
	checkpointed = `SELECT state = 'running' AND checkpoint IS NOT NULL AND spent > '1 second' FROM runs`
	versions     = `SELECT string_agg(version::text, ',') FROM plans`
)

// finishFrom lets the run save a plan, which must be no worse than a cost that it had.
func (d *drill) finishFrom(cost string) {
	d.Helper()
	d.call("POST /runs/1/stop", "")
	d.await(`SELECT state FROM runs`, "done")
	d.expect(versions, "1")
	d.expect(`SELECT total_cost <= `+cost+` + 1e-6 FROM plans`, "t")
}

func TestAKilledWorkersRunResumesFromItsCheckpoint(t *testing.T) {
	d := newDrill(t, testdb.New)
	d.server()
	d.fill(300, 1, 600)
	doomed := d.worker()
	d.call("POST /scenarios/1/runs", "")
	d.await(checkpointed, "t")
	early := d.sql(`SELECT trail -> 0 ->> 'cost' FROM runs`)
	doomed.end(syscall.SIGKILL)
	spent := d.sql(`SELECT spent FROM runs`)

	d.worker()
	d.await(`SELECT attempt = 2 AND crashes = 1 AND spent > '`+spent+`' AND checkpoint IS NOT NULL FROM runs`, "t")
	d.finishFrom(early)
}

func TestSIGTERMHandsARunBackWithItsBestPlan(t *testing.T) {
	d := newDrill(t, testdb.New)
	d.server()
	d.fill(300, 1, 600)
	leaving := d.worker()
	d.call("POST /scenarios/1/runs", "")
	d.await(checkpointed, "t")
	if leaving.end(syscall.SIGTERM); !leaving.ProcessState.Success() {
		t.Errorf("the worker ended with %v", leaving.ProcessState)
	}
	d.expect(`SELECT state || ' ' || crashes FROM runs`, "queued 0")
	best := d.sql(`SELECT best_cost FROM runs`)
	d.call("POST /runs/1/stop", "")
	d.worker()
	d.finishFrom(best)
}

func TestARunThatKeepsKillingItsWorkerFails(t *testing.T) {
	d := newDrill(t, testdb.New)
	d.server()
	d.fill(300, 1, 600)
	d.call("POST /scenarios/1/runs", "")
	for attempt := 1; attempt <= 3; attempt++ {
		doomed := d.worker()
		d.await(`SELECT state || ' ' || attempt FROM runs`, fmt.Sprint("running ", attempt))
		doomed.end(syscall.SIGKILL)
		// The test above waits out the silence; this one need not.
		d.sql(`UPDATE runs SET reported_at = now() - interval '1 minute'`)
	}
	d.await(`SELECT state = 'failed' AND failure LIKE 'its worker died each of the 3 times%' FROM runs`, "t")
	d.expect(versions, "")
}

func TestRunsOutliveARestartOfTheDatabase(t *testing.T) {
	d := newDrill(t, func(t testing.TB) string {
		cluster := must(localdb.StartThrowaway(t.Context()))
		t.Cleanup(func() { _ = cluster.Stop() }) // It has been made to crash.
		return cluster.URL()
	})
	d.server()
	d.fill(300, 1, 600)
	d.worker()
	d.call("POST /scenarios/1/runs", "")
	d.call("PATCH /scenarios/1", `{"time_limit_seconds": 0.2}`)
	d.call("POST /scenarios/1/runs", "")
	d.await(checkpointed+` WHERE id = 1`, "t")

	started := d.sql(`SELECT pg_postmaster_start_time()`)
	postmaster, _, _ := strings.Cut(d.sql(`SELECT pg_read_file('postmaster.pid')`), "\n")
	d.sql(`CHECKPOINT`)
	if err := syscall.Kill(must(strconv.Atoi(postmaster)), syscall.SIGQUIT); err != nil {
		t.Fatal(err)
	}
	d.await(`SELECT reported_at > pg_postmaster_start_time() AND pg_postmaster_start_time() > '`+started+`' FROM runs WHERE id = 1`, "t")
	// Each of the server's connections fails once before it is replaced.
	for tries := 0; d.try("POST /runs/1/stop", "") != 200; tries++ {
		if tries == 40 {
			t.Fatal("the server did not recover")
		}
	}
	d.await(`SELECT string_agg(state || attempt, ',' ORDER BY id) FROM runs`, "done1,done1")
	d.expect(versions, "1,2")
}

func TestTwoWorkersTakeFiftyRunsWithNoneLostDoubledOrOverlapping(t *testing.T) {
	d := newDrill(t, testdb.New)
	d.server()
	d.fill(40, 5, 0.1)
	first, second := d.worker("--workers", "2"), d.worker("--workers", "2")
	for i := range 50 {
		d.call(fmt.Sprintf("POST /scenarios/%d/runs", 1+i%5), "")
	}
	d.await(`SELECT count(*) FROM runs WHERE state = 'done'`, "50")
	first.end(syscall.SIGTERM)
	second.end(syscall.SIGTERM)
	d.expect(`SELECT count(*) || ' ' || count(DISTINCT run_id) || ' ' || max(version) || ' ' || (SELECT max(attempt) FROM runs) FROM plans`, "50 50 10 1")
	d.expect(`SELECT count(DISTINCT attempted_by) FROM river_job`, "2")
	d.expect(`SELECT count(*) FROM runs a JOIN runs b ON a.scenario_id = b.scenario_id AND a.id < b.id AND b.started_at < a.finished_at`, "0")
	d.expect(`SELECT count(*) FROM plans a JOIN plans b ON a.scenario_id = b.scenario_id AND a.version < b.version AND b.total_cost > a.total_cost + 1e-6`, "0")
}

func TestCancelReachesAWorkerInAnotherProcess(t *testing.T) {
	d := newDrill(t, testdb.New)
	d.server()
	d.fill(300, 2, 600)
	d.worker("--workers", "1")
	d.call("POST /scenarios/1/runs", "")
	d.await(checkpointed, "t")
	d.call("POST /scenarios/2/runs", "")
	d.call("POST /runs/1/cancel", "")
	d.await(`SELECT state FROM runs WHERE id = 2`, "running")
	d.expect(versions, "")
}
