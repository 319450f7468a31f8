package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/assets"
	"github.com/depotplan/depotplan/internal/demo"
	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/localdb"
	"github.com/depotplan/depotplan/internal/roads/osrm"
	"github.com/depotplan/depotplan/internal/webhook"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web"
)

const defaultBaseMap = "https://tiles.openfreemap.org/styles/positron"

type serveFlags struct {
	addr, dataDir, databaseURL, baseMap string
	workers, threads                    int
	webhooks                            webhook.Sender
	demo                                bool
	osrm                                *osrm.Client
}

func newServeCommand() *cobra.Command {
	var flags serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the pages and the API, and solve runs in the background",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return unlessInterrupted(cmd.Context(), flags.serve(cmd.Context(), cmd.ErrOrStderr()))
		},
	}
	cmd.Flags().StringVar(&flags.addr, "addr", "127.0.0.1:8080", "host and port to listen on")
	cmd.Flags().StringVar(&flags.dataDir, "data-dir", localdb.DefaultDataDir(), "folder of the private database")
	cmd.Flags().StringVar(&flags.databaseURL, "database-url", "", "PostgreSQL server with PostGIS to use instead of the private database")
	cmd.Flags().IntVar(&flags.workers, "workers", defaultWorkers, "runs to solve at once; 0 leaves them to worker processes")
	cmd.Flags().StringVar(&flags.baseMap, "base-map", defaultBaseMap, `URL of a MapLibre style, or "none" for land and borders with no outside request`)
	cmd.Flags().BoolVar(&flags.demo, "demo", true, "load a demo workspace at the first start")
	addThreadsFlag(cmd.Flags(), &flags.threads)
	cmd.Flags().BoolVar(&flags.webhooks.AllowPrivate, "allow-private-webhooks", false, "let webhooks call loopback, private and link-local addresses")
	addOSRMFlag(cmd.Flags(), &flags.osrm)
	return cmd
}

func (f serveFlags) serve(ctx context.Context, stderr io.Writer) (err error) {
	config := web.Config{Log: slog.New(slog.NewTextHandler(stderr, nil))}
	if f.workers < 0 || f.threads < 0 {
		return errors.New("--workers and --threads must be zero or more")
	}
	if config.BaseMap, err = readBaseMap(f.baseMap); err != nil {
		return err
	}
	if config.Assets, err = assets.Files(); err != nil {
		return err
	}
	// A busy port is found before the database is started.
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	defer func() { _ = listener.Close() }() // The HTTP server closes it too, if it gets that far.

	databaseURL := f.databaseURL
	if databaseURL == "" {
		cluster, startErr := localdb.Start(ctx, f.dataDir)
		if startErr != nil {
			return startErr
		}
		defer func() { err = errors.Join(err, cluster.Stop()) }()
		databaseURL = cluster.URL()
	}
	return withQueue(ctx, databaseURL, jobs.Config{Workers: f.workers, Threads: f.threads, Webhooks: &f.webhooks, OSRM: f.osrm, Log: config.Log}, func(db *store.Store, queue *jobs.Queue) error {
		if f.demo {
			if err := demo.Load(ctx, db, queue); err != nil {
				return fmt.Errorf("load the demo: %w", err)
			}
		}
		config.Store, config.Queue = db, queue
		fmt.Fprintf(stderr, "Depotplan is ready at http://%s (Ctrl-C stops it)\n", listener.Addr())
		return serveUntilDone(ctx, listener, web.New(config))
	})
}

func readBaseMap(setting string) (string, error) {
	if setting == "none" {
		return "", nil
	}
	if address, err := url.Parse(setting); err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return "", fmt.Errorf(`--base-map must be an http or https URL, or "none", not %q`, setting)
	}
	return setting, nil
}

func serveUntilDone(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}
