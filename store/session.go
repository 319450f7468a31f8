package store

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
)

// ErrWrongPassword does not tell whether the name or the password was wrong.
var ErrWrongPassword = errors.New("the name or the password is wrong")

// BusyError says that a limit has been reached, and that the request may work later.
type BusyError struct {
	Reason string
}

func (e *BusyError) Error() string { return e.Reason }

// How many wrong passwords are taken in a quarter of an hour. The last is high, so that
// a stranger cannot easily lock a user out.
const (
	triesAtNameFromAddress = 5
	triesFromAddress       = 30
	triesAtName            = 100
)

const liveSession = `used_at > now() - interval '7 days' AND sessions.created_at > now() - interval '30 days'`

// Try is one try at a password.
type Try struct {
	Name, Password string
	// Address is where it comes from.
	Address string
}

func nameDigest(name string) []byte { return access.Digest(strings.ToLower(strings.TrimSpace(name))) }

// countTry records a try before it is checked, so that many at once are limited too.
func (s *Store) countTry(ctx context.Context, try Try) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `LOCK password_tries IN EXCLUSIVE MODE; DELETE FROM password_tries WHERE tried_at < now() - interval '15 minutes'`); err != nil {
			return err
		}
		tag, err := tx.Exec(ctx, `
			INSERT INTO password_tries (name_digest, address) SELECT $1, $2 FROM password_tries
			HAVING count(*) FILTER (WHERE name_digest = $1 AND address = $2) < $3
				AND count(*) FILTER (WHERE address = $2) < $4 AND count(*) FILTER (WHERE name_digest = $1) < $5`,
			nameDigest(try.Name), try.Address, triesAtNameFromAddress, triesFromAddress, triesAtName)
		if err == nil && tag.RowsAffected() == 0 {
			return &BusyError{"there have been too many wrong passwords; wait 15 minutes, or have an administrator reset yours"}
		}
		return err
	})
}

// checkPassword gives the user, and the hash that the password has matched.
func (s *Store) checkPassword(ctx context.Context, try Try) (user User, hash string, err error) {
	if err := s.countTry(ctx, try); err != nil {
		return user, "", err
	}
	if user, err = s.UserNamed(ctx, try.Name); err == nil {
		hash, err = queryOne(ctx, s.pool, "user", pgx.RowTo[string], `SELECT password FROM users WHERE id = $1`, user.ID)
	}
	if unlessGone(err) != nil {
		return user, "", err
	}
	if matches, err := access.PasswordMatches(ctx, try.Password, hash); err != nil {
		return user, "", err
	} else if !matches {
		return user, "", ErrWrongPassword
	}
	_, err = s.pool.Exec(ctx, `DELETE FROM password_tries WHERE name_digest = $1 AND address = $2`, nameDigest(try.Name), try.Address)
	return user, hash, err
}

// SignIn gives the secret of a new session, [ErrWrongPassword] or a [BusyError].
func (s *Store) SignIn(ctx context.Context, try Try) (session string, err error) {
	user, hash, err := s.checkPassword(ctx, try)
	if err != nil {
		return "", err
	}
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if session, err = newSession(ctx, tx, user.ID, hash); err != nil {
			return err
		}
		return audit(access.As(ctx, user.Actor()), tx, 0, "Signed in from %s.", try.Address)
	})
	return session, err
}

// newSession fails if the password has changed since it was checked.
func newSession(ctx context.Context, tx pgx.Tx, userID int64, hash string) (secret string, err error) {
	secret = access.NewSecret("")
	tag, err := tx.Exec(ctx, `
		WITH expired AS (DELETE FROM sessions WHERE user_id = $2 AND NOT (`+liveSession+`)),
			known AS (UPDATE users SET signed_in_at = now() WHERE id = $2 AND password = $3 RETURNING id)
		INSERT INTO sessions (digest, user_id) SELECT $1, id FROM known`, access.Digest(secret), userID, hash)
	if err == nil && tag.RowsAffected() == 0 {
		err = ErrWrongPassword
	}
	return secret, err
}

// SessionActor gives the user of a session. A session ends after a week unused, and after 30 days.
func (s *Store) SessionActor(ctx context.Context, secret string) (access.Actor, error) {
	return queryOne(ctx, s.pool, "session", pgx.RowToStructByPos[access.Actor], `
		WITH used AS (UPDATE sessions SET used_at = now() WHERE digest = $1 AND used_at < now() - interval '1 hour' AND `+liveSession+`)
		SELECT name, role, id FROM sessions JOIN users ON id = user_id WHERE digest = $1 AND `+liveSession, access.Digest(secret))
}

// SignOut ends one session.
func (s *Store) SignOut(ctx context.Context, secret string) error {
	_, err := s.pool.Exec(ctx, `DELETE FROM sessions WHERE digest = $1`, access.Digest(secret))
	return err
}
