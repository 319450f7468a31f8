-- +goose Up
-- password is an Argon2id hash, or empty until the user has followed their link.
CREATE TABLE users (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name         text NOT NULL CHECK (name <> ''),
    role         text NOT NULL CHECK (role IN ('admin', 'planner', 'viewer')),
    password     text NOT NULL DEFAULT '',
    created_at   timestamptz NOT NULL DEFAULT now(),
    signed_in_at timestamptz
);
CREATE UNIQUE INDEX users_name ON users (lower(name));

-- Each digest below is the SHA-256 of a secret that is stored nowhere.
CREATE TABLE sessions (
    digest     bytea PRIMARY KEY,
    user_id    bigint NOT NULL REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL DEFAULT now(),
    used_at    timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX sessions_user ON sessions (user_id);

CREATE TABLE tokens (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text NOT NULL CHECK (name <> ''),
    role       text NOT NULL CHECK (role IN ('admin', 'planner', 'viewer')),
    digest     bytea NOT NULL UNIQUE,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    used_at    timestamptz
);

-- A one-time link sets a user's password. One with no user creates the first administrator.
CREATE TABLE links (
    digest     bytea PRIMARY KEY,
    user_id    bigint REFERENCES users ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);

-- Recent tries at a password that have not succeeded. What was typed as a name may be
-- a password, so it is kept as a digest too.
CREATE TABLE password_tries (
    name_digest bytea NOT NULL,
    address     text NOT NULL,
    tried_at    timestamptz NOT NULL DEFAULT now()
);

-- It names things in words, so that it outlives them.
CREATE TABLE audit (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    happened_at  timestamptz NOT NULL DEFAULT now(),
    actor        text NOT NULL,
    workspace_id bigint,
    workspace    text NOT NULL,
    summary      text NOT NULL
);
