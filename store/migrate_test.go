package store

import (
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/testdb"
)

func TestProcessesThatStartTogetherMigrateOnce(t *testing.T) {
	t.Parallel()
	address := testdb.New(t)
	var starting sync.WaitGroup
	for range 3 {
		starting.Go(func() {
			db, err := Open(t.Context(), address)
			if err != nil {
				t.Error(err)
				return
			}
			db.Close()
		})
	}
	starting.Wait()
}

func TestMissingPostGISIsExplained(t *testing.T) {
	t.Parallel()
	ctx, address := t.Context(), testdb.New(t)
	conn, err := pgx.Connect(ctx, address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close(ctx)

	// The server answers for a PostGIS that is not installed as for any extension.
	_, err = conn.Exec(ctx, `CREATE EXTENSION not_installed`)
	if explained := explainPostGIS(err); !strings.Contains(explained.Error(), "PostGIS is not installed on the database server") {
		t.Errorf("not installed: %v", explained)
	}

	if _, err := conn.Exec(ctx, `DROP EXTENSION postgis; CREATE ROLE ordinary`); err != nil {
		t.Fatal(err)
	}
	asOrdinary, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	query := asOrdinary.Query()
	query.Set("role", "ordinary")
	asOrdinary.RawQuery = query.Encode()
	if _, err := Open(ctx, asOrdinary.String()); err == nil || !strings.Contains(err.Error(), "have a superuser run CREATE EXTENSION postgis") {
		t.Errorf("not enabled: %v", err)
	}
}
