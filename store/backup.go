package store

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/migrations"
)

const (
	backupFormat = "depotplan-backup-1"
	// endOfTable is the line that PostgreSQL's own dumps end a table with. No row looks like it.
	endOfTable = "\\.\n"
)

// Manifest is the first line of a backup. Each of its tables follows, in the text
// format of COPY. The whole is compressed with gzip.
type Manifest struct {
	Format string `json:"format"`
	// Schema is the version of the schema that the tables have.
	Schema int64         `json:"schema"`
	Tables []BackupTable `json:"tables"`
}

// BackupTable describes one table of a backup.
type BackupTable struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
	Rows    int64    `json:"rows"`
	// Counters holds the last value of each identity column, so that no id is used twice.
	Counters map[string]int64 `json:"counters,omitempty"`
}

func (t BackupTable) copyTarget() string {
	columns := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		columns[i] = pgx.Identifier{column}.Sanitize()
	}
	return pgx.Identifier{t.Name}.Sanitize() + " (" + strings.Join(columns, ", ") + ")"
}

// exactText makes every value's text read back as the same value, whatever the server's settings.
const exactText = `SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;
	SET LOCAL client_encoding = UTF8; SET LOCAL statement_timeout = 0`

// Backup writes all data as it is at one moment, while servers go on using it. It does
// not migrate the database first, so a new binary can save what an old one has left.
func Backup(ctx context.Context, address string, w io.Writer) (manifest Manifest, err error) {
	pool, err := connect(ctx, address)
	if err != nil {
		return manifest, err
	}
	defer pool.Close()
	err = pgx.BeginTxFunc(ctx, pool, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		if manifest, err = describe(ctx, tx); err != nil {
			return err
		}
		packed, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // That level exists.
		if err := json.NewEncoder(packed).Encode(manifest); err != nil {
			return err
		}
		for _, table := range manifest.Tables {
			if _, err := tx.Conn().PgConn().CopyTo(ctx, packed, `COPY `+table.copyTarget()+` TO STDOUT`); err != nil {
				return fmt.Errorf("copy %s: %w", table.Name, err)
			}
			if _, err := io.WriteString(packed, endOfTable); err != nil {
				return err
			}
		}
		return packed.Close()
	})
	return manifest, err
}

func describe(ctx context.Context, tx pgx.Tx) (manifest Manifest, err error) {
	if _, err := tx.Exec(ctx, exactText); err != nil {
		return manifest, err
	}
	manifest.Format = backupFormat
	if manifest.Schema, err = schemaVersion(ctx, tx); err != nil {
		return manifest, err
	} else if manifest.Schema == 0 {
		return manifest, errors.New("this database has no Depotplan data; check --data-dir or --database-url")
	}
	for _, name := range migrations.Tables(manifest.Schema) {
		table, err := queryOne(ctx, tx, "table", pgx.RowToStructByPos[BackupTable], `
			SELECT $1::text, array_agg(attname::text ORDER BY attnum), (SELECT count(*) FROM `+pgx.Identifier{name}.Sanitize()+`),
				jsonb_strip_nulls(jsonb_object_agg(attname, pg_sequence_last_value(pg_get_serial_sequence($1, attname))))
			FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped`, name)
		if err != nil {
			return manifest, err
		}
		manifest.Tables = append(manifest.Tables, table)
	}
	return manifest, nil
}
