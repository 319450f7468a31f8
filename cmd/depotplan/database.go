package main

import (
	"cmp"
	"context"
	"errors"
	"os/user"

	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/localdb"
	"github.com/depotplan/depotplan/store"
)

// databaseFlags say where the data is.
type databaseFlags struct {
	dataDir, url string
}

func (f *databaseFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.dataDir, "data-dir", localdb.DefaultDataDir(), "folder of the private database")
	flags.StringVar(&f.url, "database-url", "", "PostgreSQL server with PostGIS to use instead of the private database")
}

// missing says that the private database is meant, and has not been made.
func (f *databaseFlags) missing() bool { return f.url == "" && !localdb.Exists(f.dataDir) }

// with gives use the database's URL. Open runs the private database for that long.
func (f *databaseFlags) with(ctx context.Context, open func(context.Context, string) (string, func() error, error), use func(url string) error) error {
	if f.url != "" {
		return use(f.url)
	}
	url, release, err := open(ctx, f.dataDir)
	if err != nil {
		return err
	}
	err = use(url)
	return errors.Join(err, release())
}

// manage runs an administrator's command, whether or not a server is running.
func (f *databaseFlags) manage(ctx context.Context, use func(context.Context, *store.Store) error) error {
	account, _ := user.Current() // The audit list can do without the name.
	ctx = access.As(ctx, access.Actor{Name: "Command line (" + cmp.Or(account, &user.User{Username: "unknown"}).Username + ")", Role: access.Admin})
	return f.with(ctx, localdb.Reach, func(url string) error {
		db, err := store.Open(ctx, url)
		if err != nil {
			return err
		}
		defer db.Close()
		return use(ctx, db)
	})
}
