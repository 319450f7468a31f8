-- +goose Up
-- A pin has no foreign key: clients may be imported before their sites.
-- extra holds the user's own columns as [{"column", "value"}], or null for none.
ALTER TABLE clients
    ADD pinned_to text COLLATE "C" NOT NULL DEFAULT '',
    ADD extra     jsonb;

ALTER TABLE sites
    ADD handling_cost double precision NOT NULL DEFAULT 0 CHECK (handling_cost >= 0),
    ADD state         text NOT NULL DEFAULT '' CHECK (state IN ('', 'must_open', 'excluded')),
    ADD extra         jsonb;

-- A file that waits in the preview. It is here so that any server can go on with it.
CREATE TABLE uploads (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    name         text NOT NULL,
    content      bytea NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now()
);
-- Compressing a file takes longer than all else in its short life.
ALTER TABLE uploads ALTER content SET STORAGE EXTERNAL;
