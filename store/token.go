package store

import (
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
)

// Token lets a program use the API. It belongs to no user, and lasts until it is revoked.
type Token struct {
	ID        int64
	Name      string
	Role      access.Role
	CreatedBy string
	CreatedAt time.Time
	// UsedAt is right to the minute.
	UsedAt *time.Time
}

const tokenColumns = `id, name, role, created_by, created_at, used_at`

var scanToken = pgx.RowToStructByPos[Token]

// CreateToken gives a token with its secret, which cannot be had again, or [scenario.Faults].
func (s *Store) CreateToken(ctx context.Context, name string, role access.Role) (token Token, secret string, err error) {
	if err := checkNameAndRole(name, role); err != nil {
		return token, "", err
	}
	secret = access.NewSecret("dp_")
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		token, err = queryOne(ctx, tx, "token", scanToken, `INSERT INTO tokens (name, role, digest, created_by) VALUES ($1, $2, $3, $4) RETURNING `+tokenColumns,
			strings.TrimSpace(name), role, access.Digest(secret), access.From(ctx).Name)
		if err != nil {
			return err
		}
		return audit(ctx, tx, 0, "Created the token “%s” as %s.", token.Name, role)
	})
	return token, secret, err
}

// Tokens lists the tokens, the oldest first.
func (s *Store) Tokens(ctx context.Context, page Page) ([]Token, error) {
	return queryAll(ctx, s.pool, scanToken, `SELECT `+tokenColumns+` FROM tokens ORDER BY id LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// RevokeToken takes effect with the token's next request.
func (s *Store) RevokeToken(ctx context.Context, id int64) (token Token, err error) {
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if token, err = queryOne(ctx, tx, "token", scanToken, `DELETE FROM tokens WHERE id = $1 RETURNING `+tokenColumns, id); err != nil {
			return err
		}
		return audit(ctx, tx, 0, "Revoked the token “%s”.", token.Name)
	})
	return token, err
}

// TokenActor gives the token that has a secret, as the one who acts.
func (s *Store) TokenActor(ctx context.Context, secret string) (access.Actor, error) {
	return queryOne(ctx, s.pool, "token", pgx.RowToStructByPos[access.Actor], `
		WITH used AS (UPDATE tokens SET used_at = now() WHERE digest = $1 AND (used_at IS NULL OR used_at < now() - interval '1 minute'))
		SELECT name || ' (token)', role, 0 FROM tokens WHERE digest = $1`, access.Digest(secret))
}
