package store

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/scenario"
)

// User is a person who can sign in.
type User struct {
	ID   int64
	Name string
	Role access.Role
	// HasPassword is false until they have followed their link.
	HasPassword bool
	CreatedAt   time.Time
	SignedInAt  *time.Time
}

// Actor gives the user as the one who acts.
func (u User) Actor() access.Actor { return access.Actor{Name: u.Name, Role: u.Role, UserID: u.ID} }

const userColumns = `id, name, role, password <> '', created_at, signed_in_at`

var scanUser = pgx.RowToStructByPos[User]

func checkNameAndRole(name string, role access.Role) error {
	faults := scenario.Faults{}
	faults.CheckName("name", name)
	if !slices.Contains(access.Roles(), role) {
		faults.Add("role", "Choose admin, planner or viewer.")
	}
	return faults.Err()
}

// inAccounts runs a transaction that no other change to the users overlaps.
func (s *Store) inAccounts(ctx context.Context, work func(pgx.Tx) error) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `LOCK users IN SHARE ROW EXCLUSIVE MODE`); err != nil {
			return err
		}
		return work(tx)
	})
}

// Users lists the users by name.
func (s *Store) Users(ctx context.Context, page Page) ([]User, error) {
	return queryAll(ctx, s.pool, scanUser, `SELECT `+userColumns+` FROM users ORDER BY lower(name) LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// UserNamed finds a user by name, without regard to case.
func (s *Store) UserNamed(ctx context.Context, name string) (User, error) {
	return queryOne(ctx, s.pool, "user", scanUser, `SELECT `+userColumns+` FROM users WHERE lower(name) = lower($1)`, storable(strings.TrimSpace(name)))
}

// AddUser gives the key of the link by which the new user sets a password, or [scenario.Faults].
func (s *Store) AddUser(ctx context.Context, name string, role access.Role) (user User, key string, err error) {
	err = s.inAccounts(ctx, func(tx pgx.Tx) error {
		if user, err = insertUser(ctx, tx, name, role); err != nil {
			return err
		}
		if key, err = newLink(ctx, tx, &user.ID); err != nil {
			return err
		}
		return audit(ctx, tx, 0, "Added the user “%s” as %s.", user.Name, role)
	})
	return user, key, err
}

func insertUser(ctx context.Context, tx pgx.Tx, name string, role access.Role) (User, error) {
	if err := checkNameAndRole(name, role); err != nil {
		return User{}, err
	}
	user, err := queryOne(ctx, tx, "user", scanUser,
		`INSERT INTO users (name, role) VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING `+userColumns, strings.TrimSpace(name), role)
	if errors.Is(err, ErrNotFound) {
		err = scenario.Faults{"name": "There is already a user of this name."}
	}
	return user, err
}

// changeUser runs a statement on one user, unless it would leave no administrator.
func (s *Store) changeUser(ctx context.Context, summary, statement string, args ...any) (user User, err error) {
	err = s.inAccounts(ctx, func(tx pgx.Tx) error {
		before, err := hasAdministrator(ctx, tx)
		if err != nil {
			return err
		}
		if user, err = queryOne(ctx, tx, "user", scanUser, statement+` RETURNING `+userColumns, args...); err != nil {
			return err
		}
		if after, err := hasAdministrator(ctx, tx); err != nil {
			return err
		} else if before && !after {
			return &ConflictError{"this is the last administrator who can sign in; make another one first"}
		}
		return audit(ctx, tx, 0, summary, user.Name)
	})
	return user, err
}

// HasAdministrator says whether there is one who can sign in.
func (s *Store) HasAdministrator(ctx context.Context) (bool, error) {
	return hasAdministrator(ctx, s.pool)
}

func hasAdministrator(ctx context.Context, db querier) (bool, error) {
	return queryOne(ctx, db, "user", pgx.RowTo[bool], `SELECT EXISTS (SELECT FROM users WHERE role = 'admin' AND password <> '')`)
}

// SetRole takes effect with the user's next request.
func (s *Store) SetRole(ctx context.Context, id int64, role access.Role) (User, error) {
	if err := checkNameAndRole("user", role); err != nil {
		return User{}, err
	}
	return s.changeUser(ctx, "Gave “%s” the role "+string(role)+".", `UPDATE users SET role = $2 WHERE id = $1`, id, role)
}

// RemoveUser also ends their sessions.
func (s *Store) RemoveUser(ctx context.Context, id int64) (User, error) {
	return s.changeUser(ctx, "Removed the user “%s”.", `DELETE FROM users WHERE id = $1`, id)
}
