-- +goose Up
-- A roads.Table, stored once for each SHA-256 of its content. It lives for as
-- long as a matrix, a plan or an unfinished run refers to it.
CREATE TABLE distance_tables (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id  bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    hash          bytea NOT NULL,
    labels        text[] NOT NULL,
    distance_unit text NOT NULL,
    -- Empty if the table has no durations.
    duration_unit text NOT NULL,
    UNIQUE (workspace_id, hash)
);

-- The ways from one label, as little-endian 32-bit floats.
CREATE TABLE distance_rows (
    table_id  bigint NOT NULL REFERENCES distance_tables ON DELETE CASCADE,
    ordinal   integer NOT NULL,
    distances bytea NOT NULL,
    durations bytea,
    PRIMARY KEY (table_id, ordinal)
);
-- Floats hardly compress, and trying takes time.
ALTER TABLE distance_rows ALTER distances SET STORAGE EXTERNAL, ALTER durations SET STORAGE EXTERNAL;

CREATE TRIGGER immutable BEFORE UPDATE ON distance_tables FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE ON distance_rows FOR EACH ROW EXECUTE FUNCTION refuse_change();

-- An uploaded table, under the name by which scenarios choose it.
CREATE TABLE matrices (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    name         text NOT NULL CHECK (name <> ''),
    table_id     bigint NOT NULL REFERENCES distance_tables DEFERRABLE INITIALLY DEFERRED,
    notes        text[],
    uploaded_at  timestamptz NOT NULL DEFAULT now(),
    UNIQUE (workspace_id, name)
);
CREATE INDEX matrices_table ON matrices (table_id);

-- The answers of OSRM servers, each as it came: a roads.Block.
CREATE TABLE road_blocks (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    server       text NOT NULL,
    sources      text[] NOT NULL,
    destinations text[] NOT NULL,
    off_road     bytea NOT NULL,
    distances    bytea NOT NULL,
    durations    bytea NOT NULL,
    fetched_at   timestamptz NOT NULL DEFAULT now()
);
ALTER TABLE road_blocks ALTER distances SET STORAGE EXTERNAL, ALTER durations SET STORAGE EXTERNAL;
CREATE INDEX road_blocks_workspace ON road_blocks (workspace_id, server, id);

-- table_rows holds the table's row for each site and then each client of the inputs.
ALTER TABLE runs
    ADD table_id   bigint REFERENCES distance_tables ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED,
    ADD table_rows integer[];
CREATE INDEX runs_table ON runs (table_id);

-- paths holds each tour's way along the roads, as pairs of little-endian 32-bit
-- millionths of a degree.
ALTER TABLE plans
    ADD table_id   bigint REFERENCES distance_tables DEFERRABLE INITIALLY DEFERRED,
    ADD table_rows integer[],
    ADD paths      bytea[];
CREATE INDEX plans_table ON plans (table_id);
