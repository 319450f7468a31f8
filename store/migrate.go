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

// whileMigrating holds the lock that keeps processes which start together from
// migrating at once. River's migrator takes none of its own.
func whileMigrating(ctx context.Context, pool *pgxpool.Pool, work func() error) (err error) {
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
	return work()
}

// schemaVersion is zero for a database that Depotplan has not used. One that is newer
// than this build gives an error.
func schemaVersion(ctx context.Context, db querier) (version int64, err error) {
	used, err := queryOne(ctx, db, "schema", pgx.RowTo[bool], `SELECT to_regclass('goose_db_version') IS NOT NULL`)
	if used {
		version, err = queryOne(ctx, db, "schema", pgx.RowTo[int64], `SELECT coalesce(max(version_id), 0) FROM goose_db_version`)
	}
	if version > migrations.Latest() {
		err = fmt.Errorf("the database has been used by a newer Depotplan: its schema is version %d, and this build knows %d. Install the newer one again, or restore a backup from before the upgrade",
			version, migrations.Latest())
	}
	return version, err
}

// migrateAll applies our migrations and River's.
func migrateAll(ctx context.Context, pool *pgxpool.Pool) error {
	if _, err := schemaVersion(ctx, pool); err != nil {
		return err
	}
	if err := migrateSchema(ctx, pool, migrations.Latest()); err != nil {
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

func migrateSchema(ctx context.Context, pool *pgxpool.Pool, version int64) error {
	provider, err := goose.NewProvider(goose.DialectPostgres, stdlib.OpenDBFromPool(pool), migrations.Files)
	if err != nil {
		return err
	}
	_, err = provider.UpTo(ctx, version)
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
