package testdb

import (
	"strings"
	"testing"
)

func TestMain(m *testing.M) { Main(m) }

func TestEachDatabaseIsSeparateAndHasPostGIS(t *testing.T) {
	for _, address := range []string{New(t), New(t)} {
		if err := execute(address, "CREATE TABLE places (at geography(Point))"); err != nil {
			t.Fatal(err)
		}
	}
}

func TestDatabaseIsDroppedWhenItsTestEnds(t *testing.T) {
	var address string
	t.Run("user", func(t *testing.T) { address = New(t) })
	if err := execute(address, "SELECT 1"); err == nil || !strings.Contains(err.Error(), "does not exist") {
		t.Fatalf("connecting afterwards gave %v", err)
	}
}
