// Package testdb gives each test a database of its own, on a real PostgreSQL
// server with PostGIS that lasts as long as the package's tests.
package testdb

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/localdb"
)

// template has PostGIS in it: copying it is much faster than adding PostGIS.
const template = "with_postgis"

var (
	insideMain bool
	cluster    *localdb.Cluster
	startOnce  = sync.OnceValue(start)
	databases  atomic.Int64
)

// Main runs a package's tests, and then removes the server if any test needed
// it. Call it from TestMain.
func Main(m *testing.M) {
	insideMain = true
	m.Run()
	if cluster == nil {
		return
	}
	if err := cluster.Stop(); err != nil {
		fmt.Fprintln(os.Stderr, "testdb:", err)
		os.Exit(1)
	}
}

// New returns the URL of a database that holds only the PostGIS extension, and
// drops it when the test ends. Parallel tests may call it.
func New(t testing.TB) string {
	t.Helper()
	if !insideMain {
		t.Fatal("testdb: the package's TestMain must call testdb.Main")
	}
	if err := startOnce(); err != nil {
		t.Fatal("testdb:", err)
	}
	name := fmt.Sprintf("test_%d", databases.Add(1))
	if err := execute(cluster.URL(), "CREATE DATABASE "+name+" TEMPLATE "+template); err != nil {
		t.Fatal("testdb:", err)
	}
	t.Cleanup(func() {
		if err := execute(cluster.URL(), "DROP DATABASE "+name+" WITH (FORCE)"); err != nil {
			t.Error("testdb:", err)
		}
	})
	return urlOf(name)
}

func start() (err error) {
	if cluster, err = localdb.StartThrowaway(context.Background()); err != nil {
		return err
	}
	if err := execute(cluster.URL(), "CREATE DATABASE "+template); err != nil {
		return err
	}
	return execute(urlOf(template), "CREATE EXTENSION postgis")
}

func urlOf(database string) string {
	address, _ := url.Parse(cluster.URL()) // localdb built it from a url.URL.
	address.Path = "/" + database
	return address.String()
}

func execute(address, statement string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, address)
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, statement)
	return errors.Join(err, conn.Close(ctx))
}
