-- +goose Up
CREATE TABLE scenarios (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    name         text NOT NULL CHECK (name <> ''),
    settings     jsonb NOT NULL,
    last_version integer NOT NULL DEFAULT 0,
    created_at   timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX scenarios_workspace ON scenarios (workspace_id);

-- A planner.Problem, stored once for each SHA-256 of its JSON. The type is json
-- rather than jsonb so that the hashed bytes are the stored bytes.
CREATE TABLE inputs (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    hash         bytea NOT NULL,
    problem      json NOT NULL,
    UNIQUE (workspace_id, hash)
);

CREATE TABLE runs (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    scenario_id bigint NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    inputs_id   bigint NOT NULL REFERENCES inputs DEFERRABLE INITIALLY DEFERRED,
    settings    jsonb NOT NULL,
    units       jsonb NOT NULL,
    state       text NOT NULL DEFAULT 'queued'
                CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    -- Counts the claims by workers. Only the latest claim may write.
    attempt     integer NOT NULL DEFAULT 0,
    stage       text NOT NULL DEFAULT '',
    progress    double precision NOT NULL DEFAULT 0,
    best_cost   double precision NOT NULL DEFAULT 0,
    failure     text NOT NULL DEFAULT '',
    created_at  timestamptz NOT NULL DEFAULT now(),
    started_at  timestamptz,
    reported_at timestamptz,
    finished_at timestamptz
);
CREATE INDEX runs_scenario ON runs (scenario_id, id);
CREATE INDEX runs_inputs ON runs (inputs_id);

CREATE TABLE plans (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    scenario_id bigint NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    version     integer NOT NULL,
    run_id      bigint NOT NULL UNIQUE REFERENCES runs DEFERRABLE INITIALLY DEFERRED,
    inputs_id   bigint NOT NULL REFERENCES inputs DEFERRABLE INITIALLY DEFERRED,
    settings    jsonb NOT NULL,
    units       jsonb NOT NULL,
    -- Headline figures, so that a list of versions need not read each result.
    total_cost  double precision NOT NULL,
    distance    double precision NOT NULL,
    open_sites  integer NOT NULL,
    tours       integer NOT NULL,
    feasible    boolean NOT NULL,
    result      json NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT now(),
    UNIQUE (scenario_id, version)
);
CREATE INDEX plans_inputs ON plans (inputs_id);

-- +goose StatementBegin
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% are immutable', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END
$$;
-- +goose StatementEnd

CREATE TRIGGER immutable BEFORE UPDATE ON inputs FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE ON plans FOR EACH ROW EXECUTE FUNCTION refuse_change();

-- A plan goes only with its scenario: a cascade runs inside a trigger.
CREATE TRIGGER kept BEFORE DELETE ON plans FOR EACH ROW
    WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION refuse_change();
