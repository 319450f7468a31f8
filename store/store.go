// Package store keeps workspaces, scenarios, runs and plans in PostgreSQL with
// PostGIS. All of the project's queries are here, one file an entity.
package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// ErrNotFound says that a thing does not exist, or no longer does.
var ErrNotFound = errors.New("not found")

// ConflictError says that the present state of a thing forbids a change.
type ConflictError struct {
	Reason string
}

func (e *ConflictError) Error() string { return e.Reason }

// Store is safe for concurrent use.
type Store struct {
	pool *pgxpool.Pool
	caches
}

// connections is the size of the pool unless the URL has pool_max_conns. The queue
// keeps one to itself, and a map asks for six tiles at once.
const connections = 16

// Open connects to a database and brings its schema up to date. It refuses one that a
// newer Depotplan has used.
func Open(ctx context.Context, address string) (*Store, error) {
	pool, err := connect(ctx, address)
	if err != nil {
		return nil, err
	}
	if err := whileMigrating(ctx, pool, func() error { return migrateAll(ctx, pool) }); err != nil {
		pool.Close()
		return nil, err
	}
	return &Store{pool: pool, caches: newCaches()}, nil
}

func connect(ctx context.Context, address string) (*pgxpool.Pool, error) {
	config, err := pgxpool.ParseConfig(address)
	if err != nil {
		return nil, fmt.Errorf("read the database URL: %w", err)
	}
	if !strings.Contains(address, "pool_max_conns") {
		config.MaxConns = connections
	}
	config.ConnConfig.ConnectTimeout = cmp.Or(config.ConnConfig.ConnectTimeout, 5*time.Second)
	// Compiling a query takes longer than any of ours runs.
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, `SET jit = off`)
		return err
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	if err := pool.Ping(ctx); err != nil {
		pool.Close()
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	return pool, nil
}

// Close waits for running queries and drops the connections.
func (s *Store) Close() { s.pool.Close() }

// Ping checks that the database answers.
func (s *Store) Ping(ctx context.Context) error { return s.pool.Ping(ctx) }

// Pool gives the connections to the job queue, which shares the database.
func (s *Store) Pool() *pgxpool.Pool { return s.pool }

// Page selects part of a list.
type Page struct {
	Limit, Offset int
}

// Everything selects a whole list.
var Everything = Page{Limit: 1 << 30}

// querier is a pool or a transaction.
type querier interface {
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
}

func queryAll[T any](ctx context.Context, db querier, scan pgx.RowToFunc[T], sql string, args ...any) ([]T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, scan)
}

// queryOne gives [ErrNotFound], naming the thing, if there is no row.
func queryOne[T any](ctx context.Context, db querier, thing string, scan pgx.RowToFunc[T], sql string, args ...any) (T, error) {
	all, err := queryAll(ctx, db, scan, sql, args...)
	if err == nil && len(all) > 0 {
		return all[0], nil
	}
	if err == nil {
		err = notFound(thing)
	}
	var none T
	return none, err
}

func notFound(thing string) error { return fmt.Errorf("%s %w", thing, ErrNotFound) }

// hasCode says whether err is PostgreSQL's error with the given SQLSTATE.
func hasCode(err error, code string) bool {
	var failure *pgconn.PgError
	return errors.As(err, &failure) && failure.Code == code
}

// Unavailable says whether an error means that the database cannot be reached just
// now, so that the same request may work later.
func Unavailable(err error) bool {
	if failure, found := errors.AsType[*pgconn.PgError](err); found {
		// These are failures of the connection, shutdowns and restarts, and too many clients.
		return strings.HasPrefix(failure.Code, "08") || strings.HasPrefix(failure.Code, "57P") || failure.Code == "53300"
	}
	_, connecting := errors.AsType[*pgconn.ConnectError](err)
	_, ofAnotherServer := errors.AsType[*url.Error](err)
	_, broken := errors.AsType[*net.OpError](err)
	return connecting || !ofAnotherServer && (broken || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, pgconn.ErrConnClosed))
}

// storable turns text that PostgreSQL cannot hold into text that matches nothing.
func storable(text string) string {
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return "\x01"
	}
	return text
}
