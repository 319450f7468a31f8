-- +goose Up
CREATE TABLE workspaces (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name        text NOT NULL CHECK (name <> ''),
    description text NOT NULL DEFAULT '',
    coordinates text NOT NULL CHECK (coordinates IN ('geographic', 'planar')),
    unit        text NOT NULL DEFAULT '',
    currency    text NOT NULL DEFAULT '',
    created_at  timestamptz NOT NULL DEFAULT now()
);

-- A location has SRID 4326 in a geographic workspace and 0 in a planar one.
-- The ordinal keeps rows in the order in which they were first imported.
CREATE TABLE clients (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    id           text COLLATE "C" NOT NULL CHECK (id <> ''),
    ordinal      bigint GENERATED ALWAYS AS IDENTITY,
    name         text NOT NULL,
    location     geometry(Point) NOT NULL,
    demand       numeric(19, 6) NOT NULL CHECK (demand >= 0),
    PRIMARY KEY (workspace_id, id)
);
CREATE INDEX clients_location ON clients USING gist (location);
CREATE INDEX clients_order ON clients (workspace_id, ordinal);

CREATE TABLE sites (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    id           text COLLATE "C" NOT NULL CHECK (id <> ''),
    ordinal      bigint GENERATED ALWAYS AS IDENTITY,
    name         text NOT NULL,
    location     geometry(Point) NOT NULL,
    capacity     numeric(19, 6) NOT NULL CHECK (capacity >= 0),
    fixed_cost   double precision NOT NULL CHECK (fixed_cost >= 0),
    PRIMARY KEY (workspace_id, id)
);
CREATE INDEX sites_location ON sites USING gist (location);
CREATE INDEX sites_order ON sites (workspace_id, ordinal);

-- A colour outlives its site, so that old plans keep their look.
CREATE TABLE site_colours (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    site_id      text COLLATE "C" NOT NULL,
    colour       smallint NOT NULL,
    PRIMARY KEY (workspace_id, site_id)
);

-- Things that happen once in the life of a database, such as loading the demo.
CREATE TABLE milestones (
    name       text PRIMARY KEY,
    reached_at timestamptz NOT NULL DEFAULT now()
);
