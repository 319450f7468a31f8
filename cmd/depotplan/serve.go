package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/depotplan/depotplan/assets"
	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/demo"
	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/localdb"
	"github.com/depotplan/depotplan/internal/webhook"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web"
)

const (
	defaultAddr    = "127.0.0.1:8080"
	defaultBaseMap = "https://tiles.openfreemap.org/styles/positron"
)

type serveFlags struct {
	workFlags
	database                   databaseFlags
	web                        web.Config
	addr, metricsAddr, baseMap string
	publicURL                  publicURL
	demo                       bool
}

func newServeCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the pages and the API, and solve runs in the background",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return unlessInterrupted(cmd.Context(), f.serve(cmd.Context(), cmd.ErrOrStderr()))
		},
	}
	flags := cmd.Flags()
	f.Webhooks = &webhook.Sender{}
	f.database.add(flags)
	f.publicURL.add(flags)
	f.add(flags, "runs to solve at once; 0 leaves them to worker processes")
	flags.StringVar(&f.addr, "addr", defaultAddr, "host and port to listen on")
	flags.StringVar(&f.metricsAddr, "metrics-addr", "", "another host and port, which serves the metrics with no sign-in")
	flags.BoolVar(&f.web.BehindProxy, "behind-proxy", false, "take the client's address from the X-Forwarded-For header of a proxy at a private address")
	flags.StringVar(&f.baseMap, "base-map", defaultBaseMap, `URL of a MapLibre style, or "none" for land and borders with no outside request`)
	flags.StringSliceVar(&f.web.BaseMapOrigins, "base-map-origins", nil, "other origins that the base map's style loads tiles, fonts or icons from")
	flags.BoolVar(&f.demo, "demo", true, "load a demo workspace at the first start")
	flags.BoolVar(&f.Webhooks.AllowPrivate, "allow-private-webhooks", false, "let webhooks call loopback, private and link-local addresses")
	return cmd
}

func (f *serveFlags) check(stderr io.Writer) (err error) {
	if err := f.settle(stderr); err != nil {
		return err
	}
	for _, origin := range f.web.BaseMapOrigins {
		if !originPattern.MatchString(origin) {
			return fmt.Errorf("--base-map-origins takes origins such as https://tiles.example.com, not %q", origin)
		}
	}
	if f.web.BaseMap, err = readBaseMap(f.baseMap); err != nil {
		return err
	}
	f.web.Log, f.web.PublicURL = f.Log, string(f.publicURL)
	f.web.Assets, err = assets.Files()
	return err
}

func (f *serveFlags) serve(ctx context.Context, stderr io.Writer) error {
	if err := f.check(stderr); err != nil {
		return err
	}
	// A busy port is found before the database is started.
	listeners := map[string]net.Listener{}
	for flag, addr := range map[string]string{"addr": cmp.Or(f.addr, defaultAddr), "metrics-addr": f.metricsAddr} {
		if addr == "" {
			continue
		}
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
		if err != nil {
			return fmt.Errorf("%w; choose another address with --%s", err, flag)
		}
		defer func() { _ = listener.Close() }() // The HTTP server closes it too, if it gets that far.
		listeners[flag] = listener
	}
	return f.database.with(ctx, localdb.Own, func(url string) error {
		return withQueue(ctx, url, f.Config, func(db *store.Store, queue *jobs.Queue) error {
			f.web.Store, f.web.Queue = db, queue
			if err := f.welcome(ctx, stderr, listeners["addr"].Addr()); err != nil {
				return err
			}
			server := web.New(f.web)
			serving, ctx := errgroup.WithContext(ctx)
			for flag, listener := range listeners {
				serving.Go(func() error {
					return serveUntilDone(ctx, listener, map[string]http.Handler{"addr": server, "metrics-addr": server.Metrics}[flag])
				})
			}
			return serving.Wait()
		})
	})
}

// welcome loads the demo, and says where to go.
func (f *serveFlags) welcome(ctx context.Context, stderr io.Writer, addr net.Addr) error {
	if f.demo {
		if err := demo.Load(ctx, f.web.Store, f.web.Queue); err != nil {
			return fmt.Errorf("load the demo: %w", err)
		}
	}
	key, err := f.web.Store.SetupLink(ctx)
	if err != nil {
		return err
	}
	if listening, ok := addr.(*net.TCPAddr); ok && listening.IP.IsUnspecified() {
		addr = &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: listening.Port}
	}
	base := cmp.Or(string(f.publicURL), "http://"+addr.String())
	if f.say(stderr, "Depotplan is ready at %s (Ctrl-C stops it)", base); key != "" {
		f.say(stderr, "Create the administrator with this one-time link: %s", base+access.LinkPath(key))
	}
	return nil
}

func serveUntilDone(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 256 << 10}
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
