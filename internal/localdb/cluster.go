package localdb

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"
)

// Cluster is a running private PostgreSQL server. If the server dies, it is
// started again at the same URL.
type Cluster struct {
	folder    *folder
	programs  installation
	throwaway bool

	stopSupervising context.CancelFunc
	stopped         chan error
	stopOnce        sync.Once
	stopErr         error
}

// Start runs the cluster in dataDir, creating it the first time, and returns
// once it accepts connections. ctx bounds only the start: the server runs until
// [Cluster.Stop], so that it outlasts the work that uses it. If another live
// process has the folder, the error is an [*InUseError].
func Start(ctx context.Context, dataDir string) (*Cluster, error) {
	cluster := &Cluster{}
	if err := cluster.start(ctx, dataDir); err != nil {
		return nil, err
	}
	return cluster, nil
}

// StartThrowaway runs a new cluster in a temporary folder that [Cluster.Stop]
// deletes. It trades safety in a crash for speed.
func StartThrowaway(ctx context.Context) (*Cluster, error) {
	dataDir, err := os.MkdirTemp("", "depotplan-throwaway-")
	if err != nil {
		return nil, err
	}
	cluster := &Cluster{throwaway: true}
	if err := cluster.start(ctx, dataDir); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dataDir))
	}
	return cluster, nil
}

// URL is the connection string of the cluster's database, as its superuser.
func (c *Cluster) URL() string { return c.folder.url(databaseName) }

// Stop closes all connections, waits for the server to write its data and exit,
// and frees the folder. Later calls return the first call's result.
func (c *Cluster) Stop() error {
	c.stopOnce.Do(func() {
		c.stopSupervising()
		c.stopErr = errors.Join(<-c.stopped, c.folder.release())
		if c.throwaway {
			c.stopErr = errors.Join(c.stopErr, os.RemoveAll(c.folder.path))
		}
	})
	return c.stopErr
}

func (c *Cluster) start(ctx context.Context, dataDir string) (err error) {
	installations := findInstallations(ctx)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(installations) == 0:
		return errNotInstalled
	}
	if c.folder, err = claimFolder(dataDir); err != nil {
		return err
	}
	server, err := c.firstLaunch(ctx, installations)
	if err != nil {
		return errors.Join(err, c.folder.release())
	}
	ctx, c.stopSupervising = context.WithCancel(context.WithoutCancel(ctx))
	c.stopped = make(chan error, 1)
	go func() { c.stopped <- c.supervise(ctx, server) }()
	return nil
}

func (c *Cluster) firstLaunch(ctx context.Context, installations []installation) (*process, error) {
	version, err := c.folder.version()
	if err != nil {
		return nil, err
	}
	if c.programs, err = chooseInstallation(installations, version); err != nil {
		return nil, err
	}
	if version == noCluster {
		if err := c.create(ctx); err != nil {
			return nil, fmt.Errorf("cannot create a database in %s: %w", c.folder.path, err)
		}
	}
	return c.launch(ctx)
}

// supervise keeps a server running until ctx ends, and then stops it.
func (c *Cluster) supervise(ctx context.Context, server *process) error {
	for server != nil {
		select {
		case <-ctx.Done():
			return server.stop()
		case <-server.exited:
			slog.Warn("PostgreSQL stopped by itself; starting it again", "log", c.folder.logPath())
			server = c.relaunch(ctx)
		}
	}
	return nil
}

// relaunch tries until a server runs. It returns nil if ctx ends first.
func (c *Cluster) relaunch(ctx context.Context) *process {
	for pause := 250 * time.Millisecond; sleep(ctx, pause) == nil; pause = min(2*pause, 30*time.Second) {
		server, err := c.launch(ctx)
		if err == nil {
			return server
		}
		if ctx.Err() == nil {
			slog.Error("PostgreSQL did not start again", "error", err)
		}
	}
	return nil
}

func sleep(ctx context.Context, pause time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}
