package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/store"
)

func newWorkerCommand() *cobra.Command {
	var databaseURL string
	var f workFlags
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Solve the runs that a server queues in a shared database",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stderr := cmd.Context(), cmd.ErrOrStderr()
			if databaseURL == "" {
				return errors.New("a worker needs the server's database: give --database-url")
			}
			if f.Workers < 1 {
				return errors.New("--workers must be one or more")
			}
			if err := f.settle(stderr); err != nil {
				return err
			}
			return unlessInterrupted(ctx, withQueue(ctx, databaseURL, f.Config, func(*store.Store, *jobs.Queue) error {
				f.say(stderr, "The worker is ready (Ctrl-C stops it)")
				<-ctx.Done()
				return nil
			}))
		},
	}
	cmd.Flags().StringVar(&databaseURL, "database-url", "", "PostgreSQL server that the Depotplan server uses")
	f.add(cmd.Flags(), "runs to solve at once")
	return cmd
}

// withQueue opens the database and keeps its workers going for as long as use takes.
func withQueue(ctx context.Context, databaseURL string, config jobs.Config, use func(*store.Store, *jobs.Queue) error) error {
	db, err := store.Open(ctx, databaseURL)
	if err != nil {
		return err
	}
	defer db.Close()
	jobs.MakeRoom(config.Workers)
	queue, err := jobs.New(db, config)
	if err != nil {
		return err
	}
	if err := queue.Start(ctx); err != nil {
		return fmt.Errorf("start the workers: %w", err)
	}
	err = use(db, queue)
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 20*time.Second)
	defer cancel()
	return errors.Join(err, queue.Stop(grace))
}

// unlessInterrupted makes Ctrl-C during the start a clean stop, as it is later.
func unlessInterrupted(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}
