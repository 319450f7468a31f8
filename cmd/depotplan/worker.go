package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/store"
)

// defaultWorkers lets a short run pass a long one.
const defaultWorkers = 2

func newWorkerCommand() *cobra.Command {
	var databaseURL string
	var config jobs.Config
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Solve the runs that a server queues in a shared database",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if databaseURL == "" {
				return errors.New("a worker needs the server's database: give --database-url")
			}
			if config.Workers < 1 || config.Threads < 0 {
				return errors.New("--workers must be one or more, and --threads zero or more")
			}
			ctx := cmd.Context()
			config.Log = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
			return unlessInterrupted(ctx, withQueue(ctx, databaseURL, config, func(*store.Store, *jobs.Queue) error {
				fmt.Fprintln(cmd.ErrOrStderr(), "The worker is ready (Ctrl-C stops it)")
				<-ctx.Done()
				return nil
			}))
		},
	}
	cmd.Flags().StringVar(&databaseURL, "database-url", "", "PostgreSQL server that the Depotplan server uses")
	cmd.Flags().IntVar(&config.Workers, "workers", defaultWorkers, "runs to solve at once")
	addThreadsFlag(cmd.Flags(), &config.Threads)
	addOSRMFlag(cmd.Flags(), &config.OSRM)
	return cmd
}

func addThreadsFlag(flags *pflag.FlagSet, threads *int) {
	flags.IntVar(threads, "threads", 0, "cores that the solvers share; 0 is all of them")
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
