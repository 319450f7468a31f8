-- +goose Up
-- The time by which schedules fire, the same for every server. Tests replace the
-- function to see the clocks change.
CREATE FUNCTION schedule_time() RETURNS timestamptz LANGUAGE sql RETURN clock_timestamp();

CREATE TABLE schedules (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    scenario_id    bigint NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    cron           text NOT NULL,
    time_zone      text NOT NULL,
    -- Null while the schedule is paused.
    next_at        timestamptz,
    skip_unchanged boolean NOT NULL,
    -- 0 keeps every version.
    keep_last      integer NOT NULL CHECK (keep_last >= 0),
    webhook_url    text NOT NULL DEFAULT '',
    webhook_secret text NOT NULL DEFAULT '',
    created_at     timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX schedules_scenario ON schedules (scenario_id);
CREATE INDEX schedules_due ON schedules (next_at);

-- job_id is River's job for the run, or null while it waits behind another run of
-- its scenario. checkpoint holds the best tours so far, and spent the time that they took.
ALTER TABLE runs
    ADD schedule_id bigint REFERENCES schedules ON DELETE SET NULL,
    ADD scheduled   boolean NOT NULL DEFAULT false,
    ADD job_id      bigint,
    ADD crashes     integer NOT NULL DEFAULT 0,
    ADD stopping    boolean NOT NULL DEFAULT false,
    ADD overloaded  boolean NOT NULL DEFAULT false,
    ADD trail       jsonb,
    ADD checkpoint  json,
    ADD spent       interval NOT NULL DEFAULT '0';
CREATE INDEX runs_active ON runs (scenario_id, id) WHERE state IN ('queued', 'running');
CREATE INDEX runs_schedule ON runs (schedule_id);

-- A schedule drops an old version by deleting its run.
ALTER TABLE plans
    DROP CONSTRAINT plans_run_id_fkey,
    ADD FOREIGN KEY (run_id) REFERENCES runs ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;

-- Each time that a schedule came due or was run by hand. It outlives its plan.
CREATE TABLE firings (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    schedule_id   bigint NOT NULL REFERENCES schedules ON DELETE CASCADE,
    cause         text NOT NULL CHECK (cause IN ('due', 'catch_up', 'by_hand')),
    due_at        timestamptz NOT NULL,
    fired_at      timestamptz NOT NULL DEFAULT schedule_time(),
    run_id        bigint REFERENCES runs ON DELETE SET NULL,
    outcome       text NOT NULL CHECK (outcome IN ('pending', 'done', 'failed', 'cancelled', 'skipped')),
    reason        text NOT NULL DEFAULT '',
    version       integer NOT NULL DEFAULT 0,
    total_cost    double precision NOT NULL DEFAULT 0,
    -- Empty with no webhook, and else pending, delivered or failed.
    webhook       text NOT NULL DEFAULT '',
    webhook_error text NOT NULL DEFAULT ''
);
CREATE INDEX firings_schedule ON firings (schedule_id, id);
CREATE INDEX firings_run ON firings (run_id);
CREATE INDEX firings_pending ON firings (id) WHERE outcome = 'pending';
