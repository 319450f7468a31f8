package access

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

const (
	minPassword = 10
	maxPassword = 500
)

// effort is the second choice of RFC 9106. A hash states its own, so this can rise.
var effort = parameters{memory: 64 << 10, passes: 3, lanes: 4}

// hashing bounds the memory that a flood of sign-ins can take.
var hashing = make(chan struct{}, 2)

type parameters struct {
	memory, passes uint32
	lanes          uint8
}

const hashFormat = "$argon2id$v=19$m=%d,t=%d,p=%d$%s"

// key reads the password as NFKC, since keyboards differ in how they compose accents.
func (p parameters) key(ctx context.Context, password string, salt []byte) ([]byte, error) {
	select {
	case hashing <- struct{}{}:
		defer func() { <-hashing }()
		return argon2.IDKey([]byte(norm.NFKC.String(password)), salt, p.passes, p.memory, p.lanes, 32), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// PasswordFault says what is wrong with a new password, or gives "".
func PasswordFault(password string) string {
	if length := utf8.RuneCountInString(password); length < minPassword || length > maxPassword {
		return fmt.Sprintf("Use from %d to %d characters. A few unrelated words work well.", minPassword, maxPassword)
	}
	return ""
}

// HashPassword gives an Argon2id hash in the PHC string format.
func HashPassword(ctx context.Context, password string) (string, error) {
	salt := make([]byte, 16)
	rand.Read(salt)
	key, err := effort.key(ctx, password, salt)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashFormat, effort.memory, effort.passes, effort.lanes, encode(salt)+"$"+encode(key)), err
}

// PasswordMatches takes as long with no hash as with one, so that its time does not
// tell whether a user exists.
func PasswordMatches(ctx context.Context, password, hash string) (bool, error) {
	var stated parameters
	var rest string
	if _, err := fmt.Sscanf(hash, hashFormat, &stated.memory, &stated.passes, &stated.lanes, &rest); err != nil {
		stated, rest = effort, ""
	}
	saltText, keyText, _ := strings.Cut(rest, "$")
	salt, _ := base64.RawStdEncoding.DecodeString(saltText) // What cannot be read does not match.
	key, err := stated.key(ctx, password, salt)
	return err == nil && subtle.ConstantTimeCompare([]byte(base64.RawStdEncoding.EncodeToString(key)), []byte(keyText)) == 1, err
}
