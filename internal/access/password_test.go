package access_test

import (
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/access"
)

func TestAPasswordMatchesItsOwnSaltedHashAlone(t *testing.T) {
	hash, _ := access.HashPassword(t.Context(), "caf\u00e9 au lait")
	if again, _ := access.HashPassword(t.Context(), "caf\u00e9 au lait"); again == hash || !strings.HasPrefix(hash, "$argon2id$v=19$m=65536,t=3,p=4$") {
		t.Errorf("hashes %s and %s", hash, again)
	}
	for _, c := range []struct {
		password, hash string
		want           bool
	}{{"cafe\u0301 au lait", hash, true}, {"cafe au lait", hash, false}, {"", "", false}} {
		if got, err := access.PasswordMatches(t.Context(), c.password, c.hash); got != c.want || err != nil {
			t.Errorf("%q gives %v, %v", c.password, got, err)
		}
	}
}
