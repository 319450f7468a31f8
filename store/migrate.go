package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/depotplan/depotplan/migrations"
)

// migrationLock is an arbitrary key for PostgreSQL's advisory locks.
const migrationLock = 0x6465706f74

// migrate applies our migrations and River's. River's migrator takes no lock,
// so one lock covers both against a server and a worker that start together.
func migrate(ctx context.Context, pool *pgxpool.Pool) (err error) {
	conn, err := pgx.ConnectConfig(ctx, pool.Config().ConnConfig)
	if err != nil {
		return fmt.Errorf("connect to the database: %w", err)
	}
	// Closing the connection frees the lock.
	defer func() { err = errors.Join(err, conn.Close(context.WithoutCancel(ctx))) }()
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock($1)`, int64(migrationLock)); err != nil {
		return fmt.Errorf("lock the database for migration: %w", err)
	}
	if _, err := conn.Exec(ctx, `CREATE EXTENSION IF NOT EXISTS postgis`); err != nil {
		return explainPostGIS(err)
	}
	if err := migrateSchema(ctx, pool); err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	queue, err := rivermigrate.New(riverpgxv5.New(pool), nil)
	if err == nil {
		_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	}
	if err != nil {
		return fmt.Errorf("migrate the job queue: %w", err)
	}
	return nil
}

func migrateSchema(ctx context.Context, pool *pgxpool.Pool) error {
	provider, err := goose.NewProvider(goose.DialectPostgres, stdlib.OpenDBFromPool(pool), migrations.Files)
	if err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return errors.Join(err, provider.Close())
}

func explainPostGIS(err error) error {
	const notSupported, undefinedFile, notAllowed = "0A000", "58P01", "42501"
	switch {
	case hasCode(err, notSupported), hasCode(err, undefinedFile):
		return errors.New("PostGIS is not installed on the database server: install it there " +
			"(on Debian or Ubuntu, the package postgresql-VERSION-postgis-3), or leave DATABASE_URL unset to use a private database")
	case hasCode(err, notAllowed):
		return errors.New("PostGIS is not enabled in this database, and this user may not enable it: " +
			"have a superuser run CREATE EXTENSION postgis; in the database")
	}
	return fmt.Errorf("enable PostGIS: %w", err)
}
