// Package access says who is acting and what they may do, and hashes their secrets.
package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"slices"
)

// Role is what a user or a token may do, in every workspace.
type Role string

// Each role may do all that the one before it may.
const (
	// Viewer reads and exports.
	Viewer Role = "viewer"
	// Planner also changes data, and plans.
	Planner Role = "planner"
	// Admin also manages users, tokens and webhooks, and reads the audit list and metrics.
	Admin Role = "admin"
)

// Roles lists every role, the weakest first.
func Roles() []Role { return []Role{Viewer, Planner, Admin} }

// Covers says whether the role may do what another may.
func (r Role) Covers(other Role) bool {
	return r != "" && slices.Index(Roles(), r) >= slices.Index(Roles(), other)
}

// Actor is whoever is behind a request or a command.
type Actor struct {
	Name string
	Role Role
	// UserID is zero for a token, and for the program itself.
	UserID int64
}

type actorKey struct{}

// As gives a context whose changes are put down to an actor.
func As(ctx context.Context, actor Actor) context.Context {
	return context.WithValue(ctx, actorKey{}, actor)
}

// From gives the actor, who has no name and no role if there is none.
func From(ctx context.Context) Actor {
	actor, _ := ctx.Value(actorKey{}).(Actor)
	return actor
}

// NewSecret makes a token, a session's secret or the key of a link: 130 random bits.
func NewSecret(prefix string) string { return prefix + rand.Text() }

// Digest is what is stored of a secret. Secrets are too random to need a slow hash.
func Digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// LinkPath is the path of the one-time link with that key.
func LinkPath(key string) string { return "/welcome?key=" + key }
