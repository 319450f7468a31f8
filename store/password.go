package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/scenario"
)

// A link with no user is void once there is an administrator.
const liveLink = `digest = $1 AND expires_at > now() AND (user_id IS NOT NULL OR NOT EXISTS (SELECT FROM users WHERE role = 'admin' AND password <> ''))`

func newLink(ctx context.Context, db querier, userID *int64) (key string, err error) {
	key = access.NewSecret("")
	_, err = db.Exec(ctx, `WITH expired AS (DELETE FROM links WHERE expires_at < now())
		INSERT INTO links (digest, user_id, expires_at) VALUES ($1, $2, now() + interval '3 days')`, access.Digest(key), userID)
	return key, err
}

// SetupLink gives the key of a link that creates the first administrator, or "" if
// there is one who can sign in.
func (s *Store) SetupLink(ctx context.Context) (key string, err error) {
	if has, err := hasAdministrator(ctx, s.pool); has || err != nil {
		return "", err
	}
	return newLink(ctx, s.pool, nil)
}

// LinkUser tells whose password a link sets. That is nobody yet, for the link that
// creates the first administrator. A used or expired link gives [ErrNotFound].
func (s *Store) LinkUser(ctx context.Context, key string) (name string, err error) {
	return queryOne(ctx, s.pool, "link", pgx.RowTo[string], `SELECT coalesce((SELECT name FROM users WHERE id = user_id), '') FROM links WHERE `+liveLink, access.Digest(key))
}

func hashNew(ctx context.Context, password string) (string, error) {
	if fault := access.PasswordFault(password); fault != "" {
		return "", scenario.Faults{"password": fault}
	}
	return access.HashPassword(ctx, password)
}

// FollowLink uses a link up, sets the password and gives the secret of a new session.
// The name is for the first administrator alone.
func (s *Store) FollowLink(ctx context.Context, key, name, password string) (session string, err error) {
	if _, err := s.LinkUser(ctx, key); err != nil {
		return "", err
	}
	hash, err := hashNew(ctx, password)
	if err != nil {
		return "", err
	}
	err = s.inAccounts(ctx, func(tx pgx.Tx) error {
		userID, err := queryOne(ctx, tx, "link", pgx.RowTo[*int64], `DELETE FROM links WHERE `+liveLink+` RETURNING user_id`, access.Digest(key))
		if err != nil {
			return err
		}
		summary := "Set their password."
		if userID == nil {
			first, err := insertUser(ctx, tx, name, access.Admin)
			if err != nil {
				return err
			}
			userID, summary = &first.ID, "Became the first administrator."
		}
		session, err = setPassword(ctx, tx, *userID, hash, summary)
		return err
	})
	return session, err
}

// setPassword gives the secret of the user's only session.
func setPassword(ctx context.Context, tx pgx.Tx, userID int64, hash, summary string) (session string, err error) {
	user, err := replacePassword(ctx, tx, userID, hash)
	if err != nil {
		return "", err
	}
	// An earlier start may have printed a link that was never followed.
	if _, err := tx.Exec(ctx, `DELETE FROM links WHERE user_id IS NULL AND $1`, user.Role == access.Admin); err != nil {
		return "", err
	}
	if err := audit(access.As(ctx, user.Actor()), tx, 0, "%s", summary); err != nil {
		return "", err
	}
	return newSession(ctx, tx, user.ID, hash)
}

// replacePassword ends the user's sessions and links, and forgives their wrong tries.
func replacePassword(ctx context.Context, tx pgx.Tx, userID int64, hash string) (User, error) {
	user, err := queryOne(ctx, tx, "user", scanUser, `
		WITH ended AS (DELETE FROM sessions WHERE user_id = $1), void AS (DELETE FROM links WHERE user_id = $1)
		UPDATE users SET password = $2 WHERE id = $1 RETURNING `+userColumns, userID, hash)
	if err == nil {
		_, err = tx.Exec(ctx, `DELETE FROM password_tries WHERE name_digest = $1`, nameDigest(user.Name))
	}
	return user, err
}

// ResetPassword takes a user's password away, and gives the key of a link to set a new one.
func (s *Store) ResetPassword(ctx context.Context, userID int64) (user User, key string, err error) {
	err = s.inAccounts(ctx, func(tx pgx.Tx) error {
		if user, err = replacePassword(ctx, tx, userID, ""); err != nil {
			return err
		}
		if key, err = newLink(ctx, tx, &userID); err != nil {
			return err
		}
		return audit(ctx, tx, 0, "Reset the password of “%s”.", user.Name)
	})
	return user, key, err
}

// ChangePassword is for a user who knows their password. It ends all their sessions,
// and gives the secret of a new one.
func (s *Store) ChangePassword(ctx context.Context, try Try, password string) (session string, err error) {
	user, before, err := s.checkPassword(ctx, try)
	if errors.Is(err, ErrWrongPassword) {
		return "", scenario.Faults{"current": "That is not your password."}
	} else if err != nil {
		return "", err
	}
	hash, err := hashNew(ctx, password)
	if err != nil {
		return "", err
	}
	err = s.inAccounts(ctx, func(tx pgx.Tx) error {
		// A reset in the meantime wins.
		if _, err := queryOne(ctx, tx, "user", pgx.RowTo[int64], `SELECT id FROM users WHERE id = $1 AND password = $2`, user.ID, before); err != nil {
			return err
		}
		session, err = setPassword(ctx, tx, user.ID, hash, "Changed their password.")
		return err
	})
	return session, err
}
