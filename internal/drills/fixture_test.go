//go:build unix

package drills

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// drill is one database and the processes on it.
type drill struct {
	*testing.T
	binary, database string
	// url is that of the server which was started last.
	url   string
	token string
}

func newDrill(t *testing.T, database func(testing.TB) string) *drill {
	binary := os.Getenv("DRILL_BINARY")
	if binary == "" {
		t.Skip("skipped: run `make drills`")
	}
	t.Parallel()
	return &drill{T: t, binary: binary, database: database(t)}
}

type process struct {
	*exec.Cmd
	exited chan struct{}
}

// start returns once the process says that it is ready.
func (d *drill) start(args ...string) (p process, ready string) {
	d.Helper()
	p = process{exec.Command(d.binary, append(args, "--database-url", d.database, "--threads", "1")...), make(chan struct{})}
	lines := bufio.NewScanner(must(p.StderrPipe()))
	if err := p.Start(); err != nil {
		d.Fatal(err)
	}
	for !strings.Contains(ready, "is ready") && lines.Scan() {
		ready = lines.Text()
		d.Log(ready)
	}
	go func() {
		for lines.Scan() {
			d.Log(p.Process.Pid, lines.Text())
		}
		_ = p.Wait() // Most are killed.
		close(p.exited)
	}()
	d.Cleanup(func() { p.end(syscall.SIGKILL) })
	return p, ready
}

func (p process) end(signal syscall.Signal) {
	_ = p.Process.Signal(signal) // It may have ended.
	<-p.exited
}

func (d *drill) worker(args ...string) process {
	p, _ := d.start(append([]string{"worker"}, args...)...)
	return p
}

// server solves nothing unless args say so.
func (d *drill) server(args ...string) process {
	p, ready := d.start(append([]string{"serve", "--addr", "127.0.0.1:0", "--demo=false", "--base-map", "none", "--workers", "0"}, args...)...)
	d.url = regexp.MustCompile(`http://\S+`).FindString(ready)
	d.token = strings.TrimSpace(string(must(exec.Command(d.binary, "token", "create", "Drill", "--role", "planner", "--database-url", d.database).Output())))
	return p
}

// try makes an API request such as "GET /runs/1", and gives its status.
func (d *drill) try(line, body string) int {
	method, path, _ := strings.Cut(line, " ")
	request := must(http.NewRequest(method, d.url+"/api/v1"+path, strings.NewReader(body)))
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("Authorization", "Bearer "+d.token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		d.Fatal(err)
	}
	defer response.Body.Close()
	text := must(io.ReadAll(response.Body))
	if response.StatusCode >= 300 {
		d.Logf("%s: %s", line, text)
	}
	return response.StatusCode
}

func (d *drill) call(line, body string) {
	d.Helper()
	if status := d.try(line, body); status >= 300 {
		d.Fatalf("%s: status %d", line, status)
	}
}

// fill makes workspace 1 with that many clients, and some scenarios with a time limit.
func (d *drill) fill(clients, scenarios int, seconds float64) {
	random := rand.New(rand.NewPCG(1, 1))
	rows := "id,x,y,demand\n"
	for i := range clients {
		rows += fmt.Sprintf("C%d,%d,%d,%d\n", i, random.IntN(1000), random.IntN(1000), 1+random.IntN(9))
	}
	d.call("POST /workspaces", `{"name": "Drill"}`)
	d.call("POST /workspaces/1/clients/import", rows)
	d.call("POST /workspaces/1/sites/import", "id,x,y,capacity,fixed_cost\nA,200,200,9000,900\nB,800,300,9000,800\nC,500,800,9000,700\n")
	for range scenarios {
		d.call("POST /workspaces/1/scenarios", fmt.Sprintf(`{"name": "Vans", "vehicle_capacity": 40, "time_limit_seconds": %g}`, seconds))
	}
}

// sql gives the one value of a query as text, or the error in its place.
func (d *drill) sql(query string) string {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, d.database)
	if err != nil {
		return err.Error()
	}
	defer conn.Close(ctx)
	results, err := conn.PgConn().Exec(ctx, query).ReadAll()
	if err != nil {
		return err.Error()
	}
	if rows := results[0].Rows; len(rows) > 0 {
		return string(rows[0][0])
	}
	return ""
}

// await waits for a query to give a value. The patience is far beyond what is promised,
// since a loaded machine may be slow.
func (d *drill) await(query, want string) {
	d.Helper()
	started := time.Now()
	for got := d.sql(query); got != want; got = d.sql(query) {
		if time.Sleep(100 * time.Millisecond); time.Since(started) > 2*time.Minute {
			d.Fatalf("%s gives %q, not %q", query, got, want)
		}
	}
	d.Logf("after %.1f s: %s gives %s", time.Since(started).Seconds(), query, want)
}

func (d *drill) expect(query, want string) {
	d.Helper()
	if got := d.sql(query); got != want {
		d.Errorf("%s gives %q, not %q", query, got, want)
	}
}
