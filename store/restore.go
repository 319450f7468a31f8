package store

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/depotplan/depotplan/migrations"
)

var errNotEmpty = errors.New("this database is in use already, and a restore never overwrites; restore into a new data folder or a new database")

// Restore loads a backup into an empty database, all or nothing, and then brings it up
// to date. The backup need not be compressed.
func Restore(ctx context.Context, address string, r io.Reader) (manifest Manifest, err error) {
	rows, manifest, err := openBackup(r)
	if err != nil {
		return manifest, err
	}
	pool, err := connect(ctx, address)
	if err != nil {
		return manifest, err
	}
	defer pool.Close()
	return manifest, whileMigrating(ctx, pool, func() error {
		if err := checkEmpty(ctx, pool, manifest.Schema); err != nil {
			return err
		}
		if err := migrateSchema(ctx, pool, manifest.Schema); err != nil {
			return err
		}
		err := pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) error {
			if err := load(ctx, tx, manifest, rows); err != nil {
				return err
			}
			// The job queue is not in a backup. Runs get new jobs; a late webhook could mislead.
			_, err := tx.Exec(ctx, `UPDATE runs SET state = 'queued', job_id = NULL WHERE state IN ('queued', 'running');
				UPDATE firings SET webhook = 'failed', webhook_error = 'it had not been delivered when the backup was made' WHERE webhook = 'pending';
				ANALYZE `+strings.Join(migrations.Tables(manifest.Schema), ", "))
			return err
		})
		if err != nil {
			return fmt.Errorf("nothing was restored: %w", err)
		}
		if err := migrateAll(ctx, pool); err != nil {
			return fmt.Errorf("the data is restored, but its upgrade is left to the next start: %w", err)
		}
		return nil
	})
}

func openBackup(r io.Reader) (rows *bufio.Reader, manifest Manifest, err error) {
	rows = bufio.NewReaderSize(r, 1<<20)
	if magic, _ := rows.Peek(2); bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		unpacked, err := gzip.NewReader(rows)
		if err != nil {
			return nil, manifest, fmt.Errorf("the backup is damaged: %w", err)
		}
		rows = bufio.NewReaderSize(unpacked, 1<<20)
	}
	line, err := rows.ReadSlice('\n')
	switch {
	case err != nil || json.Unmarshal(line, &manifest) != nil || !strings.HasPrefix(manifest.Format, "depotplan-backup-") || manifest.Schema < 1:
		return nil, manifest, errors.New("this is not a file that `depotplan backup` has made")
	case manifest.Format != backupFormat || manifest.Schema > migrations.Latest():
		return nil, manifest, errors.New("the backup is from a newer Depotplan; restore it with that version or a later one")
	case !slices.EqualFunc(manifest.Tables, migrations.Tables(manifest.Schema), func(t BackupTable, name string) bool { return t.Name == name }):
		return nil, manifest, errors.New("the backup is damaged: it does not have the tables of its version")
	}
	return rows, manifest, nil
}

// checkEmpty accepts the bare tables that a failed restore has left.
func checkEmpty(ctx context.Context, pool *pgxpool.Pool, schema int64) error {
	version, err := schemaVersion(ctx, pool)
	if err != nil {
		return err
	} else if version > schema {
		return errNotEmpty
	}
	for _, name := range migrations.Tables(version) {
		if used, err := queryOne(ctx, pool, "table", pgx.RowTo[bool], `SELECT EXISTS (SELECT FROM `+name+`)`); err != nil {
			return err
		} else if used {
			return errNotEmpty
		}
	}
	return nil
}

// load sets the foreign keys aside, since some tables refer to each other. Adding them
// again checks every row.
func load(ctx context.Context, tx pgx.Tx, manifest Manifest, rows *bufio.Reader) error {
	var drop, add string
	err := tx.QueryRow(ctx, `SELECT string_agg(format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname), ';'),
		string_agg(format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)), ';')
		FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::text[]::regclass[])`, migrations.Tables(manifest.Schema)).Scan(&drop, &add)
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, exactText+";"+drop); err != nil {
		return err
	}
	for _, table := range manifest.Tables {
		tag, err := tx.Conn().PgConn().CopyFrom(ctx, &tableReader{rows: rows}, `COPY `+table.copyTarget()+` FROM STDIN`)
		if err != nil {
			return fmt.Errorf("the table %s cannot be read, so the backup may be damaged or cut short: %w", table.Name, err)
		} else if tag.RowsAffected() != table.Rows {
			return fmt.Errorf("the backup has %d of the %d rows of %s", tag.RowsAffected(), table.Rows, table.Name)
		}
		for column, last := range table.Counters {
			if _, err := tx.Exec(ctx, `SELECT setval(pg_get_serial_sequence($1, $2), $3)`, table.Name, column, last); err != nil {
				return err
			}
		}
	}
	// Reading to the end has gzip check its sum.
	if _, err := io.Copy(io.Discard, rows); err != nil {
		return fmt.Errorf("the backup is damaged: %w", err)
	}
	_, err = tx.Exec(ctx, add)
	return err
}

// tableReader reads the rows of one table, and its closing line.
type tableReader struct {
	rows *bufio.Reader
	line []byte
}

func (t *tableReader) Read(into []byte) (n int, err error) {
	for n < len(into) {
		if len(t.line) == 0 {
			if t.line, err = t.rows.ReadBytes('\n'); err != nil {
				return n, fmt.Errorf("%w before the end of the table", err)
			} else if string(t.line) == endOfTable {
				return n, io.EOF
			}
		}
		copied := copy(into[n:], t.line)
		n, t.line = n+copied, t.line[copied:]
	}
	return n, nil
}
