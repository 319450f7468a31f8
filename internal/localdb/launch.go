package localdb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

const (
	pollInterval = 20 * time.Millisecond
	// startPatience leaves time to replay the write-ahead log after a crash.
	startPatience = 5 * time.Minute
)

// create makes the cluster under another name and then renames it, so that a
// start that is cut short leaves nothing that looks like a cluster.
func (c *Cluster) create(ctx context.Context) error {
	const draft = "data.new"
	home, err := c.folder.takeOver(ctx)
	if err != nil {
		return err
	}
	defer home.Close()
	if err := os.RemoveAll(filepath.Join(c.folder.home(), draft)); err != nil {
		return err
	}
	locale := "C.UTF-8"
	if runtime.GOOS == "darwin" {
		locale = "en_US.UTF-8"
	}
	args := []string{
		"--pgdata", filepath.Join(c.folder.homeForServer(), draft), "--username", superuser,
		"--encoding=UTF8", "--locale=" + locale, "--auth-local=trust", "--auth-host=reject", "--no-instructions",
	}
	if c.throwaway {
		args = append(args, "--no-sync")
	}
	initdb, err := c.run(home, "initdb", args)
	if err != nil {
		return err
	}
	select {
	case <-ctx.Done():
		_ = initdb.stop() // It reports the interruption as a failure.
		return ctx.Err()
	case <-initdb.exited:
	}
	if initdb.err != nil {
		return initdb.failure()
	}
	return os.Rename(filepath.Join(c.folder.home(), draft), c.folder.data())
}

// launch starts the server and waits until its database can be used.
func (c *Cluster) launch(ctx context.Context) (*process, error) {
	home, err := c.folder.takeOver(ctx)
	if err != nil {
		return nil, err
	}
	defer home.Close()
	server, err := c.run(home, "postgres", c.serverArguments())
	if err != nil {
		return nil, err
	}
	if err := c.awaitDatabase(ctx, server); err != nil {
		_ = server.stop() // err says more than how the server ended.
		return nil, fmt.Errorf("cannot start the database in %s: %w", c.folder.path, err)
	}
	return server, nil
}

// serverArguments fix only how the server is reached. Tuning is left to
// postgresql.conf.
func (c *Cluster) serverArguments() []string {
	socketDir := c.folder.socketDir
	if socketDir == c.folder.home() {
		socketDir = c.folder.homeForServer()
	}
	args := []string{
		"-D", filepath.Join(c.folder.homeForServer(), "data"), "-p", port, "-k", socketDir,
		"--listen_addresses=", "--unix_socket_permissions=0700", "--cluster_name=depotplan",
	}
	if c.throwaway {
		args = append(args, "--fsync=off", "--full_page_writes=off", "--synchronous_commit=off", "--max_connections=300")
	}
	return args
}

func (c *Cluster) awaitDatabase(ctx context.Context, server *process) error {
	deadline := time.Now().Add(startPatience)
	for {
		conn, err := pgx.Connect(ctx, c.folder.url("postgres"))
		if err == nil {
			return errors.Join(ensureDatabase(ctx, conn), conn.Close(ctx))
		}
		const cannotConnectNow = "57P03"
		var refusal *pgconn.PgError
		if (errors.As(err, &refusal) && refusal.Code != cannotConnectNow) || time.Now().After(deadline) {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-server.exited:
			return server.failure()
		case <-time.After(pollInterval):
		}
	}
}

func ensureDatabase(ctx context.Context, conn *pgx.Conn) error {
	var exists bool
	err := conn.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", databaseName).Scan(&exists)
	if err != nil || exists {
		return err
	}
	_, err = conn.Exec(ctx, "CREATE DATABASE "+databaseName)
	return err
}
