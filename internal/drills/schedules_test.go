//go:build unix

package drills

import (
	"fmt"
	"syscall"
	"testing"
	"time"

	"github.com/depotplan/depotplan/internal/testdb"
)

const firings = `SELECT string_agg(cause || to_char(due_at AT TIME ZONE 'UTC', ' MM-DD HH24:MI ') || outcome, ', ' ORDER BY id) FROM firings`

// setClock stops the schedules' clock at a time in UTC, and gives every process some
// turns to act on it.
func (d *drill) setClock(utc string) {
	d.Helper()
	d.expect(fmt.Sprintf(`CREATE OR REPLACE FUNCTION schedule_time() RETURNS timestamptz LANGUAGE sql RETURN '%s UTC'::timestamptz`, utc), "")
	time.Sleep(2500 * time.Millisecond)
}

func TestTwoServersFireADailyTimeOnceWhenTheClocksChange(t *testing.T) {
	for _, c := range []struct {
		name  string
		clock []string
		want  string
	}{
		// Berlin has no 02:30 on the first of these days, and two on the second.
		{"spring", []string{"2027-03-28 00:59", "2027-03-28 01:00", "2027-03-28 01:30", "2027-03-29 00:30"}, "due 03-28 01:00 done, due 03-29 00:30 done"},
		{"autumn", []string{"2027-10-31 00:29", "2027-10-31 00:30", "2027-10-31 01:30", "2027-11-01 01:30"}, "due 10-31 00:30 done, due 11-01 01:30 done"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := newDrill(t, testdb.New)
			d.server("--workers", "1")
			d.server("--workers", "1")
			d.fill(5, 1, 0.1)
			d.setClock(c.clock[0])
			d.call("POST /scenarios/1/schedules", `{"cron": "30 2 * * *", "time_zone": "Europe/Berlin"}`)
			d.setClock(c.clock[1])
			d.await(versions, "1")
			d.setClock(c.clock[2])
			d.setClock(c.clock[3])
			d.await(firings, c.want)
			d.expect(`SELECT count(*) FROM runs`, "2")
		})
	}
}

func TestAWeekOfMissedTimesGivesOneCatchUp(t *testing.T) {
	d := newDrill(t, testdb.New)
	server := d.server()
	d.fill(5, 1, 0.1)
	d.setClock("2027-01-01 00:00")
	d.call("POST /scenarios/1/schedules", `{"cron": "0 6 * * *", "time_zone": "UTC"}`)
	server.end(syscall.SIGKILL)
	d.setClock("2027-01-08 12:00")

	d.server("--workers", "1")
	d.server("--workers", "1")
	d.await(firings, "catch_up 01-01 06:00 done")
	d.expect(`SELECT next_at = '2027-01-09 06:00 UTC' AND (SELECT count(*) FROM runs) = 1 FROM schedules`, "t")
}
