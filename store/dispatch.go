package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

const (
	// Silence is how long a run may go without a report before its worker counts as dead.
	Silence = 15 * time.Second
	// MaxCrashes is how many workers a run may lose before it fails.
	MaxCrashes = 3
)

// Courier takes work to the job queue, inside the transaction that records it.
type Courier interface {
	// Solve queues a run, and gives the id of its job.
	Solve(ctx context.Context, tx pgx.Tx, runID int64, ofStudy bool) (jobID int64, err error)
	// Forget drops the job of a worker that has died.
	Forget(ctx context.Context, tx pgx.Tx, jobID int64) error
	// Announce queues the call of a firing's webhook.
	Announce(ctx context.Context, tx pgx.Tx, firingID int64) error
}

// Dispatch gives a job to each waiting run whose scenario has no earlier run to finish.
func (s *Store) Dispatch(ctx context.Context, courier Courier) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error { return dispatch(ctx, tx, courier, nil) })
}

// dispatch looks at one run, or with nil at all.
func dispatch(ctx context.Context, tx pgx.Tx, courier Courier, runID *int64) error {
	type waiting struct {
		ID      int64
		OfStudy bool
	}
	runs, err := queryAll(ctx, tx, pgx.RowToStructByPos[waiting], `
		SELECT id, (SELECT study_id IS NOT NULL FROM scenarios WHERE id = scenario_id) FROM runs r
		WHERE state = 'queued' AND job_id IS NULL AND id = coalesce($1, id)
		AND NOT EXISTS (SELECT FROM runs WHERE scenario_id = r.scenario_id AND id < r.id AND state IN ('queued', 'running'))
		ORDER BY id FOR NO KEY UPDATE SKIP LOCKED`, runID)
	if err != nil {
		return err
	}
	for _, run := range runs {
		jobID, err := courier.Solve(ctx, tx, run.ID, run.OfStudy)
		if err != nil {
			return err
		}
		if _, err := tx.Exec(ctx, `UPDATE runs SET job_id = $2 WHERE id = $1`, run.ID, jobID); err != nil {
			return err
		}
	}
	return nil
}

// Rescued is a run that has lost its worker.
type Rescued struct {
	RunID  int64
	JobID  *int64
	Failed bool
}

// Rescue hands back the runs whose worker has fallen silent, and those whose job was
// taken but never begun. A run that has lost [MaxCrashes] workers fails. After a
// restart of the database, workers first get time to report again.
func (s *Store) Rescue(ctx context.Context, courier Courier) (rescued []Rescued, err error) {
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		rescued, err = queryAll(ctx, tx, pgx.RowToStructByPos[Rescued], `
			WITH lost AS (
				SELECT id, job_id, crashes + (state = 'running')::int AS crashes FROM runs r
				WHERE pg_postmaster_start_time() < now() - $1::interval AND (
					state = 'running' AND reported_at < now() - $1::interval
					OR state = 'queued' AND job_id IS NOT NULL AND NOT EXISTS (
						SELECT FROM river_job WHERE id = r.job_id AND finalized_at IS NULL AND (state <> 'running' OR attempted_at > now() - $1::interval)))
				FOR NO KEY UPDATE SKIP LOCKED)
			UPDATE runs SET job_id = NULL, crashes = lost.crashes, stage = '',
				state = CASE WHEN lost.crashes < $2 THEN 'queued' ELSE 'failed' END,
				finished_at = CASE WHEN lost.crashes >= $2 THEN now() END,
				checkpoint = CASE WHEN lost.crashes < $2 THEN checkpoint END,
				failure = CASE WHEN lost.crashes < $2 THEN '' ELSE 'its worker died each of the ' || $2 || ' times that it was tried; the machine may have too little memory for it' END
			FROM lost WHERE runs.id = lost.id RETURNING runs.id, lost.job_id, state = 'failed'`, Silence, MaxCrashes)
		for _, run := range rescued {
			if err == nil && run.JobID != nil {
				err = courier.Forget(ctx, tx, *run.JobID)
			}
		}
		return err
	})
	return rescued, err
}
