package api

import (
	"context"
	"net/http"
	"time"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/store"
)

func (h *handlers) routeAccounts() {
	route(h, http.MethodGet, "/users", http.StatusOK, "List users", h.listUsers)
	route(h, http.MethodPost, "/users", http.StatusCreated, "Add a user", h.addUser)
	route(h, http.MethodPatch, "/users/{id}", http.StatusOK, "Change a user's role", h.setRole)
	route(h, http.MethodPost, "/users/{id}/reset", http.StatusOK, "Reset a user's password", h.resetPassword)
	route(h, http.MethodDelete, "/users/{id}", http.StatusNoContent, "Remove a user", h.removeUser)
	route(h, http.MethodGet, "/tokens", http.StatusOK, "List tokens", h.listTokens)
	route(h, http.MethodPost, "/tokens", http.StatusCreated, "Create a token", h.createToken)
	route(h, http.MethodDelete, "/tokens/{id}", http.StatusNoContent, "Revoke a token", h.revokeToken)
	route(h, http.MethodGet, "/audit", http.StatusOK, "List who changed what", h.listAudit)
}

type user struct {
	ID          int64       `json:"id"`
	Name        string      `json:"name"`
	Role        access.Role `json:"role"`
	HasPassword bool        `json:"has_password"`
	CreatedAt   time.Time   `json:"created_at"`
	SignedInAt  *time.Time  `json:"signed_in_at"`
	Link        string      `json:"link,omitempty" doc:"The path of the one-time link that sets the password. It is given once."`
}

func userWith(key string) func(store.User) user {
	return func(u store.User) user {
		wire := user{u.ID, u.Name, u.Role, u.HasPassword, u.CreatedAt, u.SignedInAt, ""}
		if key != "" {
			wire.Link = access.LinkPath(key)
		}
		return wire
	}
}

type nameAndRole struct {
	Name string      `json:"name"`
	Role access.Role `json:"role" enum:"admin,planner,viewer"`
}

type roleRequest struct {
	Target
	Body struct {
		Role access.Role `json:"role" enum:"admin,planner,viewer"`
	}
}

func (h *handlers) listUsers(ctx context.Context, in *Paging) (*answer[list[user]], error) {
	found, err := h.store.Users(ctx, in.page())
	return replyList(*in, found, err, userWith(""))
}

func (h *handlers) addUser(ctx context.Context, in *struct{ Body nameAndRole }) (*answer[user], error) {
	added, key, err := h.store.AddUser(ctx, in.Body.Name, in.Body.Role)
	return reply(added, err, userWith(key))
}

func (h *handlers) setRole(ctx context.Context, in *roleRequest) (*answer[user], error) {
	changed, err := h.store.SetRole(ctx, in.ID, in.Body.Role)
	return reply(changed, err, userWith(""))
}

func (h *handlers) resetPassword(ctx context.Context, in *Target) (*answer[user], error) {
	reset, key, err := h.store.ResetPassword(ctx, in.ID)
	return reply(reset, err, userWith(key))
}

func (h *handlers) removeUser(ctx context.Context, in *Target) (*struct{}, error) {
	_, err := h.store.RemoveUser(ctx, in.ID)
	return &struct{}{}, err
}

type token struct {
	ID        int64       `json:"id"`
	Name      string      `json:"name"`
	Role      access.Role `json:"role"`
	CreatedBy string      `json:"created_by"`
	CreatedAt time.Time   `json:"created_at"`
	UsedAt    *time.Time  `json:"used_at"`
	Token     string      `json:"token,omitempty" doc:"The secret. It is given once."`
}

func tokenWith(secret string) func(store.Token) token {
	return func(t store.Token) token {
		return token{t.ID, t.Name, t.Role, t.CreatedBy, t.CreatedAt, t.UsedAt, secret}
	}
}

func (h *handlers) listTokens(ctx context.Context, in *Paging) (*answer[list[token]], error) {
	found, err := h.store.Tokens(ctx, in.page())
	return replyList(*in, found, err, tokenWith(""))
}

func (h *handlers) createToken(ctx context.Context, in *struct{ Body nameAndRole }) (*answer[token], error) {
	created, secret, err := h.store.CreateToken(ctx, in.Body.Name, in.Body.Role)
	return reply(created, err, tokenWith(secret))
}

func (h *handlers) revokeToken(ctx context.Context, in *Target) (*struct{}, error) {
	_, err := h.store.RevokeToken(ctx, in.ID)
	return &struct{}{}, err
}

type auditEntry struct {
	ID          int64     `json:"id"`
	HappenedAt  time.Time `json:"at"`
	Actor       string    `json:"actor"`
	WorkspaceID *int64    `json:"workspace_id"`
	Workspace   string    `json:"workspace"`
	Summary     string    `json:"summary"`
}

type auditRequest struct {
	Paging
	Search string `query:"q"`
}

func (h *handlers) listAudit(ctx context.Context, in *auditRequest) (*answer[list[auditEntry]], error) {
	found, err := h.store.Audit(ctx, in.Search, in.page())
	return replyList(in.Paging, found, err, func(e store.AuditEntry) auditEntry { return auditEntry(e) })
}
