package localdb

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/jackc/pgx/v5"
)

// Exists says whether a data folder has a cluster.
func Exists(dataDir string) bool {
	_, err := os.Stat((&folder{path: filepath.Clean(dataDir)}).data())
	return !errors.Is(err, os.ErrNotExist)
}

// Own runs a data folder's cluster until release is called, and gives its URL.
func Own(ctx context.Context, dataDir string) (url string, release func() error, err error) {
	cluster, err := Start(ctx, dataDir)
	if err != nil {
		return "", nil, err
	}
	return cluster.URL(), cluster.Stop, nil
}

// Reach is like [Own], but joins the cluster if another process is running it. That
// process may be just starting or stopping, so Reach has some patience.
func Reach(ctx context.Context, dataDir string) (url string, release func() error, err error) {
	const patience = 30 * time.Second
	for started := time.Now(); ; {
		url, release, err = Own(ctx, dataDir)
		inUse, found := errors.AsType[*InUseError](err)
		if !found || time.Since(started) > patience {
			return url, release, err
		}
		if inUse.socketDir != "" {
			url = (&folder{socketDir: inUse.socketDir}).url(databaseName)
			if conn, err := pgx.Connect(ctx, url); err == nil {
				return url, func() error { return nil }, conn.Close(ctx)
			}
		}
		if err := sleep(ctx, 200*time.Millisecond); err != nil {
			return "", nil, err
		}
	}
}
